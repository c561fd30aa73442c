/**
 * Keeps the true `#edge`s free of cycles. When an edge becomes true, a search forwards from its end
 * and one backwards from its start find the paths through it. An open edge from the end of such a
 * path to its start would close a cycle, and is made false.
 */

import { Grouping, type Groups, membersOf } from "@nonmono/base/internal";
import type { Conjunctions, Encoding } from "@nonmono/completion/internal";
import { type Literal, negate, type Propagation, type Propagator, type Solver } from "@nonmono/sat";

interface Edge {
  readonly from: number;
  readonly to: number;
  readonly literal: Literal;
}

/** The nodes that a search has reached, each with the edge that led to it. The root has none. */
type Tree = Map<number, Edge | undefined>;

export function addAcyclicity(
  completion: Encoding<Solver>,
  conjunctions: Conjunctions,
): Propagator | undefined {
  const edges = completion.program.edges.map(({ from, to, condition }) => {
    const literal = conjunctions.of(completion.literalsOf(condition));
    if (from === to) completion.solver.addClause([negate(literal)]);
    return { from, to, literal };
  });
  if (edges.length === 0) return undefined;
  return completion.solver.addPropagator((propagation) => new Acyclicity(edges, propagation));
}

class Acyclicity implements Propagator {
  readonly #edges: readonly Edge[];
  readonly #propagation: Propagation;
  readonly #byLiteral: Groups;
  readonly #leaving: Groups;
  readonly #entering: Groups;
  /** By edge: whether it is true and has been looked at. Those edges form no cycle. */
  readonly #isPresent: Uint8Array;
  readonly #present: number[] = [];
  #head = 0;

  constructor(edges: readonly Edge[], propagation: Propagation) {
    this.#edges = edges;
    this.#propagation = propagation;
    const nodeCount = edges.reduce((most, { from, to }) => Math.max(most, from, to), 0) + 1;
    const literalCount = edges.reduce((most, { literal }) => Math.max(most, literal), 0) + 1;
    const by = (key: keyof Edge, count: number): Groups => {
      const grouping = new Grouping();
      for (const [index, edge] of edges.entries()) grouping.add(edge[key], index);
      return grouping.groups(count);
    };
    this.#byLiteral = by("literal", literalCount);
    this.#leaving = by("from", nodeCount);
    this.#entering = by("to", nodeCount);
    this.#isPresent = new Uint8Array(edges.length);
  }

  propagate(): void {
    const { starts, members } = this.#byLiteral;
    const { size } = this.#propagation;
    for (; this.#head < size; this.#head++) {
      const literal = this.#propagation.literalAt(this.#head);
      if (literal + 1 >= starts.length) continue;
      for (let at = starts[literal]; at < starts[literal + 1]; at++) {
        if (!this.#insert(members[at])) return;
      }
    }
  }

  undo(size: number): void {
    this.#head = Math.min(this.#head, size);
    const present = this.#present;
    while (present.length > 0) {
      const last = present[present.length - 1];
      if (this.#propagation.positionOf(this.#edges[last].literal) < size) break;
      this.#isPresent[last] = 0;
      present.pop();
    }
  }

  /** Returns false on a conflict. */
  #insert(index: number): boolean {
    const edge = this.#edges[index];
    const ahead = this.#reach(edge.to, this.#leaving, "to");
    if (ahead.has(edge.from)) return this.#forbid([edge, ...pathIn(ahead, edge.from, "from")]);
    this.#isPresent[index] = 1;
    this.#present.push(index);
    const behind = this.#reach(edge.from, this.#entering, "from");
    for (const node of ahead.keys()) {
      for (const other of membersOf(this.#leaving, node)) {
        const closing = this.#edges[other];
        if (!behind.has(closing.to) || this.#propagation.isFalse(closing.literal)) continue;
        const path = [...pathIn(ahead, node, "from"), ...pathIn(behind, closing.to, "to")];
        if (!this.#forbid([edge, closing, ...path])) return false;
      }
    }
    return true;
  }

  #forbid(cycle: readonly Edge[]): boolean {
    return this.#propagation.learn(cycle.map(({ literal }) => negate(literal)));
  }

  /** Breadth first, for short cycles. */
  #reach(root: number, { starts, members }: Groups, end: "from" | "to"): Tree {
    const tree: Tree = new Map([[root, undefined]]);
    for (const node of tree.keys()) {
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        const edge = this.#edges[members[at]];
        if (this.#isPresent[members[at]] && !tree.has(edge[end])) tree.set(edge[end], edge);
      }
      this.#propagation.spend(4 + starts[node + 1] - starts[node]);
    }
    return tree;
  }
}

function pathIn(tree: Tree, node: number, towardsRoot: "from" | "to"): Edge[] {
  const path: Edge[] = [];
  for (let edge = tree.get(node); edge; edge = tree.get(edge[towardsRoot])) path.push(edge);
  return path;
}
