/**
 * Chooses the value of a decision: the one that the variable had in the longest assignment without a
 * conflict since a restart (Biere and Fleury, Chasing Target Phases). So the search builds on its
 * best attempts, where saving every value would hold it to its first, blind guesses.
 *
 * A few such guesses can pose a pigeonhole problem, which takes an age to refute and which the rest
 * of the problem would never have raised. So a search that gets nowhere tries the opposite values.
 */
import { copied } from "./arrays.js";
import type { Literal } from "./literal.js";
import type { Trail } from "./trail.js";

/** A search gets nowhere if so many conflicts never get past this share of the variables. */
const PATIENCE = 1000;
const NOWHERE = 0.5;

// The bits of a phase.
const NEGATIVE = 1;
const FIXED = 2;

export class Phases {
  readonly #trail: Trail;
  #phases: Uint8Array = new Uint8Array(0);
  /** The length of the best assignment since the restart. */
  #record = 0;
  /** The same since progress was last judged, and the conflicts meanwhile. */
  #furthest = 0;
  #conflicts = 0;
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
    for (let position = this.#saved; position < size; position++) this.#save(literals[position]);
    this.#record = this.#saved = size;
  }

  /** Saves nothing more until the next restart, but for a model. */
  suspend(): void {
    this.#record = this.#trail.variableCount - 1;
  }

  noteConflict(): void {
    const trail = this.#trail;
    this.#conflicts++;
    this.noteConsistent(trail.sizeAt(trail.level - 1));
  }

  /** Called just before the trail is cut back to `size` for a fresh start. */
  restart(size: number): void {
    const trail = this.#trail;
    this.#furthest = Math.max(this.#furthest, this.#record);
    this.#record = 0;
    if (this.#conflicts < PATIENCE) return;
    if (this.#furthest - size < NOWHERE * (trail.variableCount - size)) {
      for (let position = size; position < trail.size; position++)
        this.#save(trail.literals[position] ^ 1);
    }
    this.#furthest = this.#conflicts = 0;
  }

  #save(literal: Literal): void {
    if (this.#phases[literal >> 1] < FIXED) this.#phases[literal >> 1] = literal & NEGATIVE;
  }

  undo(size: number): void {
    this.#saved = Math.min(this.#saved, size);
  }

  literalOf(variable: number): Literal {
    return (variable << 1) | (this.#phases[variable] & NEGATIVE);
  }
}
