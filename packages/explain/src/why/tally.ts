/** How many of an aggregate's tuples it takes to decide it. */
import { aggregateValue, compareTerms, type TermId } from "@nonmono/fixpoint/internal";
import type { Comparator } from "@nonmono/syntax";
import { OPPOSITE } from "@nonmono/syntax/internal";
import { compares } from "../instances/comparisons.js";
import type { AggregatePremise } from "../instances/premises.js";
import type { Bindings, Terms } from "../instances/terms.js";
import type { Ground, Tally } from "./vertex.js";

export type Tuples = ReadonlyMap<Ground, readonly (readonly [tuple: TermId, weight: TermId])[]>;

/** Whether the guards come out as `holds` says, for each value between two ends. */
function isDecided(
  premise: AggregatePremise,
  bindings: Bindings,
  holds: boolean,
  ends: readonly TermId[],
  terms: Terms,
): boolean {
  const [low, high] = ends.toSorted((a, b) => compareTerms(terms.store, a, b));
  const throughout = (comparator: Comparator, bound: TermId): boolean =>
    comparator === "!="
      ? compares(terms, bound, "<", low) || compares(terms, bound, ">", high)
      : ends.every((end) => compares(terms, end, comparator, bound));

  const guards = premise.guards.map(({ comparator, term }) => ({
    comparator,
    bound: terms.instance(term, bindings),
  }));
  if (guards.some(({ bound }) => terms.isPattern(bound))) return false;
  return holds
    ? guards.every(({ comparator, bound }) => throughout(comparator, bound))
    : guards.some(({ comparator, bound }) => throughout(OPPOSITE[comparator], bound));
}

/** The value that further tuples lead towards. Those of a `#sum` may lead either way. */
function horizonOf({ function: name }: AggregatePremise, { store }: Terms): TermId | undefined {
  if (name === "sum") return undefined;
  return name === "min" ? store.infimum : store.supremum;
}

/** Whether no further tuple could change the verdict, so that those which fail need no reason. */
export function isSaturated(
  premise: AggregatePremise,
  bindings: Bindings,
  holds: boolean,
  value: TermId,
  terms: Terms,
): boolean {
  const horizon = horizonOf(premise, terms);
  return horizon !== undefined && isDecided(premise, bindings, holds, [value, horizon], terms);
}

/** Is enough once the verdict stands with the tuples added, and any of the other true ones. */
export function tallyOf(
  premise: AggregatePremise,
  bindings: Bindings,
  holds: boolean,
  tuples: Tuples,
  terms: Terms,
): Tally {
  const { store } = terms;
  const combined = (weights: Iterable<TermId>): TermId =>
    aggregateValue(premise.function, weights, store, undefined);
  const isDebit = (weight: TermId): boolean =>
    premise.function === "sum" && store.numberOf(weight) < 0;

  const left = new Map([...tuples.values()].flat());
  const weights = [...left.values()];
  let near = combined(weights.filter(isDebit));
  let far = combined(weights.filter((weight) => !isDebit(weight)));
  return {
    isEnough: () => isDecided(premise, bindings, holds, [near, far], terms),
    add(ground) {
      const fresh = (tuples.get(ground) ?? []).filter(([tuple]) => left.delete(tuple));
      for (const [, weight] of fresh) {
        if (isDebit(weight)) far = combined([far, weight]);
        else near = combined([near, weight]);
      }
      return fresh.length > 0;
    },
  };
}
