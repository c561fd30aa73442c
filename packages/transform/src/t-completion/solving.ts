/** Humet's rules 1 to 3, on one clause. `undefined` stands for a clause that is deleted. */
import { type Disequation, variablesOf } from "@nonmono/unify";
import { simplify, unifier } from "@nonmono/unify/internal";
import {
  type Clause,
  freeVariables,
  keyOf,
  quantified,
  substituteClause,
  termsOfBody,
  tuple,
} from "./clause.js";

/** Rule 1. Of two variables that are made equal, that of the head keeps its name. */
export function withEquationsSolved(clause: Clause): Clause | undefined {
  const equations = clause.constraints.filter(({ kind }) => kind === "equation");
  if (equations.length === 0) return clause;
  const inHead = new Set(variablesOf(clause.head.args));
  const mgu = unifier(
    equations.map(({ left, right }) => [right, left]),
    (name) => (inHead.has(name) ? 0 : 1),
  );
  const constraints = clause.constraints.filter(({ kind }) => kind !== "equation");
  return mgu && substituteClause({ ...clause, constraints }, mgu);
}

/** A disequation in solved form, or its truth value where no variable changes that. */
export function solvedForm(constraint: Disequation): Disequation | boolean {
  const solved = simplify(constraint);
  return typeof solved === "boolean"
    ? solved
    : quantified(solved.left, solved.right, solved.forall);
}

/** Rule 2. */
export function withDisequationsSolved(clause: Clause): Clause | undefined {
  const solved = clause.constraints.map((each) =>
    each.kind === "disequation" ? solvedForm(each) : each,
  );
  if (solved.includes(false)) return undefined;
  return { ...clause, constraints: solved.filter((each) => typeof each !== "boolean") };
}

/** Rule 3. A constant that occurs nowhere satisfies a solved disequation in which it is free. */
export function withoutRedundantDisequations(clause: Clause): Clause {
  const equations = clause.constraints.filter(({ kind }) => kind === "equation");
  const elsewhere = new Set(
    variablesOf([...clause.head.args, ...termsOfBody({ ...clause, constraints: equations })]),
  );
  const hasOwnVariable = ({ left, right }: Disequation): boolean =>
    freeVariables([left, right]).some((name) => !elsewhere.has(name));
  const isRedundant = (constraint: Disequation): boolean => {
    const solved = hasOwnVariable(constraint) && solvedForm(constraint);
    return typeof solved !== "boolean" && hasOwnVariable(solved);
  };
  const constraints = clause.constraints.filter(
    (each) => each.kind === "equation" || !isRedundant(each),
  );
  return { ...clause, constraints };
}

/** Rules 1 to 3 in turn: one clause or none. The literals keep their positions. */
export function simplified(clause: Clause): Clause[] {
  const unified = withEquationsSolved(clause);
  const solved = unified && withDisequationsSolved(unified);
  return solved ? [withoutRedundantDisequations(solved)] : [];
}

/** Each constraint and each literal once. */
export function withoutRepetitions(clause: Clause): Clause {
  const once = <Item>(items: readonly Item[], key: (item: Item) => string): Item[] => [
    ...new Map(items.map((item) => [key(item), item])).values(),
  ];
  return {
    ...clause,
    constraints: once(
      clause.constraints,
      (each) => each.kind + keyOf(tuple([each.left, each.right])),
    ),
    literals: once(clause.literals, (each) => each.positive + keyOf(each.atom)),
  };
}
