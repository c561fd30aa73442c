/**
 * Decides when to take back all decisions.
 *
 * Where learnt clauses span most of the decisions, nearly every decision matters and a restart only
 * repeats them, so the intervals grow geometrically. Where they span few, the search is in some
 * corner of a large problem, and restarts as soon as its clauses get worse than usual (Audemard and
 * Simon, Refining Restarts Strategies for SAT and UNSAT).
 */

/** How many conflicts the averages look back. */
const RECENT = 32;
const USUAL = 8192;

/** The share of the decisions below which clauses count as local. */
const LOCAL = 0.5;
const WORSE = 1.2;
const LEAST_INTERVAL = 50;
const FIRST_INTERVAL = 100;
const GROWTH = 1.5;

export class Restarts {
  #recentGlue = 0;
  #usualGlue = 0;
  #usualLevel = 0;
  #conflicts = 0;
  #lastRestart = 0;
  #interval = FIRST_INTERVAL;

  noteConflict(glue: number, level: number): void {
    const count = ++this.#conflicts;
    this.#recentGlue += (glue - this.#recentGlue) / Math.min(count, RECENT);
    this.#usualGlue += (glue - this.#usualGlue) / Math.min(count, USUAL);
    this.#usualLevel += (level - this.#usualLevel) / Math.min(count, USUAL);
  }

  /** The caller must restart if it is. */
  isDue(): boolean {
    const elapsed = this.#conflicts - this.#lastRestart;
    if (elapsed < LEAST_INTERVAL) return false;
    if (this.#usualGlue < LOCAL * this.#usualLevel) {
      if (this.#recentGlue < WORSE * this.#usualGlue) return false;
    } else {
      if (elapsed < this.#interval) return false;
      this.#interval *= GROWTH;
    }
    this.#lastRestart = this.#conflicts;
    return true;
  }
}
