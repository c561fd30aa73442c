/**
 * Ranks variables by their part in recent conflicts (VSIDS), under the levels that a caller sets.
 * The heap holds every open variable that has been stirred, and some assigned ones.
 */
import { copied } from "./arrays.js";

const DECAY = 0.92;
const RESCALE_AT = 1e100;
// What stands for a slot in the heap.
const ABSENT = -1;
/** It has had no conflict and no guidance, so the heap has nothing to say of it. */
const UNSTIRRED = -2;

export class Activities {
  size: number = 0;
  #heap: Int32Array = new Int32Array(0);
  #slots: Int32Array = new Int32Array(0);
  #activities: Float64Array = new Float64Array(0);
  // Both are absent until some variable is guided.
  #levels: Float64Array | undefined;
  #factors: Float64Array | undefined;
  #increment = 1;

  reserve(variables: number): void {
    this.#heap = copied(this.#heap, new Int32Array(variables));
    this.#slots = copied(this.#slots, new Int32Array(variables).fill(UNSTIRRED));
    this.#activities = copied(this.#activities, new Float64Array(variables));
    this.#levels &&= copied(this.#levels, new Float64Array(variables));
    this.#factors &&= copied(this.#factors, new Float64Array(variables).fill(1));
  }

  isStirred(variable: number): boolean {
    return this.#slots[variable] !== UNSTIRRED;
  }

  /** Whether the first variable is to come after those that have not been stirred. */
  isTopDeferred(): boolean {
    const top = this.#heap[0];
    return (this.#levels?.[top] || this.#activities[top]) < 0;
  }

  setFactor(variable: number, factor: number): void {
    this.#factors ??= new Float64Array(this.#heap.length).fill(1);
    this.#factors[variable] = factor;
  }

  setLevel(variable: number, level: number): void {
    this.#levels ??= new Float64Array(this.#heap.length);
    this.#levels[variable] = level;
    this.#reposition(variable);
  }

  boost(variable: number, conflicts: number): void {
    this.#activities[variable] += conflicts * this.#increment;
    this.#reposition(variable);
  }

  /** Needs an assigned variable. */
  bump(variable: number): void {
    const factor = this.#factors === undefined ? 1 : this.#factors[variable];
    this.#activities[variable] += factor * this.#increment;
    const slot = this.#slots[variable];
    if (slot < 0) this.#slots[variable] = ABSENT;
    else if (factor > 0) this.#rise(variable, slot);
    else this.#sink(variable, slot);
  }

  /** Makes all bumps so far count for less than those to come. */
  decay(): void {
    this.#increment /= DECAY;
    if (this.#increment < RESCALE_AT) return;
    const activities = this.#activities;
    for (let variable = 0; variable < activities.length; variable++) {
      activities[variable] /= RESCALE_AT;
    }
    this.#increment /= RESCALE_AT;
  }

  /** Takes back a variable that is open again. Returns false if it has not been stirred. */
  restore(variable: number): boolean {
    const slot = this.#slots[variable];
    if (slot === ABSENT) this.#rise(variable, this.size++);
    return slot !== UNSTIRRED;
  }

  pop(): number {
    const variable = this.#heap[0];
    this.#slots[variable] = ABSENT;
    if (--this.size > 0) this.#sink(this.#heap[this.size], 0);
    return variable;
  }

  #reposition(variable: number): void {
    const slots = this.#slots;
    if (slots[variable] === ABSENT) return;
    this.#rise(variable, slots[variable] === UNSTIRRED ? this.size++ : slots[variable]);
    this.#sink(variable, slots[variable]);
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
    const size = this.size;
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
