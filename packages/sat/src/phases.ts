/**
 * Chooses the value of a decision: the one that the variable had in the longest assignment without a
 * conflict since a restart (Biere and Fleury, Chasing Target Phases). So the search builds on its
 * best attempts, where saving every value would hold it to its first, blind guesses.
 */
import { copied } from "./arrays.js";
import type { Literal } from "./literal.js";
import type { Trail } from "./trail.js";

// The bits of a phase.
const NEGATIVE = 1;
const FIXED = 2;

export class Phases {
  readonly #trail: Trail;
  #phases: Uint8Array = new Uint8Array(0);
  /** The length of the best assignment since the restart. */
  #record = 0;
  /** So much of the trail has not changed since it was saved. */
  #saved = 0;

  constructor(trail: Trail) {
    this.#trail = trail;
  }

  reserve(variables: number): void {
    this.#phases = copied(this.#phases, new Uint8Array(variables));
  }

  /** The literal to try until something is known. */
  suggest(literal: Literal): void {
    this.#phases[literal >> 1] = literal & NEGATIVE;
  }

  fix(literal: Literal): void {
    this.#phases[literal >> 1] = FIXED | (literal & NEGATIVE);
  }

  release(variable: number): void {
    this.#phases[variable] &= ~FIXED;
  }

  /** So much of the trail has no conflict. */
  noteConsistent(size: number): void {
    if (size <= this.#record) return;
    const { literals } = this.#trail;
    const phases = this.#phases;
    for (let position = this.#saved; position < size; position++) {
      const literal = literals[position];
      if (phases[literal >> 1] < FIXED) phases[literal >> 1] = literal & NEGATIVE;
    }
    this.#record = this.#saved = size;
  }

  restart(): void {
    this.#record = 0;
  }

  undo(size: number): void {
    this.#saved = Math.min(this.#saved, size);
  }

  literalOf(variable: number): Literal {
    return (variable << 1) | (this.#phases[variable] & NEGATIVE);
  }
}
