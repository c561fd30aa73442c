/** The cycles of a finished justification. */
import { cyclesOf } from "@nonmono/base/internal";
import { type Link, shownLinks, type Vertex } from "./vertex.js";

export function linksOf({ grounds }: Vertex): Link[] {
  return grounds.flatMap(shownLinks);
}

function targetsOf(vertex: Vertex, isFollowed: (link: Link) => boolean): Vertex[] {
  return linksOf(vertex).flatMap((link) => (link.target && isFollowed(link) ? link.target : []));
}

export interface Loops {
  /** False, and on a cycle with no negation. */
  readonly unfounded: ReadonlyMap<Vertex, unknown>;
  readonly circular: ReadonlyMap<Vertex, unknown>;
}

export function loopsOf(vertices: readonly Vertex[]): Loops {
  const denied = vertices.filter(({ truth }) => truth === "false");
  const hasAssumed = vertices.some(({ isAssumed }) => isAssumed);
  return {
    unfounded: cyclesOf(denied, (each) => targetsOf(each, ({ isNegative }) => !isNegative)),
    circular: cyclesOf(hasAssumed ? vertices : [], (each) => targetsOf(each, () => true)),
  };
}

/**
 * The first cycle through negation among the undefined vertices, as the links along it. There is
 * one wherever a vertex is undefined: otherwise the lowest component would be unfounded.
 */
export function negativeCycle(vertices: readonly Vertex[]): Link[] | undefined {
  const undecided = vertices.filter(({ truth }) => truth === "undefined");
  const cycles = cyclesOf(undecided, (each) => targetsOf(each, () => true));
  for (const vertex of undecided) {
    const component = cycles.get(vertex);
    const isInside = ({ target }: Link): boolean =>
      target !== undefined && cycles.get(target) === component;
    const first = component && linksOf(vertex).find((link) => link.isNegative && isInside(link));
    if (!first?.target) continue;

    const arrivals = new Map<Vertex, { link: Link; from?: Vertex }>([
      [first.target, { link: first }],
    ]);
    for (const from of arrivals.keys()) {
      for (const link of linksOf(from)) {
        if (link.target && isInside(link) && !arrivals.has(link.target))
          arrivals.set(link.target, { link, from });
      }
    }

    const path: Link[] = [];
    for (let step = arrivals.get(vertex); step; step = step.from && arrivals.get(step.from))
      path.push(step.link);
    // It starts with the link back to the vertex itself.
    return [path[0], ...path.slice(1).reverse()];
  }
  return undefined;
}
