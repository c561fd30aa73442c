import { copied } from "./arrays.js";
import type { Literal } from "./literal.js";

/**
 * A list of integer pairs for each literal, all in one array. A full list moves to the end of the
 * pool and doubles, so the gaps left behind never outweigh the lists.
 *
 * The list of `l` is `pool[bounds[4l] .. bounds[4l + 1])`, and has room up to `bounds[4l + 2]`.
 */
export class PairLists {
  /** Replaced as it grows. */
  pool: Int32Array = new Int32Array(64);
  bounds: Int32Array = new Int32Array(0);
  #used = 0;

  reserve(variables: number): void {
    this.bounds = copied(this.bounds, new Int32Array(8 * variables));
  }

  push(literal: Literal, first: number, second: number): void {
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
