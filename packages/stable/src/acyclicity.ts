/**
 * Keeps the true `#edge`s free of cycles. When an edge becomes true, a search forwards from its end
 * and one backwards from its start find the paths through it. An open edge from the end of such a
 * path to its start would close a cycle, and is made false.
 *
 * Both searches run to their end. One that is cut short misses cycles, and those conflicts cost more than it saves.
 */

import { Grouping, type Groups } from "@nonmono/base/internal";
import type { Conjunctions, Encoding } from "@nonmono/completion/internal";
import { type Literal, negate, type Propagation, type Propagator, type Solver } from "@nonmono/sat";
import { Reach } from "./reach.js";

interface Edge {
  readonly from: number;
  readonly to: number;
  readonly literal: Literal;
}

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
  readonly #ahead: Reach;
  readonly #behind: Reach;
  /** The edges that are true and have been looked at. They form no cycle. */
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
    const ends = (end: "from" | "to"): Int32Array => Int32Array.from(edges, (edge) => edge[end]);
    const [starts, targets] = [ends("from"), ends("to")];
    this.#ahead = new Reach(by("from", nodeCount), starts, targets);
    this.#behind = new Reach(by("to", nodeCount), targets, starts);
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
      this.#ahead.remove(last);
      this.#behind.remove(last);
      present.pop();
    }
  }

  /** Returns false on a conflict. */
  #insert(index: number): boolean {
    const { from, to } = this.#edges[index];
    const [ahead, behind] = [this.#ahead, this.#behind];
    ahead.search(to);
    if (ahead.has(from)) return this.#forbid([index, ...ahead.pathTo(from)]);
    behind.search(from);
    this.#propagation.spend(ahead.size + behind.size);
    ahead.add(index);
    behind.add(index);
    this.#present.push(index);

    const [few, many] = ahead.size <= behind.size ? [ahead, behind] : [behind, ahead];
    for (const other of few.edgesInto(many)) {
      const closing = this.#edges[other];
      if (this.#propagation.isFalse(closing.literal)) continue;
      const path = [...ahead.pathTo(closing.from), ...behind.pathTo(closing.to)];
      if (!this.#forbid([index, other, ...path])) return false;
    }
    return true;
  }

  #forbid(cycle: readonly number[]): boolean {
    return this.#propagation.learn(cycle.map((index) => negate(this.#edges[index].literal)));
  }
}
