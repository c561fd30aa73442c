/**
 * Axiom-application systems: Momigliano and Ornaghi, "An Introduction to Regular Search Spaces",
 * section 2.1. A goal-expression is any term, so that substitution means the same in every system.
 */
import { build, type Term, type Variable } from "@nonmono/syntax";
import { type Substitution, variablesOf } from "@nonmono/unify";
import { freshNames, RIGID, substituteAll, unifier } from "@nonmono/unify/internal";

/** A system's rules, together with the program that they apply. */
export interface AxiomSystem<Axiom> {
  readonly rules: readonly ApplicationRule<Axiom>[];
  /** Told apart by identity. */
  readonly axioms: readonly Axiom[];
}

/** Says which premises an axiom gives a goal. */
export interface ApplicationRule<Axiom> {
  readonly name: string;
  /** The rule as a relation: whether `premises` is in R(goal, axiom). */
  relates(goal: Term, axiom: Axiom, premises: readonly Term[]): boolean;
  /**
   * The maximal applications of the axiom to an instance of the goal, which may be a bare variable.
   * With at most one, this is a resolution method (Definition 3.8). There may be infinitely many,
   * and `undefined` among them is a pause.
   */
  resolve(goal: Term, axiom: Axiom, fresh: Fresh): Iterable<Application | undefined>;
}

/** The premises are those of the goal under the substitution. */
export interface Application {
  readonly substitution: Substitution;
  readonly premises: readonly Term[];
}

/** Each call gives one that the proof tree does not have. */
export interface Fresh {
  variable(): Variable;
  eigenvariable(): Variable;
}

/** No dialect reads a variable whose name starts so. */
const EIGEN = "$";

/** An eigenvariable stands for any term at all, so no substitution replaces it. */
export function eigenvariable(name: string): Variable {
  return build.variable(`${EIGEN}${name}`);
}

export function isEigenvariable(name: string): boolean {
  return name.startsWith(EIGEN);
}

export function freshFor(terms: readonly Term[]): Fresh {
  const names = variablesOf(terms);
  const logical = freshNames(names);
  const eigen = freshNames(names.map((name) => name.replace(`${EIGEN}v`, "_")));
  return {
    variable: () => build.variable(logical()),
    eigenvariable: () => eigenvariable(`v${eigen().slice(1)}`),
  };
}

/** A most general unifier that binds no eigenvariable, and rather `left`'s variables. */
export function unifyExpressions(left: Term, right: Term): Substitution | undefined {
  return unifier([[left, right]], (name) => (isEigenvariable(name) ? RIGID : 0));
}

/** The terms with a numbered constant for each of the names, to compare them up to renaming. */
export function numberEigenvariables(terms: readonly Term[], names: readonly string[]): Term[] {
  const numbered = names.map((name, index): [string, Term] => [
    name,
    build.func(EIGEN, [build.integer(index)]),
  ]);
  return substituteAll(terms, new Map(numbered));
}

/** The eigenvariables that a step introduces. */
export function introduced(conclusion: Term, premises: readonly Term[]): string[] {
  const old = new Set(variablesOf([conclusion]));
  return variablesOf(premises).filter((name) => isEigenvariable(name) && !old.has(name));
}
