import type { Groups } from "@nonmono/base/internal";

const UNREACHED = -2;
const ROOT = -1;

/** What the present edges lead to from one node, in one direction. */
export class Reach {
  size: number = 0;
  readonly #starts: Int32Array;
  /** Each node's edges, with the present ones first, and for each the node that it leads to. */
  readonly #edges: Int32Array;
  readonly #ends: Int32Array;
  readonly #presentEnds: Int32Array;
  /** By edge, in the direction of the search: its node, and its place among `edges`. */
  readonly #sources: Int32Array;
  readonly #places: Int32Array;
  readonly #nodes: Int32Array;
  /** By node: the edge that led to it. */
  readonly #parents: Int32Array;

  constructor({ starts, members }: Groups, sources: Int32Array, targets: Int32Array) {
    this.#starts = starts;
    this.#edges = members;
    this.#ends = members.map((edge) => targets[edge]);
    this.#presentEnds = starts.slice();
    this.#sources = sources;
    this.#places = new Int32Array(members.length);
    for (let place = 0; place < members.length; place++) this.#places[members[place]] = place;
    this.#nodes = new Int32Array(starts.length);
    this.#parents = new Int32Array(starts.length).fill(UNREACHED);
  }

  has(node: number): boolean {
    return this.#parents[node] !== UNREACHED;
  }

  add(edge: number): void {
    const [edges, ends] = [this.#edges, this.#ends];
    const from = this.#places[edge];
    const to = this.#presentEnds[this.#sources[edge]]++;
    const end = ends[from];
    edges[from] = edges[to];
    ends[from] = ends[to];
    this.#places[edges[from]] = from;
    edges[to] = edge;
    ends[to] = end;
    this.#places[edge] = to;
  }

  /** Needs the edge that was added last. */
  remove(edge: number): void {
    this.#presentEnds[this.#sources[edge]]--;
  }

  /** Breadth first, for short cycles. */
  search(root: number): void {
    const [starts, presentEnds, ends] = [this.#starts, this.#presentEnds, this.#ends];
    const nodes = this.#nodes;
    const parents = this.#parents;
    for (let at = 0; at < this.size; at++) parents[nodes[at]] = UNREACHED;
    nodes[0] = root;
    parents[root] = ROOT;
    let size = 1;
    for (let next = 0; next < size; next++) {
      for (let at = starts[nodes[next]], end = presentEnds[nodes[next]]; at < end; at++) {
        if (parents[ends[at]] !== UNREACHED) continue;
        parents[ends[at]] = this.#edges[at];
        nodes[size++] = ends[at];
      }
    }
    this.size = size;
  }

  /** The edges that are not present, and lead from its nodes to those of the other. */
  edgesInto(other: Reach): number[] {
    const [starts, presentEnds, ends] = [this.#starts, this.#presentEnds, this.#ends];
    const reached = other.#parents;
    const found: number[] = [];
    for (let index = 0; index < this.size; index++) {
      const node = this.#nodes[index];
      for (let at = presentEnds[node], end = starts[node + 1]; at < end; at++) {
        if (reached[ends[at]] !== UNREACHED) found.push(this.#edges[at]);
      }
    }
    return found;
  }

  pathTo(node: number): number[] {
    const path: number[] = [];
    for (let edge = this.#parents[node]; edge !== ROOT; edge = this.#parents[this.#sources[edge]]) {
      path.push(edge);
    }
    return path;
  }
}
