/**
 * Chooses decisions: the open variable most active in recent conflicts (VSIDS), with the value that
 * it had last. The heap holds every open variable, and some assigned ones.
 */
import { copied } from "./arrays.js";
import type { Literal } from "./literal.js";
import { OPEN, type Trail } from "./trail.js";

/** Steers the search, and never changes its models. What is left out stays as it was. */
export interface Guidance {
  /** Variables of a higher level are decided first. All start at 0. */
  readonly level?: number;
  /** Positive to try the literal first, negative to try its negation, 0 for its last value. */
  readonly sign?: number;
  /** Scales the activity that the variable gains in a conflict. All start at 1. */
  readonly factor?: number;
  /** Activity to add now, as that of so many conflicts. */
  readonly boost?: number;
}

const DECAY = 0.95;
const RESCALE_AT = 1e100;
const ABSENT = -1;
// The bits of a phase.
const NEGATIVE = 1;
const FIXED = 2;

export class Order {
  readonly #trail: Trail;
  #heap: Int32Array = new Int32Array(0);
  #size = 0;
  #slots: Int32Array = new Int32Array(0);
  #activities: Float64Array = new Float64Array(0);
  #phases: Uint8Array = new Uint8Array(0);
  // Both are absent until some variable is guided.
  #levels: Float64Array | undefined;
  #factors: Float64Array | undefined;
  #increment = 1;

  constructor(trail: Trail) {
    this.#trail = trail;
  }

  reserve(variables: number): void {
    this.#heap = copied(this.#heap, new Int32Array(variables));
    this.#slots = copied(this.#slots, new Int32Array(variables).fill(ABSENT));
    this.#activities = copied(this.#activities, new Float64Array(variables));
    this.#phases = copied(this.#phases, new Uint8Array(variables));
    this.#levels &&= copied(this.#levels, new Float64Array(variables));
    this.#factors &&= copied(this.#factors, new Float64Array(variables).fill(1));
  }

  /** Adds a variable, by the literal to try first. */
  add(literal: Literal): void {
    this.#phases[literal >> 1] = literal & NEGATIVE;
    this.#rise(literal >> 1, this.#size++);
  }

  guide(literal: Literal, { level, sign, factor, boost }: Guidance): void {
    const variable = literal >> 1;
    const capacity = this.#heap.length;
    if (sign === 0) this.#phases[variable] &= NEGATIVE;
    else if (sign) this.#phases[variable] = FIXED | ((sign > 0 ? literal : literal ^ 1) & NEGATIVE);
    if (factor !== undefined) {
      this.#factors ??= new Float64Array(capacity).fill(1);
      this.#factors[variable] = factor;
    }
    if (level !== undefined) {
      this.#levels ??= new Float64Array(capacity);
      this.#levels[variable] = level;
    }
    this.#activities[variable] += (boost ?? 0) * this.#increment;
    if (this.#slots[variable] === ABSENT) return;
    this.#rise(variable, this.#slots[variable]);
    this.#sink(variable, this.#slots[variable]);
  }

  bump(variable: number): void {
    const factor = this.#factors === undefined ? 1 : this.#factors[variable];
    this.#activities[variable] += factor * this.#increment;
    const slot = this.#slots[variable];
    if (slot === ABSENT) return;
    if (factor > 0) this.#rise(variable, slot);
    else this.#sink(variable, slot);
  }

  /** Makes all bumps so far count for less than those to come. */
  decay(): void {
    this.#increment /= DECAY;
    if (this.#increment < RESCALE_AT) return;
    for (let variable = 0; variable < this.#trail.variableCount; variable++) {
      this.#activities[variable] /= RESCALE_AT;
    }
    this.#increment /= RESCALE_AT;
  }

  /** Takes back the variables that cutting the trail to `size` is about to open. */
  undo(size: number): void {
    const { literals } = this.#trail;
    const phases = this.#phases;
    const slots = this.#slots;
    for (let position = this.#trail.size - 1; position >= size; position--) {
      const variable = literals[position] >> 1;
      if (phases[variable] < FIXED) phases[variable] = literals[position] & NEGATIVE;
      if (slots[variable] === ABSENT) this.#rise(variable, this.#size++);
    }
  }

  /** Needs an open variable. */
  pick(): Literal {
    const { values } = this.#trail;
    const heap = this.#heap;
    for (;;) {
      const variable = heap[0];
      this.#slots[variable] = ABSENT;
      if (--this.#size > 0) this.#sink(heap[this.#size], 0);
      if (values[variable << 1] === OPEN) {
        return (variable << 1) | (this.#phases[variable] & NEGATIVE);
      }
    }
  }

  #precedes(first: number, second: number): boolean {
    const levels = this.#levels;
    if (levels !== undefined && levels[first] !== levels[second]) {
      return levels[first] > levels[second];
    }
    return this.#activities[first] > this.#activities[second];
  }

  #rise(variable: number, from: number): void {
    const heap = this.#heap;
    const slots = this.#slots;
    let slot = from;
    while (slot > 0) {
      const parent = heap[(slot - 1) >> 1];
      if (!this.#precedes(variable, parent)) break;
      heap[slot] = parent;
      slots[parent] = slot;
      slot = (slot - 1) >> 1;
    }
    heap[slot] = variable;
    slots[variable] = slot;
  }

  #sink(variable: number, from: number): void {
    const heap = this.#heap;
    const slots = this.#slots;
    const size = this.#size;
    let slot = from;
    for (let child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && this.#precedes(heap[child + 1], heap[child])) child++;
      if (!this.#precedes(heap[child], variable)) break;
      heap[slot] = heap[child];
      slots[heap[slot]] = slot;
      slot = child;
    }
    heap[slot] = variable;
    slots[variable] = slot;
  }
}
