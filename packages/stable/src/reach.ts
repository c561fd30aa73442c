import type { Groups } from "@nonmono/base/internal";

const UNREACHED = -2;
const ROOT = -1;

/** What the present edges lead to from one node, in one direction. */
export class Reach {
  size: number = 0;
  readonly #outgoing: Groups;
  /** By edge, in the direction of the search. */
  readonly #sources: Int32Array;
  readonly #targets: Int32Array;
  readonly #isPresent: Uint8Array;
  readonly #nodes: Int32Array;
  /** By node: the edge that led to it. */
  readonly #parents: Int32Array;

  constructor(outgoing: Groups, sources: Int32Array, targets: Int32Array, isPresent: Uint8Array) {
    this.#outgoing = outgoing;
    this.#sources = sources;
    this.#targets = targets;
    this.#isPresent = isPresent;
    this.#nodes = new Int32Array(outgoing.starts.length);
    this.#parents = new Int32Array(outgoing.starts.length).fill(UNREACHED);
  }

  has(node: number): boolean {
    return this.#parents[node] !== UNREACHED;
  }

  /** Breadth first, for short cycles. Returns the work that it took. */
  search(root: number): number {
    const { starts, members } = this.#outgoing;
    const nodes = this.#nodes;
    const parents = this.#parents;
    for (let at = 0; at < this.size; at++) parents[nodes[at]] = UNREACHED;
    nodes[0] = root;
    parents[root] = ROOT;
    let size = 1;
    let work = 0;
    for (let next = 0; next < size; next++) {
      const node = nodes[next];
      for (let at = starts[node]; at < starts[node + 1]; at++, work++) {
        const edge = members[at];
        const target = this.#targets[edge];
        if (!this.#isPresent[edge] || parents[target] !== UNREACHED) continue;
        parents[target] = edge;
        nodes[size++] = target;
      }
    }
    this.size = size;
    return size + work;
  }

  /** All edges, present or not, that lead from its nodes to those of the other. */
  edgesInto(other: Reach): number[] {
    const { starts, members } = this.#outgoing;
    const edges: number[] = [];
    for (const node of this.#nodes.subarray(0, this.size)) {
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        if (other.has(this.#targets[members[at]])) edges.push(members[at]);
      }
    }
    return edges;
  }

  pathTo(node: number): number[] {
    const path: number[] = [];
    for (let edge = this.#parents[node]; edge !== ROOT; edge = this.#parents[this.#sources[edge]]) {
      path.push(edge);
    }
    return path;
  }
}
