/**
 * Safety: every variable must get its values from the body, or a local one from its condition.
 *
 * A variable is global if it occurs outside all aggregate elements and conditional literals. The
 * check and the grounders use one function, so that they cannot disagree on what is safe.
 */
import {
  type Atom,
  build,
  type Conditional,
  type Goal,
  type Head,
  type Literal,
  type Statement,
  type Term,
  type Variable,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  isTheoryAtom,
  literalsOf,
  rewriteGoal,
  rewriteStatement,
  type TheoryAtom,
  termsOf,
  unsigned,
  variablesIn,
} from "@nonmono/syntax/internal";
import { nameAnonymousVariables } from "./anonymous.js";
import { boundBy, linksOf } from "./binding.js";
import { inferBounds } from "./bounds.js";

/** The predicate that holds of the program's constants. No dialect can spell it. */
export const DOMAIN = "#domain";

export interface Closed {
  /**
   * Each `_` has a name of its own, unless `not` projects it away. A variable that only
   * comparisons bound has an interval, and an unsafe one has a `DOMAIN` atom.
   */
  readonly statement: Statement;
  readonly global: ReadonlySet<string>;
  readonly unsafe: readonly { readonly variable: Variable; readonly isLocal: boolean }[];
}

export function closeStatement(original: Statement): Closed {
  const all = variablesIn(termsOf(original, rewriteStatement));
  if (all.length === 0 || !("body" in original)) {
    return { statement: original, global: new Set(), unsafe: [] };
  }
  const hasAnonymous = all.some(({ name }) => name === ANONYMOUS);
  return new Closure(hasAnonymous ? nameAnonymousVariables(original) : original);
}

type WithBody = Extract<Statement, { body: unknown }>;

class Closure implements Closed {
  readonly statement: Statement;
  readonly global: ReadonlySet<string>;
  readonly unsafe: { variable: Variable; isLocal: boolean }[] = [];
  readonly #body: readonly Goal[];

