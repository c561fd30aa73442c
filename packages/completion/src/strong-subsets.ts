/**
 * Lists the loops of a graph: the sets of nodes in which each reaches each by a non-empty path.
 *
 * Every loop lies in a strongly connected component, which is itself one. The others inside it each
 * lack some first node: they hold all nodes before that one, and lie in a component of the rest.
 * So no loop comes twice, and the time between two is polynomial.
 */

import { componentsOfEdges } from "@nonmono/base/internal";
import type { Meter, Search } from "@nonmono/core";

type Successors = (node: number) => Iterable<number>;

interface Frame {
  /** A loop, ascending. */
  readonly nodes: readonly number[];
  /** Its first `next` nodes belong to all the loops still to be found inside it. */
  next: number;
}

export function* loopsAmong(
  nodes: readonly number[],
  successors: Successors,
  meter: Meter,
): Search<readonly number[]> {
  const frames: Frame[] = [];
  for (let found = components(nodes, successors).map((loop) => ({ nodes: loop, next: 0 })); ; ) {
    for (const frame of found) {
      yield frame.nodes;
      frames.push(frame);
    }
    while (frames.length > 0 && isSpent(frames[frames.length - 1])) frames.pop();
    const frame = frames.at(-1);
    if (!frame) return;
    const required = frame.next++;
    const holdsRequired = (loop: readonly number[]): boolean =>
      required === 0 || loop[required - 1] === frame.nodes[required - 1];
    found = components(frame.nodes.toSpliced(required, 1), successors)
      .filter(holdsRequired)
      .map((loop) => ({ nodes: loop, next: required }));
    if (meter.tick(16 * frame.nodes.length)) yield;
  }
}

function isSpent({ nodes, next }: Frame): boolean {
  return next === nodes.length;
}

/** The components with a cycle, in the graph on the given nodes. Each keeps the nodes' order. */
function components(nodes: readonly number[], successors: Successors): number[][] {
  const indexOf = new Map(nodes.map((node, index) => [node, index]));
  const sources: number[] = [];
  const targets: number[] = [];
  nodes.forEach((node, source) => {
    for (const successor of successors(node)) {
      const target = indexOf.get(successor);
      if (target === undefined) continue;
      sources.push(source);
      targets.push(target);
    }
  });
  const { componentOf } = componentsOfEdges(nodes.length, sources, targets);
  const cyclic = new Map<number, number[]>();
  sources.forEach((source, edge) => {
    if (componentOf[source] === componentOf[targets[edge]]) cyclic.set(componentOf[source], []);
  });
  for (const [index, node] of nodes.entries()) cyclic.get(componentOf[index])?.push(node);
  return [...cyclic.values()];
}
