import { copied } from "./arrays.js";
import type { Literal } from "./literal.js";

/**
 * A list of integers for each literal, all in one array. A full list moves to the end of the pool
 * and doubles, so the gaps left behind never outweigh the lists.
 *
 * The list of `l` is `pool[bounds[4l] .. bounds[4l + 1])`, and has room up to `bounds[4l + 2]`.
 */
export class LiteralLists {
  /** Replaced as it grows. */
  pool: Int32Array = new Int32Array(64);
  bounds: Int32Array = new Int32Array(0);
  #used = 0;

  reserve(variables: number): void {
    this.bounds = copied(this.bounds, new Int32Array(8 * variables));
  }

  lengthOf(literal: Literal): number {
    return this.bounds[(literal << 2) + 1] - this.bounds[literal << 2];
  }

  push(literal: Literal, item: number): void {
    const { bounds } = this;
    const header = literal << 2;
    if (bounds[header + 1] === bounds[header + 2]) this.#relocate(header);
    this.pool[bounds[header + 1]++] = item;
  }

  /** For lists that hold nothing but pairs. */
  pushPair(literal: Literal, first: number, second: number): void {
    const { bounds } = this;
    const header = literal << 2;
    if (bounds[header + 1] === bounds[header + 2]) this.#relocate(header);
    const end = bounds[header + 1];
    this.pool[end] = first;
    this.pool[end + 1] = second;
    bounds[header + 1] = end + 2;
  }

  /** Empties a list, which keeps its room. */
  clear(literal: Literal): void {
    this.bounds[(literal << 2) + 1] = this.bounds[literal << 2];
  }

  /** Drops the repeats from a list of literals. `lastSeenIn` is by literal, and the caller's to keep. */
  dropRepeats(literal: Literal, lastSeenIn: Int32Array): void {
    const { pool, bounds } = this;
    const end = bounds[(literal << 2) + 1];
    let write = bounds[literal << 2];
    for (let read = write; read < end; read++) {
      if (lastSeenIn[pool[read]] === literal) continue;
      lastSeenIn[pool[read]] = literal;
      pool[write++] = pool[read];
    }
    bounds[(literal << 2) + 1] = write;
  }

  #relocate(header: number): void {
    const { bounds } = this;
    const start = bounds[header];
    const length = bounds[header + 1] - start;
    const room = Math.max(4, 2 * length);
    const target = this.#used;
    this.#used += room;
    if (this.#used > this.pool.length)
      this.pool = copied(this.pool, new Int32Array(2 * this.#used));
    const { pool } = this;
    for (let offset = 0; offset < length; offset++) pool[target + offset] = pool[start + offset];
    bounds[header] = target;
    bounds[header + 1] = target + length;
    bounds[header + 2] = target + room;
  }
}
