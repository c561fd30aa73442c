import { Grouping, type Groups, membersOf } from "./groups.js";
import { IntList } from "./int-list.js";

/** A directed graph on the nodes from 0, indexed in both directions. An edge may be repeated. */
export class Digraph {
  readonly size: number;
  readonly #incoming: Groups;
  readonly #outgoing: Groups;

  /** `edges` lists the source and then the target of each edge. */
  constructor(size: number, edges: ArrayLike<number>) {
    const [incoming, outgoing] = [new Grouping(), new Grouping()];
    for (let at = 0; at < edges.length; at += 2) {
      outgoing.add(edges[at], edges[at + 1]);
      incoming.add(edges[at + 1], edges[at]);
    }
    this.size = size;
    this.#incoming = incoming.groups(size);
    this.#outgoing = outgoing.groups(size);
  }

  sources(node: number): Int32Array {
    return membersOf(this.#incoming, node);
  }

  targets(node: number): Int32Array {
    return membersOf(this.#outgoing, node);
  }

  /** The node and all that have a path to it. */
  ancestors(node: number): Int32Array {
    return this.#reach(node, [this.#incoming], new Uint8Array(this.size));
  }

  /** The weakly connected component of a node, among those not yet `seen`, which it marks. */
  component(node: number, seen: Uint8Array = new Uint8Array(this.size)): Int32Array {
    return this.#reach(node, [this.#incoming, this.#outgoing], seen);
  }

  /** The subgraph on some nodes, numbered by their positions. */
  restrictedTo(nodes: readonly number[]): Digraph {
    const positions = new Map(nodes.map((node, position) => [node, position]));
    const edges = new IntList();
    for (const [node, from] of positions) {
      for (const target of this.targets(node)) {
        const to = positions.get(target);
        if (to === undefined) continue;
        edges.push(from);
        edges.push(to);
      }
    }
    return new Digraph(nodes.length, edges.view());
  }

  #reach(start: number, directions: readonly Groups[], seen: Uint8Array): Int32Array {
    const found = new IntList();
    found.push(start);
    seen[start] = 1;
    for (let at = 0; at < found.length; at++) {
      for (const direction of directions) {
        for (const neighbour of membersOf(direction, found.items[at])) {
          if (!seen[neighbour]) found.push(neighbour);
          seen[neighbour] = 1;
        }
      }
    }
    return found.view();
  }
}
