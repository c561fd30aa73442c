/**
 * Acceptance, as the search for one extension that supports a claim or for one that does not.
 *
 * Under a maximal semantics the search is guided by counterexamples: a set that fits is grown, and
 * if it outgrows the demand, all its subsets are ruled out. Only the part of the framework that
 * bears on the claim is maximised meanwhile, so choices elsewhere are never gone through.
 */
import type { Meter, Task } from "@nonmono/core";
import { negate } from "@nonmono/sat";
import { maximalModels } from "@nonmono/stable/internal";
import type { ExtensionSemantics } from "./framework.js";
import type { Members, Reasoner } from "./reasoner.js";
import { definitionOf, hasItem, ideal, membersIn, meritsOf, modelsOf } from "./semantics.js";

export interface Demand {
  readonly claim: number;
  readonly isSupported: boolean;
}

export function* witnessFor(
  reasoner: Reasoner,
  semantics: ExtensionSemantics,
  { claim, isSupported }: Demand,
  meter: Meter,
): Task<Members | undefined> {
  const ifFitting = (set: Members): Members | undefined =>
    Boolean(reasoner.supportedBy(set)[claim]) === isSupported ? set : undefined;
  if (semantics === "ideal") return ifFitting(yield* ideal(reasoner, meter));
  // The grounded extension is the least complete one.
  if (semantics === "grounded" || (semantics === "complete" && !isSupported)) {
    return ifFitting(yield* reasoner.grounded(meter));
  }

  const { base, maximal } = definitionOf(semantics, reasoner.isFlat);
  const encoding = yield* reasoner.encode(base, meter);
  const { solver } = encoding;
  const filter = isSupported ? encoding.supports(claim) : negate(encoding.supports(claim));
  if (!(yield* solver.solving([filter]))) return undefined;
  if (!maximal) return membersIn(encoding, reasoner);

  // More members only support more, so any preferred extension above this set will then do.
  const isMonotone = maximal === "members" && isSupported;
  let merits = isMonotone ? reasoner.members.map(encoding.accepts) : undefined;
  if (!merits) {
    merits = yield* meritsOf(encoding, maximal, bearingOn(claim, reasoner, maximal), meter);
    const level = maximal === "range" ? 0 : 1;
    const search = maximalModels(solver, merits, { filter, projection: undefined, level }, meter);
    if (!(yield* hasItem(search))) return undefined;
  }

  const held = merits.filter((merit) => solver.isTrue(merit));
  for (const literal of [filter, ...held]) solver.addClause([literal]);
  yield* hasItem(modelsOf(encoding, maximal, reasoner.members, meter));
  return membersIn(encoding, reasoner);
}

/** Preferred semantics is directional. A range also depends on what the claim attacks. */
function bearingOn(claim: number, reasoner: Reasoner, maximal: "members" | "range"): Members {
  if (!reasoner.isFlat) return reasoner.members;
  const graph = reasoner.influences();
  const nodes = new Set(maximal === "members" ? graph.ancestors(claim) : graph.component(claim));
  return reasoner.members.filter((member) => nodes.has(member));
}
