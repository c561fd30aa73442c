import type { GroundProgram } from "@nonmono/ground/internal";
import { type Atom, build, type Goal, printTerm, type Statement, type Term } from "@nonmono/syntax";
import { argumentsOf, termAsAtom } from "@nonmono/syntax/internal";

/** The ground program shows terms with these names, whatever the grounder makes of the atoms. */
type Tag = "answer" | "abducible" | "assumed" | "denied" | "withdrawn";

export function show(tag: Tag, args: readonly Term[], body: readonly Goal[]): Statement {
  return { kind: "show-term", term: build.func(tag, args), body };
}

/** Each comes with the atom that decides it, or 0 if it always holds. */
export function shown(ground: GroundProgram, tag: Tag): { args: readonly Term[]; atom: number }[] {
  return [...ground.symbols.shownTerms()]
    .filter(([term]) => term.kind === "function" && term.name === tag)
    .map(([term, atom]) => ({ args: argumentsOf(term), atom }));
}

export function atomIn([term]: readonly Term[]): Atom {
  const atom = termAsAtom(term);
  if (!atom) throw new TypeError(`${printTerm(term)} is no atom`);
  return atom;
}
