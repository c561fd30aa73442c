/**
 * A semantics that applies rules in stages can tell when an atom is derived, but only through a rule
 * that is not definite:
 *
 *     a.   b :- a.   c :- a, not b.
 *
 * Here `c` is derived beside `b`, so it would be wrong to make `b` a fact. What no such rule depends
 * on comes out the same in any order, and may be evaluated at once.
 */
import {
  type Clause,
  headsOf,
  isQuantifier,
  type Predicate,
  readingsOf,
  SHOWN,
} from "@nonmono/fixpoint/internal";

/** The predicates of the rules that are not definite, and all that those depend on. */
export function orderSensitive(clauses: readonly Clause[]): Set<Predicate> {
  const rulesFor = new Map<Predicate, Clause[]>();
  const sensitive = new Set<Predicate>();
  for (const clause of clauses) {
    for (const { predicate } of headsOf(clause)) {
      if (predicate.signature.name === SHOWN) continue;
      const rules = rulesFor.get(predicate) ?? [];
      rules.push(clause);
      rulesFor.set(predicate, rules);
      if (!isDefinite(clause)) sensitive.add(predicate);
    }
  }
  // The loop reaches what it adds.
  for (const predicate of sensitive) {
    for (const rule of rulesFor.get(predicate) ?? []) {
      for (const reading of readingsOf(rule)) sensitive.add(reading.predicate);
    }
  }
  return sensitive;
}

function isDefinite({ premises, conclusion }: Clause): boolean {
  if (conclusion.kind !== "head" || conclusion.isChoice) return false;
  if (conclusion.atoms.length !== 1 || conclusion.conditionals.length > 0) return false;
  return !premises.some((premise) => premise.kind === "negation" || isQuantifier(premise));
}
