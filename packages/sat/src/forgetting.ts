/**
 * Keeps propagation fast by deleting the less useful half of the learnt clauses whenever they are
 * too many. Clauses that span very few levels stay. Another is the more useful the more conflicts
 * it has lately taken part in, for its length. The allowance grows, so the search is complete.
 */
import { ACTIVITY, type Clauses, DELETED, GLUE, HEADER, SIZE } from "./clauses.js";

const KEPT_GLUE = 2;
const FIRST_ALLOWANCE = 800;
const ALLOWANCE_STEP = 15;
/** A sweep reads the whole arena, so a large problem gets one more clause for so many cells. */
const CELLS_PER_CLAUSE = 200;

export class Forgetting {
  readonly #clauses: Clauses;
  #allowance = FIRST_ALLOWANCE;
  /** The number of learnt clauses at which to sweep next. */
  #limit = FIRST_ALLOWANCE;

  constructor(clauses: Clauses) {
    this.#clauses = clauses;
  }

  isDue(): boolean {
    return this.#clauses.learntCount > this.#limit;
  }

  forget(): void {
    const clauses = this.#clauses;
    const { items: cells, length } = clauses.arena;
    const candidates: number[] = [];
    let lastingCells = 0;
    for (let clause = 0; clause < length; clause += HEADER + cells[clause + SIZE]) {
      if (cells[clause + GLUE] > KEPT_GLUE && !clauses.isCause(clause)) candidates.push(clause);
      else lastingCells += HEADER + cells[clause + SIZE];
    }
    const worths = new Float64Array(candidates.length);
    candidates.forEach((clause, index) => {
      worths[index] = (cells[clause + ACTIVITY] + 1) / cells[clause + SIZE];
      cells[clause + ACTIVITY] >>= 1;
    });
    const ranked = worths.toSorted();
    const half = ranked.length >> 1;
    // Of the clauses at the median, the oldest go.
    let ties = half - ranked.indexOf(ranked[half]);
    candidates.forEach((clause, index) => {
      const isWorse = worths[index] === ranked[half] ? ties-- > 0 : worths[index] < ranked[half];
      if (isWorse) cells[clause + GLUE] = DELETED;
    });
    const lasting = clauses.learntCount - candidates.length;
    this.#allowance += ALLOWANCE_STEP;
    this.#limit = lasting + this.#allowance + Math.floor(lastingCells / CELLS_PER_CLAUSE);
    clauses.collect();
  }
}
