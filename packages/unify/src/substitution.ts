import type { Term } from "@nonmono/syntax";
import { replaceVariables } from "./terms.js";

/** Terms by the names of the variables that they replace. */
export type Substitution = ReadonlyMap<string, Term>;

/** Replaces all variables at once: what is put in is not searched again. */
export function substitute(term: Term, substitution: Substitution): Term {
  return substituteAll([term], substitution)[0];
}

export function substituteAll(terms: readonly Term[], substitution: Substitution): Term[] {
  if (substitution.size === 0) return [...terms];
  return replaceVariables(terms, (variable) => substitution.get(variable.name) ?? variable);
}

/** The substitution that does what `first` and then `second` do. */
export function compose(first: Substitution, second: Substitution): Substitution {
  const terms = substituteAll([...first.values()], second);
  const composed = new Map([...first.keys()].map((name, index) => [name, terms[index]]));
  for (const [name, term] of second) {
    if (!first.has(name)) composed.set(name, term);
  }
  return withoutIdentities(composed);
}

export function withoutIdentities(substitution: Substitution): Substitution {
  return new Map(
    [...substitution].filter(([name, term]) => term.kind !== "variable" || term.name !== name),
  );
}
