/**
 * The grounded labelling, in time linear in the arguments and attacks. An argument goes in when its
 * last attacker goes out, and whatever it attacks goes out.
 */

import type { Digraph } from "@nonmono/base/internal";
import { IntList } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";

export const UNDECIDED = 0;
export const IN = 1;
export const OUT = 2;

export function* groundedLabels(graph: Digraph, meter: Meter): Task<Uint8Array> {
  const labels = new Uint8Array(graph.size);
  const threats = new Int32Array(graph.size);
  const accepted = new IntList();
  for (let argument = 0; argument < graph.size; argument++) {
    threats[argument] = graph.sources(argument).length;
    if (threats[argument] === 0) accepted.push(argument);
    if (meter.tick()) yield;
  }

  for (let at = 0; at < accepted.length; at++) {
    const argument = accepted.items[at];
    labels[argument] = IN;
    for (const defeated of graph.targets(argument)) {
      if (labels[defeated] === OUT) continue;
      labels[defeated] = OUT;
      const relieved = graph.targets(defeated);
      for (const target of relieved) {
        if (--threats[target] === 0) accepted.push(target);
      }
      if (meter.tick(1 + relieved.length)) yield;
    }
  }
  return labels;
}
