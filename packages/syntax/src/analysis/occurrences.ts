/** The atoms that a statement defines, and those that it reads. */
import type { Atom, Conditional, Goal, Head, Literal, Statement } from "../tree.js";

export interface Occurrence {
  readonly atom: Atom;
  /** Somewhere under `not`, once or twice. */
  readonly negative: boolean;
  /** Directly under `not`, with no aggregate in between. */
  readonly underNot: boolean;
  /** The aggregate or conditional literal that it stands in. */
  readonly within?: Goal;
}

export function literalsOf({ literal, pooled = [] }: Conditional): Literal[] {
  return [literal, ...pooled];
}

export function headLiterals(head: Head): Literal[] {
  if (head.kind === "atom") return [head];
  if (head.kind === "head-aggregate") return head.elements.map((element) => element.literal);
  return head.elements.flatMap(literalsOf);
}

export function definedAtoms(statement: Statement): Atom[] {
  if (statement.kind === "external" || statement.kind === "abducible") return [statement.atom];
  if (statement.kind !== "rule") return [];
  return headLiterals(statement.head).filter((literal) => literal.kind === "atom");
}

export function readAtoms(statement: Statement): Occurrence[] {
  const found: Occurrence[] = [];
  if (statement.kind === "rule" && statement.head.kind !== "atom") {
    const { head } = statement;
    for (const literal of headLiterals(head)) {
      if (literal.kind === "not") collect(literal, false, undefined, found);
    }
    for (const element of head.elements) {
      // The condition of a choice is one more part of the body, but that of a disjunction is not.
      const within = head.kind === "disjunction" && "kind" in element ? element : undefined;
      for (const literal of element.condition) collect(literal, false, within, found);
    }
  }
  if ("body" in statement) {
    for (const goal of statement.body) collect(goal, false, undefined, found);
  }
  return found;
}

function collect(
  goal: Goal,
  negative: boolean,
  within: Goal | undefined,
  found: Occurrence[],
): void {
  const visit = (goals: readonly Goal[], scope = within): void => {
    for (const each of goals) collect(each, negative, scope, found);
  };
  switch (goal.kind) {
    case "atom":
      found.push({ atom: goal, negative, underNot: false, within });
      break;
    case "not":
      if (goal.goal.kind !== "atom") collect(goal.goal, true, within, found);
      else found.push({ atom: goal.goal, negative: true, underNot: true, within });
      break;
    case "conditional":
      visit([...literalsOf(goal), ...goal.condition], within ?? goal);
      break;
    case "cardinality":
      visit(goal.elements, goal);
      break;
    case "aggregate":
      visit(
        goal.elements.flatMap((element) => element.condition),
        goal,
      );
      break;
    case "and":
    case "or":
      visit(goal.goals);
      break;
    case "implication":
      visit([goal.goal]);
      break;
    case "grouping":
      visit([goal.goal], goal);
      break;
    case "comparison":
    case "boolean":
    case "update":
      break;
  }
}
