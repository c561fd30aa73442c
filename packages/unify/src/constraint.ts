import { build, type Term } from "@nonmono/syntax";
import { substituteAll } from "./substitution.js";
import { variablesOf } from "./terms.js";
import { unifier } from "./unifier.js";

/** What a `System` is a conjunction of. */
export type Constraint = Equation | Disequation;

/** `left = right`. Each `_` in it stands for some term. */
export interface Equation {
  readonly kind: "equation";
  readonly left: Term;
  readonly right: Term;
}

/** For all values of `forall`, and of each `_`, `left` is not `right`. */
export interface Disequation {
  readonly kind: "disequation";
  readonly forall: readonly string[];
  readonly left: Term;
  readonly right: Term;
}

/** The two terms are equal. */
export function equation(left: Term, right: Term): Equation {
  return { kind: "equation", left, right };
}

/** For all values of the variables in `forall`, the two terms differ. */
export function disequation(left: Term, right: Term, forall: readonly string[] = []): Disequation {
  return { kind: "disequation", forall, left, right };
}

export function freeVariables({ forall, left, right }: Disequation): string[] {
  const quantified = new Set(forall);
  return variablesOf([left, right]).filter((name) => !quantified.has(name));
}

/** Gives the quantified variables names from the supply. */
export function requantify({ forall, left, right }: Disequation, fresh: () => string): Disequation {
  const renaming = new Map(forall.map((name) => [name, build.variable(fresh())]));
  const [first, second] = substituteAll([left, right], renaming);
  return disequation(first, second, variablesOf(renaming.values()));
}

/**
 * The solved form of a disequation, or its truth value where it has the same one for all values.
 * It is the unifier of the two sides, less the bindings that the quantifier can always meet.
 */
export function simplify({ forall, left, right }: Disequation): Disequation | boolean {
  const quantified = new Set(forall);
  const found = unifier([[left, right]], (name) => (quantified.has(name) ? 1 : 0));
  if (!found) return true;
  const needed = [...found].filter(([name]) => !quantified.has(name));
  if (needed.length === 0) return false;
  const terms = needed.map(([, term]) => term);
  return disequation(
    tuple(needed.map(([name]) => build.variable(name))),
    tuple(terms),
    variablesOf(terms).filter((name) => quantified.has(name)),
  );
}

export function tuple(terms: readonly Term[]): Term {
  return terms.length === 1 ? terms[0] : build.func("", terms);
}
