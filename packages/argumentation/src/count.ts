/** The number of extensions. Parts of an abstract framework that no attack links multiply. */
import type { Meter, Task } from "@nonmono/core";
import { AbstractReasoner, settledLabels } from "./abstract.js";
import type { ExtensionSemantics } from "./framework.js";
import type { Reasoner } from "./reasoner.js";
import { definitionOf, type ManyExtensions, modelsOf } from "./semantics.js";

/** Small parts are counted together up to this size, to spare each a solver of its own. */
const BATCH = 8;

export function* countOf(
  reasoner: Reasoner,
  semantics: ExtensionSemantics,
  meter: Meter,
): Task<bigint> {
  if (semantics === "grounded" || semantics === "ideal") return 1n;
  if (!(reasoner instanceof AbstractReasoner)) return yield* listed(reasoner, semantics, meter);

  const graph = reasoner.influences();
  const seen = yield* settledLabels(graph, definitionOf(semantics, true).base, meter);
  let product = 1n;
  let next = 0;
  while (next < graph.size && product > 0n) {
    let part: number[] = [];
    for (; next < graph.size && part.length < BATCH; next++) {
      if (!seen[next]) part = [...part, ...graph.component(next, seen)];
    }
    product *= yield* listed(new AbstractReasoner(graph.restrictedTo(part)), semantics, meter);
  }
  return product;
}

function* listed(reasoner: Reasoner, semantics: ManyExtensions, meter: Meter): Task<bigint> {
  const { base, maximal } = definitionOf(semantics, reasoner.isFlat);
  const encoding = yield* reasoner.encode(base, meter);
  let count = 0;
  for (const model of modelsOf(encoding, maximal, reasoner.members, meter)) {
    if (model) count++;
    else yield;
  }
  return BigInt(count);
}
