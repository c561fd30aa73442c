/**
 * Chooses decisions: the open variable most active in recent conflicts, or else the next in a fixed
 * queue. In a large problem few variables ever meet a conflict, and the queue spares the others the
 * upkeep of a heap.
 */
import { Activities } from "./activities.js";
import { copied } from "./arrays.js";
import type { Literal } from "./literal.js";
import { Phases } from "./phases.js";
import { OPEN, type Trail } from "./trail.js";

/** Steers the search, and never changes its models. What is left out stays as it was. */
export interface Guidance {
  /** Variables of a higher level are decided first. All start at 0. */
  readonly level?: number;
  /** Positive to try the literal first, negative to try its negation, 0 to leave it to the search. */
  readonly sign?: number;
  /** Scales the activity that the variable gains in a conflict. All start at 1. */
  readonly factor?: number;
  /** Activity to add now, as that of so many conflicts. */
  readonly boost?: number;
}

/** How much more the product of a variable's two counts weighs than their sum. */
const BALANCE = 1024;
/** Keeps a score times the number of variables exact. */
const MOST_SCORE = 2 ** 24;

export class Order {
  readonly activities: Activities = new Activities();
  readonly phases: Phases;
  readonly #trail: Trail;
  #queue: Int32Array = new Int32Array(0);
  /** By variable: where it stands in the queue. */
  #ranks: Int32Array = new Int32Array(0);
  #queued = 0;
  /** Each variable before this place in the queue is assigned or stirred. */
  #cursor = 0;

  constructor(trail: Trail) {
    this.#trail = trail;
    this.phases = new Phases(trail);
  }

  reserve(variables: number): void {
    this.activities.reserve(variables);
    this.phases.reserve(variables);
    this.#queue = copied(this.#queue, new Int32Array(variables));
    this.#ranks = copied(this.#ranks, new Int32Array(variables));
  }

  /**
   * Appends the new variables to the queue. Those that imply much with either value come first,
   * as they are the likeliest to be the choices of the problem and not their consequences.
   */
  enqueue(occurrences: (literal: Literal) => number): void {
    const start = this.#queued;
    const count = this.#trail.variableCount - start;
    if (count === 0) return;
    const keys = new Float64Array(count);
    for (let index = 0; index < count; index++) {
      const literal = (start + index) << 1;
      const positive = occurrences(literal);
      const negative = occurrences(literal ^ 1);
      const score = Math.min(MOST_SCORE, BALANCE * positive * negative + positive + negative);
      keys[index] = (MOST_SCORE - score) * count + index;
    }
    keys.sort();
    for (let index = 0; index < count; index++) {
      const variable = start + (keys[index] % count);
      this.#queue[start + index] = variable;
      this.#ranks[variable] = start + index;
    }
    this.#queued += count;
  }

  guide(literal: Literal, { level, sign, factor, boost }: Guidance): void {
    const variable = literal >> 1;
    if (sign === 0) this.phases.release(variable);
    else if (sign) this.phases.fix(sign > 0 ? literal : literal ^ 1);
    if (factor !== undefined) this.activities.setFactor(variable, factor);
    if (level !== undefined) this.activities.setLevel(variable, level);
    if (boost) this.activities.boost(variable, boost);
  }

  /** Takes back the variables that cutting the trail to `size` is about to open. */
  undo(size: number): void {
    const trail = this.#trail;
    const { literals } = trail;
    const { activities } = this;
    const ranks = this.#ranks;
    let cursor = this.#cursor;
    for (let position = trail.size - 1; position >= size; position--) {
      const variable = literals[position] >> 1;
      if (!activities.restore(variable) && ranks[variable] < cursor) cursor = ranks[variable];
    }
    this.#cursor = cursor;
    this.phases.undo(size);
  }

  /** Needs an open variable. */
  pick(): Literal {
    const { values } = this.#trail;
    const { activities } = this;
    for (;;) {
      const isQueueNext = activities.size === 0 || activities.isTopDeferred();
      const variable =
        isQueueNext && this.#advance() ? this.#queue[this.#cursor] : activities.pop();
      if (values[variable << 1] === OPEN) return this.phases.literalOf(variable);
    }
  }

  /** Moves the cursor to an open variable, and returns whether there is one. */
  #advance(): boolean {
    const { values } = this.#trail;
    const queue = this.#queue;
    let cursor = this.#cursor;
    for (; cursor < this.#queued; cursor++) {
      if (values[queue[cursor] << 1] === OPEN && !this.activities.isStirred(queue[cursor])) break;
    }
    this.#cursor = cursor;
    return cursor < this.#queued;
  }
}
