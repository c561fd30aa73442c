/**
 * Propagates constraints "the weights of the true literals reach a bound" by counting.
 *
 * A constraint's slack is the weight that it can still lose. A literal that is heavier than the
 * slack must be true, and its reason is the literals lost before it.
 */
import { IntList } from "@nonmono/base/internal";
import { copied } from "./arrays.js";
import type { Literal } from "./literal.js";
import { LiteralLists } from "./literal-lists.js";
import type { Propagation, Propagator, Reason } from "./propagator.js";
import { BY_LITERAL, OPEN, type Trail } from "./trail.js";

// A constraint is a run of `cells`: a header, and then a record for each term, the heaviest first.
// All of it lies together, since a loss reads both. A weight may need all 53 bits, so the same
// memory is read as `amounts` too, in which an index is half that of a cell.
const SLACK = 0;
const END = 2;
/** The record that is to note the next loss. */
const NEXT_LOSS = 3;
const HEADER = 4;

const WEIGHT = 0;
const LITERAL = 2;
/** The n-th record notes which record was lost n-th, whatever its own term is. */
const LOSS = 3;
const RECORD = 4;

export class WeightConstraints implements Propagator {
  readonly #trail: Trail;
  readonly #propagation: Propagation;
  #cells: Int32Array = new Int32Array(0);
  #amounts: Float64Array = new Float64Array(0);
  #used = 0;
  /** By constraint, in the order in which they came. */
  readonly #starts = new IntList();
  /** For each literal, the constraints and the records that hold it. */
  readonly #occurrences = new LiteralLists();
  /** For each loss in the order of the trail: the constraint, and the position of the literal. */
  readonly #history = new IntList();
  #head = 0;

  constructor(trail: Trail, propagation: Propagation) {
    this.#trail = trail;
    this.#propagation = propagation;
  }

  reserve(variables: number): void {
    this.#occurrences.reserve(variables);
  }

  countWith(literal: Literal): number {
    return this.#occurrences.lengthOf(literal) >> 1;
  }

  /** Needs open literals of distinct variables, the heaviest first and none heavier than the slack. */
  add(literals: readonly Literal[], weights: readonly number[], slack: number): void {
    const start = this.#used;
    this.#used += HEADER + RECORD * literals.length;
    if (this.#used > this.#cells.length) {
      this.#cells = copied(this.#cells, new Int32Array(2 * this.#used));
      this.#amounts = new Float64Array(this.#cells.buffer);
    }
    const cells = this.#cells;
    this.#starts.push(start);
    this.#amounts[(start + SLACK) >> 1] = slack;
    cells[start + END] = this.#used;
    cells[start + NEXT_LOSS] = start + HEADER;
    for (let index = 0; index < literals.length; index++) {
      const record = start + HEADER + RECORD * index;
      this.#amounts[(record + WEIGHT) >> 1] = weights[index];
      cells[record + LITERAL] = literals[index];
      this.#occurrences.pushPair(literals[index], start, record);
    }
  }

  propagate(): void {
    const trail = this.#trail;
    const { size, literals } = trail;
    if (this.#used === 0) this.#head = size;
    const { pool, bounds } = this.#occurrences;
    const cells = this.#cells;
    const amounts = this.#amounts;
    const history = this.#history;
    // What this implies goes to the clauses first, as their reasons are shorter.
    for (let position = this.#head; position < size; position++) {
      const header = (literals[position] ^ 1) << 2;
      for (let at = bounds[header], end = bounds[header + 1]; at < end; at += 2) {
        const constraint = pool[at];
        const record = pool[at + 1];
        const before = amounts[(constraint + SLACK) >> 1];
        const slack = before - amounts[(record + WEIGHT) >> 1];
        if (slack < 0) {
          this.#head = position + 1;
          this.#propagation.imply(cells[record + LITERAL], record);
          return;
        }
        amounts[(constraint + SLACK) >> 1] = slack;
        cells[cells[constraint + NEXT_LOSS] + LOSS] = record;
        cells[constraint + NEXT_LOSS] += RECORD;
        history.push(constraint);
        history.push(position);
        if (amounts[(constraint + HEADER + WEIGHT) >> 1] > slack) this.#force(constraint, before);
      }
    }
    this.#head = size;
  }

  undo(size: number): void {
    const cells = this.#cells;
    const amounts = this.#amounts;
    const { items } = this.#history;
    let { length } = this.#history;
    for (; length > 0 && items[length - 1] >= size; length -= 2) {
      const constraint = items[length - 2];
      cells[constraint + NEXT_LOSS] -= RECORD;
      const record = cells[cells[constraint + NEXT_LOSS] + LOSS];
      amounts[(constraint + SLACK) >> 1] += amounts[(record + WEIGHT) >> 1];
    }
    this.#history.length = length;
    this.#head = Math.min(this.#head, size);
  }

  /** The earliest losses that together leave too little slack for the record's literal. */
  explain(record: number, _before: number, reason: Reason): void {
    const cells = this.#cells;
    const constraint = this.#constraintOf(record);
    const first = constraint + HEADER;
    let spare = this.#weightOf(record) - this.#amounts[(constraint + SLACK) >> 1] - 1;
    let at = cells[constraint + NEXT_LOSS];
    while (at > first) {
      at -= RECORD;
      const lost = cells[at + LOSS];
      if (this.#weightOf(lost) <= spare) spare -= this.#weightOf(lost);
      else reason.push(cells[lost + LITERAL]);
    }
  }

  #weightOf(record: number): number {
    return this.#amounts[(record + WEIGHT) >> 1];
  }

  #constraintOf(record: number): number {
    const { items, length } = this.#starts;
    let low = 0;
    for (let high = length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (items[middle] < record) low = middle;
      else high = middle - 1;
    }
    return items[low];
  }

  /** Assigns the open literals that outweigh the slack. Those heavier than `before` already are. */
  #force(constraint: number, before: number): void {
    const trail = this.#trail;
    const { values } = trail;
    const cells = this.#cells;
    const start = constraint + HEADER;
    const end = cells[constraint + END];
    const slack = this.#amounts[(constraint + SLACK) >> 1];
    const isOnlyLoss = cells[constraint + NEXT_LOSS] === start + RECORD;
    const onlyCause = (cells[cells[start + LOSS] + LITERAL] << 2) | BY_LITERAL;
    const first = this.#weightOf(start) > before ? this.#firstWithin(start, end, before) : start;
    let record = first;
    for (; record < end && this.#weightOf(record) > slack; record += RECORD) {
      const literal = cells[record + LITERAL];
      if (values[literal] !== OPEN) continue;
      if (isOnlyLoss) trail.assign(literal, onlyCause);
      else this.#propagation.imply(literal, record);
    }
    trail.work += (record - first) >> 4;
  }

  /** The first record whose weight is at most the limit. Most often it is the second. */
  #firstWithin(start: number, end: number, limit: number): number {
    let low = start + RECORD;
    if (low === end || this.#weightOf(low) <= limit) return low;
    for (let high = end; low < high; ) {
      const middle = ((low + high) >> 1) & -RECORD;
      if (this.#weightOf(middle) > limit) low = middle + RECORD;
      else high = middle;
    }
    return low;
  }
}
