/**
 * Keeps a cost at or below a bound, where a guard literal is true. Under one guard the bound may
 * only fall, so that all that was learnt stays true. A new guard starts afresh.
 */
import { Grouping, type Groups, IntList } from "@nonmono/base/internal";
import {
  type Literal,
  NEVER,
  negate,
  type Propagation,
  type Propagator,
  type Reason,
} from "@nonmono/sat";
import type { Cost } from "./cost.js";

/** The tag of the conclusion that the guard is false. Any other is the index of a penalty. */
const OVERRUN = -1;

export class CostBound implements Propagator {
  readonly #cost: Cost;
  readonly #propagation: Propagation;
  readonly #byLiteral: Groups;
  #guard: Literal = NEVER;
  #bound = Infinity;
  /** The penalties that are true, in the order of the trail, and the cost that they make. */
  readonly #incurred = new IntList();
  #value: number;
  #head = 0;
  /** All penalties before this index are assigned. */
  #frontier = 0;
  /** For each move of the frontier: where it was, and the size that the trail had. */
  readonly #moves = new IntList();

  constructor(cost: Cost, propagation: Propagation) {
    this.#cost = cost;
    this.#propagation = propagation;
    this.#value = cost.least;
    const grouping = new Grouping();
    for (const [index, { literal }] of cost.penalties.entries()) grouping.add(literal, index);
    const greatest = cost.penalties.reduce((most, { literal }) => Math.max(most, literal), 0);
    this.#byLiteral = grouping.groups(greatest + 1);
  }

  /** Takes effect with the solver's next search. */
  restrict(guard: Literal, bound: number): void {
    this.#guard = guard;
    this.#bound = bound;
  }

  propagate(): void {
    const propagation = this.#propagation;
    if (propagation.isFalse(this.#guard)) return;
    this.#count();
    if (this.#value > this.#bound) propagation.imply(negate(this.#guard), OVERRUN);
    else if (propagation.isTrue(this.#guard)) this.#forbidTooHeavy();
  }

  undo(size: number): void {
    const { penalties } = this.#cost;
    const incurred = this.#incurred;
    for (; incurred.length > 0; incurred.length--) {
      const { literal, weight } = penalties[incurred.items[incurred.length - 1]];
      if (this.#propagation.positionOf(literal) < size) break;
      this.#value -= weight;
    }
    const moves = this.#moves;
    while (moves.length > 0 && moves.items[moves.length - 1] > size) {
      moves.length -= 2;
      this.#frontier = moves.items[moves.length];
    }
    this.#head = Math.min(this.#head, size);
  }

  /** The earliest penalties that overrun the bound, less the light ones that are not needed. */
  explain(tag: number, _before: number, reason: Reason): void {
    const { penalties, least } = this.#cost;
    const incurred = this.#incurred.items;
    let value = least;
    if (tag !== OVERRUN) {
      value += penalties[tag].weight;
      reason.push(negate(this.#guard));
    }
    let count = 0;
    while (value <= this.#bound) value += penalties[incurred[count++]].weight;
    while (count > 0) {
      const { literal, weight } = penalties[incurred[--count]];
      if (value - weight > this.#bound) value -= weight;
      else reason.push(negate(literal));
    }
  }

  #count(): void {
    const { starts, members } = this.#byLiteral;
    const { size } = this.#propagation;
    for (; this.#head < size; this.#head++) {
      const literal = this.#propagation.literalAt(this.#head);
      if (literal + 1 >= starts.length) continue;
      for (let at = starts[literal]; at < starts[literal + 1]; at++) {
        this.#incurred.push(members[at]);
        this.#value += this.#cost.penalties[members[at]].weight;
      }
    }
  }

  #forbidTooHeavy(): void {
    const { penalties } = this.#cost;
    const propagation = this.#propagation;
    let index = this.#frontier;
    for (; index < penalties.length; index++) {
      const { literal, weight } = penalties[index];
      if (propagation.isTrue(literal)) continue;
      if (this.#value + weight <= this.#bound) break;
      propagation.imply(negate(literal), index);
    }
    if (index === this.#frontier) return;
    propagation.spend((index - this.#frontier) >> 2);
    this.#moves.push(this.#frontier);
    this.#moves.push(propagation.size);
    this.#frontier = index;
  }
}
