/**
 * Decides when to take back all decisions.
 *
 * Where learnt clauses span most of the decisions, nearly every decision matters and a restart only
 * repeats them, so the intervals grow geometrically. Where they span few, the search is in some
 * corner of a large problem, and the intervals are mostly short (Luby, Sinclair and Zuckerman,
 * Optimal Speedup of Las Vegas Algorithms).
 */

/** How many conflicts the averages look back. */
const MEMORY = 8192;
/** The share of the decisions below which clauses count as local. */
const LOCAL = 0.5;
const UNIT = 60;
const FIRST_INTERVAL = 100;
/** A problem is large beyond so many variables, or beyond this mean depth of its conflicts. */
const MANY = 5000;
const DEEP = 40;
const GROWTH = 1.5;

export class Restarts {
  #glue = 0;
  #level = 0;
  #conflicts = 0;
  #lastRestart = 0;
  #interval = FIRST_INTERVAL;
  /** Luby's sequence by Knuth's reluctant doubling: the term doubles while the run allows. */
  #run = 1;
  #term = 1;

  noteConflict(glue: number, level: number): void {
    const memory = Math.min(++this.#conflicts, MEMORY);
    this.#glue += (glue - this.#glue) / memory;
    this.#level += (level - this.#level) / memory;
  }

  /** A new search starts with short intervals. */
  reset(): void {
    this.#run = this.#term = 1;
    this.#lastRestart = this.#conflicts;
  }

  /** The caller must restart if it is. */
  isDue(variables: number): boolean {
    const elapsed = this.#conflicts - this.#lastRestart;
    if (this.#glue < LOCAL * this.#level || this.#level > DEEP || variables > MANY) {
      if (elapsed < UNIT * this.#term) return false;
      const isRunOver = (this.#run & -this.#run) === this.#term;
      if (isRunOver) this.#run++;
      this.#term = isRunOver ? 1 : 2 * this.#term;
    } else {
      if (elapsed < this.#interval) return false;
      this.#interval *= GROWTH;
    }
    this.#lastRestart = this.#conflicts;
    return true;
  }
}
