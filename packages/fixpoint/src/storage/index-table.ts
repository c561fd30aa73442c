import { HASH_SEED, mix } from "./hash.js";
import { ABSENT, type Frame, type Relation, type Slot } from "./relation.js";
import { type Functor, NO_TERM, type TermId, type TermStore } from "./terms.js";

/** A part of a tuple: a column, or through `path` a subterm of it, as `X` is in `at(pos(X,Y))`. */
export interface KeyPart {
  readonly column: number;
  readonly path: readonly { readonly functor: Functor; readonly position: number }[];
}

/**
 * Chains the rows of a relation by the hash of a key, the newest first. A chain may also hold rows
 * with other keys, so whoever walks it compares.
 *
 * The index catches up with its relation when it is asked, and costs nothing while it is not. A
 * walk survives that: the rows after a given one with the same key stay in its chain.
 */
export class IndexTable {
  /** The row that follows each row in its chain, or `ABSENT`. */
  older: Int32Array = new Int32Array(0);
  #newest: Int32Array = new Int32Array(0);
  #indexed = 0;
  readonly #relation: Relation;
  readonly #store: TermStore;
  readonly #key: readonly KeyPart[];

  constructor(relation: Relation, store: TermStore, key: readonly KeyPart[]) {
    this.#relation = relation;
    this.#store = store;
    this.#key = key;
  }

  /** Whether a part of the key lies inside a column. */
  get looksInside(): boolean {
    return this.#key.some(({ path }) => path.length > 0);
  }

  /** The start of the chain for a key. Rows from `end` on may be left out. */
  first(frame: Frame, slots: readonly Slot[], end: number): number {
    if (this.#indexed < end) this.#catchUp(end);
    let hash = HASH_SEED;
    for (let part = 0; part < slots.length; part++) hash = mix(hash, frame[slots[part]]);
    return this.#indexed === 0 ? ABSENT : this.#newest[hash & (this.#newest.length - 1)];
  }

  /** Forgets the rows from `size` on, while their cells are still there. */
  truncate(size: number): void {
    const newest = this.#newest;
    for (; this.#indexed > size; this.#indexed--) {
      const row = this.#indexed - 1;
      newest[this.#hashAt(row) & (newest.length - 1)] = this.older[row];
    }
  }

  /** For when the rows have new numbers. */
  clear(): void {
    this.older = this.#newest = new Int32Array(0);
    this.#indexed = 0;
  }

  #hashAt(row: number): number {
    const key = this.#key;
    let hash = HASH_SEED;
    for (let part = 0; part < key.length; part++) hash = mix(hash, this.#valueAt(row, key[part]));
    return hash;
  }

  #catchUp(end: number): void {
    if (end > this.older.length) {
      const capacity = 2 ** Math.ceil(Math.log2(end + 1));
      this.older = new Int32Array(capacity);
      this.#newest = new Int32Array(capacity).fill(ABSENT);
      this.#indexed = 0;
    }
    const newest = this.#newest;
    for (let row = this.#indexed; row < end; row++) {
      const bucket = this.#hashAt(row) & (newest.length - 1);
      this.older[row] = newest[bucket];
      newest[bucket] = row;
    }
    this.#indexed = end;
  }

  #valueAt(row: number, { column, path }: KeyPart): TermId {
    const { cells, arity } = this.#relation;
    let term = cells[row * arity + column];
    for (let step = 0; step < path.length; step++) {
      if (!this.#store.hasFunctor(term, path[step].functor)) return NO_TERM;
      term = this.#store.argumentOf(term, path[step].position);
    }
    return term;
  }

  /** Whether a row has those parts of the key that lie inside a column. They come last. */
  matchesInside(row: number, frame: Frame, slots: readonly Slot[]): boolean {
    const key = this.#key;
    for (let part = key.length - 1; part >= 0 && key[part].path.length > 0; part--) {
      if (this.#valueAt(row, key[part]) !== frame[slots[part]]) return false;
    }
    return true;
  }
}
