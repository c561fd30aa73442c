/** The atoms that a statement defines, and those that it reads. */
import { theoryAtomsOf } from "../theory.js";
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

/** A goal without its `not`s, and their number. */
export function unsigned(goal: Goal): [core: Exclude<Goal, { kind: "not" }>, negations: number] {
  let [core, negations] = [goal, 0];
  for (; core.kind === "not"; core = core.goal) negations++;
  return [core, negations];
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
      if (literal.kind === "not") collect(literal, undefined, found);
    }
    for (const element of head.elements) {
      // The condition of a choice is one more part of the body, but that of a disjunction is not.
      const within = head.kind === "disjunction" && "kind" in element ? element : undefined;
      for (const literal of element.condition) collect(literal, within, found);
    }
  }
  if ("body" in statement) {
    for (const goal of statement.body) collect(goal, undefined, found);
  }
  const theoryAtoms = theoryAtomsOf(statement);
  if (theoryAtoms.length === 0) return found;
  for (const { condition } of theoryAtoms.flatMap(({ theory }) => theory.elements)) {
    for (const literal of condition) collect(literal, undefined, found);
  }
  return found.filter(({ atom }) => !atom.theory);
}

type Surrounded = Pick<Occurrence, "negative" | "within"> & { readonly goal: Goal };

function collect(root: Goal, around: Goal | undefined, found: Occurrence[]): void {
  const pending: Surrounded[] = [{ goal: root, negative: false, within: around }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { goal, negative, within } = next;
    if (goal.kind === "atom") {
      found.push({ atom: goal, negative, underNot: false, within });
    } else if (goal.kind === "not" && goal.goal.kind === "atom") {
      found.push({ atom: goal.goal, negative: true, underNot: true, within });
    } else {
      const inner = { negative: negative || goal.kind === "not", within: scopeOf(goal, within) };
      for (const each of subgoalsOf(goal).toReversed()) pending.push({ goal: each, ...inner });
    }
  }
}

function scopeOf(goal: Goal, outer: Goal | undefined): Goal | undefined {
  const { kind } = goal;
  if (kind === "cardinality" || kind === "aggregate" || kind === "grouping") return goal;
  return kind === "conditional" ? (outer ?? goal) : outer;
}

/** The goals directly inside one. The body of a premise belongs to a rule of its own. */
export function subgoalsOf(goal: Goal): readonly Goal[] {
  switch (goal.kind) {
    case "not":
    case "implication":
    case "grouping":
      return [goal.goal];
    case "and":
    case "or":
      return goal.goals;
    case "conditional":
      return [...literalsOf(goal), ...goal.condition];
    case "cardinality":
      return goal.elements;
    case "aggregate":
      return goal.elements.flatMap((element) => element.condition);
    case "atom":
    case "comparison":
    case "boolean":
    case "update":
      return [];
  }
}
