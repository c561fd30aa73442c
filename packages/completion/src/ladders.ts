/**
 * Weight bodies that compare one sum with many bounds, as `S = #sum { … }` makes them. As separate
 * constraints, each would count the same literals. Here they are the rungs of a ladder: each implies
 * the one below, so only the highest true rung and the lowest false one constrain the sum.
 */
import { Grouping, type Groups } from "@nonmono/base/internal";
import {
  type Literal,
  negate,
  type Propagation,
  type Propagator,
  type Reason,
  type Solver,
} from "@nonmono/sat";

/** The literal is true exactly where the sum reaches the bound. */
export interface Rung {
  readonly literal: Literal;
  readonly bound: number;
}

export interface Ladder {
  /** Of distinct variables. */
  readonly literals: readonly Literal[];
  readonly weights: readonly number[];
  readonly rungs: Rung[];
}

export function addLadders(ladders: readonly Ladder[], solver: Solver): void {
  for (const { rungs } of ladders) {
    rungs.sort((a, b) => a.bound - b.bound);
    for (let index = 1; index < rungs.length; index++) {
      const [lower, upper] = [rungs[index - 1], rungs[index]];
      solver.addClause([negate(upper.literal), lower.literal]);
      if (lower.bound === upper.bound) solver.addClause([negate(lower.literal), upper.literal]);
    }
  }
  if (ladders.length > 0) solver.addPropagator((propagation) => new Ladders(ladders, propagation));
}

// A tag is `4 * rung + kind`, with the rungs of all ladders numbered through.
/** The true terms reach the rung. */
const REACHED = 0;
/** The false terms put it out of reach. */
const MISSED = 1;
/** With either of these, the rung has the opposite value, and it is a term that follows. */
const OF_TERM = 2;

class Ladders implements Propagator {
  readonly #ladders: readonly Ladder[];
  readonly #propagation: Propagation;
  readonly #byVariable: Groups;
  /** By rung, and by ladder. */
  readonly #owners: number[] = [];
  readonly #firstRungs: number[] = [];
  readonly #changed: Set<number>;
  #head = 0;

  constructor(ladders: readonly Ladder[], propagation: Propagation) {
    this.#ladders = ladders;
    this.#propagation = propagation;
    this.#changed = new Set(ladders.keys());
    const grouping = new Grouping();
    let variables = 0;
    ladders.forEach(({ literals, rungs }, ladder) => {
      this.#firstRungs.push(this.#owners.length);
      for (const _ of rungs) this.#owners.push(ladder);
      for (const literal of [...literals, ...rungs.map((rung) => rung.literal)]) {
        grouping.add(literal >> 1, ladder);
        variables = Math.max(variables, (literal >> 1) + 1);
      }
    });
    this.#byVariable = grouping.groups(variables);
  }

  propagate(): void {
    const { starts, members } = this.#byVariable;
    const propagation = this.#propagation;
    const { size } = propagation;
    for (let last = -1; this.#head < size; this.#head++) {
      const variable = propagation.literalAt(this.#head) >> 1;
      if (variable + 1 >= starts.length) continue;
      for (let at = starts[variable]; at < starts[variable + 1]; at++) {
        if (members[at] !== last) this.#changed.add(members[at]);
        last = members[at];
      }
    }
    // What one ladder implies goes to the clauses first, so that the next finds its rungs in order.
    for (const ladder of this.#changed) {
      this.#changed.delete(ladder);
      if (!this.#examine(ladder) || propagation.size > size) return;
    }
  }

  undo(size: number): void {
    this.#head = Math.min(this.#head, size);
  }

  explain(tag: number, before: number, reason: Reason): void {
    const propagation = this.#propagation;
    const ladder = this.#owners[tag >> 2];
    const { literals, weights, rungs } = this.#ladders[ladder];
    const rung = rungs[(tag >> 2) - this.#firstRungs[ladder]];
    const isMissed = (tag & MISSED) !== 0;
    let wanted = isMissed ? weights.reduce((a, b) => a + b) - rung.bound + 1 : rung.bound;
    if (tag & OF_TERM) reason.push(isMissed ? negate(rung.literal) : rung.literal);
    for (let index = 0; index < literals.length && wanted > 0; index++) {
      const literal = isMissed ? literals[index] : negate(literals[index]);
      if (!propagation.isFalse(literal) || propagation.positionOf(literal) >= before) continue;
      reason.push(literal);
      wanted -= weights[index];
    }
  }

  /** Returns false on a conflict. */
  #examine(ladder: number): boolean {
    const propagation = this.#propagation;
    const { literals, weights, rungs } = this.#ladders[ladder];
    const tag = (rung: number, kind: number): number =>
      4 * (this.#firstRungs[ladder] + rung) + kind;
    let [least, most] = [0, 0];
    for (let index = 0; index < literals.length; index++) {
      if (propagation.isTrue(literals[index])) least += weights[index];
      if (!propagation.isFalse(literals[index])) most += weights[index];
    }
    propagation.spend(literals.length >> 1);

    const top = countWhile(rungs, ({ literal }) => propagation.isTrue(literal)) - 1;
    const bottom = countWhile(rungs, ({ literal }) => !propagation.isFalse(literal));
    const reached = countWhile(rungs, ({ bound }) => bound <= least) - 1;
    const missed = countWhile(rungs, ({ bound }) => bound <= most);
    if (reached > top) return propagation.imply(rungs[reached].literal, tag(reached, REACHED));
    if (missed < bottom)
      return propagation.imply(negate(rungs[missed].literal), tag(missed, MISSED));

    const spare = top < 0 ? Infinity : most - rungs[top].bound;
    const room = bottom === rungs.length ? Infinity : rungs[bottom].bound - 1 - least;
    // Where either is negative, the rung itself is wrong.
    if (spare < 0) return propagation.imply(negate(rungs[top].literal), tag(top, MISSED));
    if (room < 0) return propagation.imply(rungs[bottom].literal, tag(bottom, REACHED));
    literals.forEach((literal, index) => {
      if (propagation.isTrue(literal) || propagation.isFalse(literal)) return;
      if (weights[index] > spare) propagation.imply(literal, tag(top, OF_TERM | MISSED));
      else if (weights[index] > room) propagation.imply(negate(literal), tag(bottom, OF_TERM));
    });
    return true;
  }
}

/** Needs a test that holds of the lower rungs only. */
function countWhile(rungs: readonly Rung[], holds: (rung: Rung) => boolean): number {
  let low = 0;
  for (let high = rungs.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (holds(rungs[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
