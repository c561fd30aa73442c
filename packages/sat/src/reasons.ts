import { IntList } from "@nonmono/base/internal";
import { ACTIVITY, type Clauses, HEADER, SIZE } from "./clauses.js";
import type { Propagator } from "./propagator.js";
import { BY_CLAUSE, BY_LITERAL, type Trail } from "./trail.js";

/** Reads why a variable has its value, whatever caused it. A propagator is asked only now. */
export class Reasons {
  /** The false literals of the reason last loaded are `cells[start .. end)`. */
  cells: Int32Array = new Int32Array(0);
  start: number = 0;
  end: number = 0;
  readonly #trail: Trail;
  readonly #clauses: Clauses;
  readonly #propagators: readonly Propagator[];
  readonly #scratch = new IntList();

  constructor(trail: Trail, clauses: Clauses, propagators: readonly Propagator[]) {
    this.#trail = trail;
    this.#clauses = clauses;
    this.#propagators = propagators;
  }

  /** Needs a variable that has a cause. */
  load(variable: number): void {
    const trail = this.#trail;
    const cause = trail.causes[variable];
    const subject = cause >> 2;
    if ((cause & 3) === BY_CLAUSE) {
      this.cells = this.#clauses.arena.items;
      this.start = subject + HEADER + 1;
      this.end = subject + HEADER + this.cells[subject + SIZE];
      return;
    }
    const scratch = this.#scratch;
    scratch.length = 0;
    if ((cause & 3) === BY_LITERAL) scratch.push(subject);
    else
      this.#propagators[subject].explain?.(
        trail.tags[variable],
        trail.positions[variable],
        scratch,
      );
    this.cells = scratch.items;
    this.start = 0;
    this.end = scratch.length;
  }

  /** Notes that the variable's reason took part in a conflict. */
  credit(variable: number): void {
    const cause = this.#trail.causes[variable];
    if ((cause & 3) === BY_CLAUSE) this.#clauses.arena.items[(cause >> 2) + ACTIVITY]++;
  }
}