  constructor(statement: WithBody) {
    const variables = variablesIn(globalTerms(statement)).filter(({ name }) => name !== ANONYMOUS);
    this.global = new Set(variables.map(({ name }) => name));
    this.#body = statement.body;
    // The atom of these two statements ranges over what the program can derive.
    const ranges = statement.kind === "heuristic" || statement.kind === "project-atom";
    const goals = ranges ? [statement.atom, ...statement.body] : statement.body;
    const additions = this.#additions(goals, variables, false);
    const body = [...statement.body.map((goal) => this.#closeGoal(goal)), ...additions];
    this.statement =
      statement.kind === "rule"
        ? { ...statement, head: this.#closeHead(statement.head), body }
        : { ...statement, body };
  }

  /** The literals that the goals lack to bind the variables. `witness` may bind some as well. */
  #additions(
    goals: readonly Goal[],
    variables: readonly Variable[],
    isLocal: boolean,
    witness: (bound: Set<string>) => Set<string> = (bound) => bound,
  ): Literal[] {
    const added: Literal[] = [];
    const unbound = (): Variable[] => {
      const bound = witness(boundBy([...goals, ...added], isLocal ? this.global : [], this.global));
      return variables.filter(({ name }) => name !== ANONYMOUS && !bound.has(name));
    };
    let missing = unbound();
    if (missing.length === 0) return added;
    const bounds = inferBounds([...goals, ...(isLocal ? this.#body : [])].flatMap(linksOf));
    const assigned = new Set(goals.flatMap(assignedNames));
    for (; missing.length > 0; missing = unbound()) {
      const variable =
        missing.find(({ name }) => bounds.has(name)) ??
        missing.find(({ name }) => !assigned.has(name)) ??
        missing[0];
      const range = bounds.get(variable.name);
      if (range) {
        const args = [build.integer(range.low), build.integer(range.high)] as const;
        added.push(build.comparison(variable, "=", { kind: "interval", args }));
      } else {
        this.unsafe.push({ variable, isLocal });
        added.push(build.atom(DOMAIN, [variable]));
      }
    }
    return added;
  }

  #closeElement<Element extends { readonly condition: readonly Literal[] }>(
    element: Element,
    terms: readonly Term[],
    binders: readonly Literal[] = [],
    witness?: (bound: Set<string>) => Set<string>,
  ): Element {
    const { condition } = element;
    const variables = variablesIn([...terms, ...termsIn(condition)]);
    const additions = this.#additions([...condition, ...binders], variables, true, witness);
    return { ...element, condition: [...condition, ...additions] };
  }

  #closeGoal(goal: Goal): Goal {
    switch (goal.kind) {
      case "atom":
        return this.#closeAtom(goal);
      case "not":
        return { ...goal, goal: this.#closeGoal(goal.goal) };
      case "conditional":
        return this.#closeConditional(goal);
      case "cardinality": {
        const close = (element: Conditional): Conditional =>
          this.#closeElement(element, termsIn([element.literal]), [element.literal]);
        return { ...goal, elements: goal.elements.map(close) };
      }
      case "aggregate":
        return {
          ...goal,
          elements: goal.elements.map((each) => this.#closeElement(each, each.terms)),
        };
      default:
        return goal;
    }
  }

  #closeAtom(atom: Atom): Atom {
    if (!atom.theory) return atom;
    const elements = atom.theory.elements.map((each) => this.#closeElement(each, each.terms));
    return { ...atom, theory: { ...atom.theory, elements } };
  }

  /** A variable that only the literal has is existential, and the literal itself may bind it. */
  #closeConditional(conditional: Conditional): Conditional {
    let closed = this.#closeElement(conditional, []);
    for (const literal of literalsOf(conditional)) {
      const witness = (bound: Set<string>): Set<string> => boundBy([literal], bound, this.global);
      closed = this.#closeElement(closed, termsIn([literal]), [], witness);
    }
    return closed;
  }

  #closeHead(head: Head): Head {
    if (head.kind === "atom") return this.#closeAtom(head);
    if (head.kind === "head-aggregate") {
      const elements = head.elements.map((element) =>
        this.#closeElement(element, [...element.terms, ...termsIn([element.literal])]),
      );
      return { ...head, elements };
    }
    const close = (element: Conditional): Conditional =>
      this.#closeElement(element, termsIn(literalsOf(element)));
    return { ...head, elements: head.elements.map(close) };
  }
}

function termsIn(goals: readonly Goal[]): Term[] {
  return goals.flatMap((goal) => termsOf(goal, rewriteGoal));
}

/** A variable that an equation could bind is not the one to blame. */
function assignedNames(goal: Goal): string[] {
  const guards = goal.kind === "aggregate" || goal.kind === "cardinality" ? goal.guards : [];
  const sides = [
    ...guards.flatMap(({ comparator, term }) => (comparator === "=" ? [term] : [])),
    ...linksOf(goal).flatMap(([left, comparator, right]) =>
      comparator === "=" ? [left, right] : [],
    ),
  ];
  return sides.flatMap((term) => (term.kind === "variable" ? [term.name] : []));
}

function globalTerms(statement: WithBody): Term[] {
  const inBody = statement.body.flatMap((goal) => {
    const [core] = unsigned(goal);
    if (core.kind === "conditional") return [];
    if (isTheoryAtom(core)) return termsOutsideElements(core);
    return "elements" in core ? core.guards.map(({ term }) => term) : termsIn([core]);
  });
  if (statement.kind === "rule" && isTheoryAtom(statement.head)) {
    return [...termsOutsideElements(statement.head), ...inBody];
  }
  if (statement.kind !== "rule" || statement.head.kind === "atom") {
    return [...termsOf<Statement>({ ...statement, body: [] }, rewriteStatement), ...inBody];
  }
  const { head } = statement;
  if (head.kind !== "disjunction") return [...head.guards.map(({ term }) => term), ...inBody];
  const plain = head.elements.filter(({ condition }) => condition.length === 0);
  return [...termsIn(plain), ...inBody];
}

function termsOutsideElements({ theory: { args, guard } }: TheoryAtom): readonly Term[] {
  return guard ? [...args, guard.term] : args;
}
