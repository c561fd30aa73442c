import { Grouping, stronglyConnectedComponents } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import type { GroundProgram, Rules } from "@nonmono/ground/internal";

export const ACYCLIC = -1;

/**
 * For each atom, its component in the positive dependency graph, or `ACYCLIC` if it lies on no
 * loop. Rules are nodes as well, which keeps the graph linear however long their heads are.
 */
export function* loopComponents(
  { atomCount, rules }: GroundProgram,
  meter: Meter,
): Task<Int32Array> {
  if (isOrdered(rules, atomCount)) return new Int32Array(atomCount + 1).fill(ACYCLIC);
  const edges = new Grouping();
  const { cells } = rules;
  let nodeCount = atomCount + 1;
  for (let rule = 0; rule < rules.count; rule++) {
    const start = rules.headStart(rule);
    const middle = rules.bodyStart(rule);
    const end = rules.end(rule);
    if (meter.tick(1 + end - start)) yield;
    if (start === middle || middle === end) continue;
    const node = nodeCount++;
    for (let at = start; at < middle; at++) edges.add(cells[at], node);
    for (let at = middle; at < end; at++) {
      if (cells[at] > 0) edges.add(node, cells[at]);
    }
  }
  const { starts, members } = edges.groups(nodeCount);
  if (meter.tick(members.length)) yield;
  const { count, componentOf } = stronglyConnectedComponents(nodeCount, starts, members);
  const sizes = new Int32Array(count);
  for (let node = 0; node < nodeCount; node++) sizes[componentOf[node]]++;
  return componentOf.slice(0, atomCount + 1).map((each) => (sizes[each] > 1 ? each : ACYCLIC));
}

/** Whether each rule comes after all those for its positive body, as a grounder mostly leaves them. */
function isOrdered(rules: Rules, atomCount: number): boolean {
  const { cells } = rules;
  const isRead = new Uint8Array(atomCount + 1);
  for (let rule = 0; rule < rules.count; rule++) {
    const start = rules.headStart(rule);
    const middle = rules.bodyStart(rule);
    if (start === middle) continue;
    for (let at = middle; at < rules.end(rule); at++) {
      if (cells[at] > 0) isRead[cells[at]] = 1;
    }
    for (let at = start; at < middle; at++) {
      if (isRead[cells[at]]) return false;
    }
  }
  return true;
}
