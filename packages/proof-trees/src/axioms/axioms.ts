/** The axioms of the P and F systems. A literal is a term, and ¬A is the term `not(A)`. */
import { build, type Term } from "@nonmono/syntax";

/** An axiom of a program's weak completion. */
export type Axiom = SuccessAxiom | FailureAxiom;

/** ∀(∀y (L₁ ∧ … ∧ Lₙ) → L), where `forall` is y, which the head lacks. The head may be negative. */
export interface SuccessAxiom {
  readonly kind: "success";
  readonly head: Term;
  readonly body: readonly Term[];
  readonly forall?: readonly string[];
}

/** ∀x (p(x) → ∃y ⋁ (p(x) = head ∧ literal)), where `atom` is p(x). A fact's literal is `true`. */
export interface FailureAxiom {
  readonly kind: "failure";
  readonly atom: Term;
  readonly cases: readonly { readonly head: Term; readonly literal: Term }[];
}

export const TRUE: Term = /* @__PURE__ */ build.func("true");

export function negatedAtom(literal: Term): Term | undefined {
  const isNegative = literal.kind === "function" && literal.name === "not";
  return isNegative && literal.args.length === 1 ? literal.args[0] : undefined;
}

/** ¬A for A, and A for ¬A. */
export function neg(literal: Term): Term {
  return negatedAtom(literal) ?? build.func("not", [literal]);
}
