/**
 * The partial assignment: the true literals in order, each with its level and its cause.
 *
 * Levels never fall along the trail, and a literal's reason is false before the literal.
 */
import { IntList } from "@nonmono/base/internal";
import { copied } from "./arrays.js";
import type { Literal } from "./literal.js";

export const TRUE = 1;
export const OPEN = 0;
export const FALSE = -1;

// A cause is `4 * subject + kind`.
/** The subject is the place of a clause in the arena. */
export const BY_CLAUSE = 0;
/** The subject is the one false literal of the reason. */
export const BY_LITERAL = 1;
/** The subject is the number of a propagator. */
export const BY_PROPAGATOR = 2;
/** A decision, an assumption or a fact. */
export const UNCAUSED = 3;

export class Trail {
  /** By literal. */
  values: Int8Array = new Int8Array(0);
  /** By position. */
  literals: Int32Array = new Int32Array(0);
  // By variable, and meaningful while it is assigned.
  levels: Int32Array = new Int32Array(0);
  positions: Int32Array = new Int32Array(0);
  causes: Int32Array = new Int32Array(0);
  tags: Int32Array = new Int32Array(0);

  variableCount: number = 0;
  size: number = 0;
  level: number = 0;
  /** A clause that the assignment falsifies, while `conflicting`. */
  readonly conflict: IntList = new IntList();
  conflicting: boolean = false;
  /** Units of work that the meter has not yet heard of. */
  work: number = 0;
  readonly #starts = new IntList();

  reserve(variables: number): void {
    this.values = copied(this.values, new Int8Array(2 * variables));
    this.literals = copied(this.literals, new Int32Array(variables));
    this.levels = copied(this.levels, new Int32Array(variables));
    this.positions = copied(this.positions, new Int32Array(variables));
    this.causes = copied(this.causes, new Int32Array(variables));
    this.tags = copied(this.tags, new Int32Array(variables));
  }

  /** Needs an open literal. */
  assign(literal: Literal, cause: number): void {
    const variable = literal >> 1;
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.levels[variable] = this.level;
    this.positions[variable] = this.size;
    this.causes[variable] = cause;
    this.literals[this.size++] = literal;
  }

  /** Starts a conflict, and returns its clause for the caller to fill. */
  fail(): IntList {
    this.conflicting = true;
    this.conflict.length = 0;
    return this.conflict;
  }

  openLevel(): void {
    this.#starts.push(this.size);
    this.level++;
  }

  /** How many literals the levels up to the given one hold. */
  sizeAt(level: number): number {
    return level < this.level ? this.#starts.items[level] : this.size;
  }

  /** Needs a level below the current one. */
  backtrack(level: number): void {
    const { values, literals } = this;
    const size = this.#starts.items[level];
    for (let position = this.size - 1; position >= size; position--) {
      values[literals[position]] = OPEN;
      values[literals[position] ^ 1] = OPEN;
    }
    this.size = size;
    this.#starts.length = this.level = level;
  }
}
