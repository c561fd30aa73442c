import { HASH_SEED, mix } from "./hash.js";

/** The values of a rule's variables and constants, as interned terms. */
export type Frame = Int32Array;

/** A position in a frame. */
export type Slot = number;

export const ABSENT = -1;

/** A relation with no more buckets is likely in the cache. */
const CACHED = 2 ** 15;

const NO_CELLS: Int32Array = new Int32Array(0);

/**
 * A set of tuples that only grows while a join may read it. A tuple keeps its row, so "the tuples
 * derived since" is a range of rows. Tuples are passed as the slots of a frame, which spares a copy.
 */
export class Relation {
  readonly arity: number;
  size: number = 0;
  /** Row after row. Replaced as the relation grows. */
  cells: Int32Array = NO_CELLS;
  /** Means nothing. A read whose value went nowhere would be optimised away. */
  touched: number = 0;
  /** Open addressing, at most half full. A bucket holds a row plus one, or zero. */
  #buckets: Int32Array = NO_CELLS;

  constructor(arity: number) {
    this.arity = arity;
  }

  /** The tuple's row, or `ABSENT`. */
  find(frame: Frame, slots: readonly Slot[]): number {
    return this.size === 0 ? ABSENT : this.#buckets[this.#bucketOf(frame, slots)] - 1;
  }

  /** The tuple's row. It is the last, and `size` has grown, if the tuple is new. */
  insert(frame: Frame, slots: readonly Slot[]): number {
    if (2 * this.size === this.#buckets.length) this.#grow(this.size + 1);
    const bucket = this.#bucketOf(frame, slots);
    if (this.#buckets[bucket] !== 0) return this.#buckets[bucket] - 1;
    const { arity, cells } = this;
    const start = this.size * arity;
    for (let column = 0; column < arity; column++) cells[start + column] = frame[slots[column]];
    this.#buckets[bucket] = ++this.size;
    return this.size - 1;
  }

  /**
   * Inserts the first `count` of some tuples that lie one after the other. In a large relation an
   * insertion waits for memory twice, for the bucket and for the row in it. Here each of the two is
   * first read for all the tuples, so that the waits overlap.
   */
  insertAll(tuples: Int32Array, count: number, scratch: Int32Array): void {
    this.reserve(count);
    const { arity, cells } = this;
    const buckets = this.#buckets;
    const mask = buckets.length - 1;
    for (let at = 0; at < count; at++) scratch[at] = hashOf(tuples, at * arity, arity) & mask;
    if (buckets.length > CACHED) {
      let sum = 0;
      for (let at = 0; at < count; at++) sum ^= buckets[scratch[at]];
      for (let at = 0; at < count; at++)
        sum ^= cells[Math.max(0, buckets[scratch[at]] - 1) * arity];
      this.touched = sum;
    }

    for (let at = 0; at < count; at++) {
      const from = at * arity;
      for (let bucket = scratch[at]; ; bucket = (bucket + 1) & mask) {
        const row = buckets[bucket] - 1;
        let column = 0;
        if (row === ABSENT) {
          for (; column < arity; column++)
            cells[this.size * arity + column] = tuples[from + column];
          buckets[bucket] = ++this.size;
          break;
        }
        while (column < arity && cells[row * arity + column] === tuples[from + column]) column++;
        if (column === arity) break;
      }
    }
  }

  /** Takes back the latest insertions. No earlier tuple has had to pass over their buckets. */
  truncate(size: number): void {
    const buckets = this.#buckets;
    const mask = buckets.length - 1;
    for (; this.size > size; this.size--) {
      let bucket = hashOf(this.cells, (this.size - 1) * this.arity, this.arity) & mask;
      while (buckets[bucket] !== this.size) bucket = (bucket + 1) & mask;
      buckets[bucket] = 0;
    }
  }

  /** Keeps some of the rows, in their order and with new numbers. */
  retain(isKept: (row: number) => boolean): void {
    const { arity, cells, size } = this;
    this.size = 0;
    for (let row = 0; row < size; row++) {
      if (isKept(row)) cells.copyWithin(arity * this.size++, arity * row, arity * (row + 1));
    }
    this.cells = cells.subarray(0, arity * this.size);
    this.#grow(this.size + 1);
  }

  /** Makes room for further tuples. */
  reserve(count: number): void {
    if (2 * (this.size + count) > this.#buckets.length) this.#grow(this.size + count);
  }

  /** A view of a row. */
  tuple(row: number): Int32Array {
    return this.cells.subarray(row * this.arity, (row + 1) * this.arity);
  }

  /** The bucket that holds the tuple, or the free one where it belongs. */
  #bucketOf(frame: Frame, slots: readonly Slot[]): number {
    const { arity, cells } = this;
    const buckets = this.#buckets;
    const mask = buckets.length - 1;
    let hash = HASH_SEED;
    for (let column = 0; column < arity; column++) hash = mix(hash, frame[slots[column]]);
    for (let bucket = hash & mask; ; bucket = (bucket + 1) & mask) {
      if (buckets[bucket] === 0) return bucket;
      const start = (buckets[bucket] - 1) * arity;
      let column = 0;
      while (column < arity && cells[start + column] === frame[slots[column]]) column++;
      if (column === arity) return bucket;
    }
  }

  #grow(needed: number): void {
    const { arity, size } = this;
    const capacity = 2 ** Math.ceil(Math.log2(Math.max(2, needed)));
    const cells = arity === 0 ? NO_CELLS : new Int32Array(capacity * arity);
    cells.set(this.cells);
    const buckets = new Int32Array(2 * capacity);
    const mask = buckets.length - 1;
    for (let row = 0; row < size; row++) {
      let bucket = hashOf(cells, row * arity, arity) & mask;
      while (buckets[bucket] !== 0) bucket = (bucket + 1) & mask;
      buckets[bucket] = row + 1;
    }
    this.cells = cells;
    this.#buckets = buckets;
  }
}

function hashOf(cells: Int32Array, start: number, arity: number): number {
  let hash = HASH_SEED;
  for (let column = 0; column < arity; column++) hash = mix(hash, cells[start + column]);
  return hash;
}

/** The slots `0 .. count - 1`, for a frame that is just the tuple. */
export function firstSlots(count: number): Slot[] {
  const slots: Slot[] = [];
  while (slots.length < count) slots.push(slots.length);
  return slots;
}
