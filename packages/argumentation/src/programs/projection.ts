/**
 * `not p(1,_)` says that no value fits, so its `_` waits for none. Sealed into a constant that no
 * program can spell, it leaves the literal ground.
 */
import { type Atom, build, type Term } from "@nonmono/syntax";
import { ANONYMOUS, rewriteAtom, rewriteTerm, subterms } from "@nonmono/syntax/internal";
import type { Premise } from "./clauses.js";

function isBlank(term: Term): boolean {
  return (term.kind === "variable" || term.kind === "function") && term.name === ANONYMOUS;
}

/** Whether a literal has `_` under `not`, sealed or not. */
export function isProjecting(literal: Premise): boolean {
  return literal.kind === "not" && subterms(literal.goal.args).some(isBlank);
}

export function sealed<Literal extends Premise>(literal: Literal): Literal {
  if (literal.kind !== "not") return literal;
  return { ...literal, goal: unsealed(literal.goal, () => build.func(ANONYMOUS)) };
}

/** The atom with a term from the supply for each `_`. */
export function unsealed(atom: Atom, supply: () => Term): Atom {
  const fill = (term: Term): Term => (isBlank(term) ? supply() : term);
  return rewriteAtom(atom, { term: (term) => rewriteTerm(term, fill) });
}
