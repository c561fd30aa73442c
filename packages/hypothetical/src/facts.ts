import type { Meter, Task } from "@nonmono/core";
import {
  ABSENT,
  firstSlots,
  internCell,
  loadFacts,
  Predicate,
  type Slot,
  type TermStore,
} from "@nonmono/fixpoint/internal";
import type { Signature } from "@nonmono/syntax";
import type { Cell, FactTable } from "@nonmono/syntax/internal";

/**
 * The stored tuples of one predicate. A fact is given as the cells from a start on. One that a
 * transaction deletes keeps its row, and gets a mark.
 */
export class Facts {
  readonly rows: Predicate;
  readonly deleted: Set<number> = new Set();
  readonly #store: TermStore;
  readonly #arity: number;
  readonly #tuple: Int32Array;
  readonly #slots: readonly Slot[];
  readonly #valueCounts: number[] = [];

  /** With duplicates, a last column numbers the facts. */
  constructor(signature: Signature, store: TermStore, hasDuplicates: boolean) {
    const width = signature.arity + (hasDuplicates ? 1 : 0);
    this.rows = new Predicate({ ...signature, arity: width }, 0);
    this.#store = store;
    this.#arity = signature.arity;
    this.#tuple = new Int32Array(signature.arity + 1);
    this.#slots = firstSlots(width);
  }

  *load(table: FactTable, meter: Meter): Task<void> {
    const { relation } = this.rows;
    if (relation.arity === this.#arity)
      return yield* loadFacts(relation, table, this.#store, meter);
    for (let row = 0; row < table.count; row++) {
      this.insert(table.cells, row * this.#arity);
      meter.grow();
      if (meter.tick()) yield;
    }
  }

  /** How many different values a column had when it was first asked about. */
  valuesIn(column: number): number {
    const { cells, arity, size } = this.rows.relation;
    this.#valueCounts[column] ??= new Set(
      Int32Array.from({ length: size }, (_, row) => cells[row * arity + column]),
    ).size;
    return this.#valueCounts[column];
  }

  /** The row of a fact that is or was there, or `ABSENT`. */
  find(cells: readonly Cell[], start: number = 0): number {
    return this.rows.relation.find(this.#load(cells, start), this.#slots);
  }

  has(cells: readonly Cell[], start: number = 0): boolean {
    return this.holds(this.find(cells, start));
  }

  holds(row: number): boolean {
    return row !== ABSENT && !this.deleted.has(row);
  }

  /** Returns its row. */
  insert(cells: readonly Cell[], start: number = 0): number {
    const row = this.rows.relation.insert(this.#load(cells, start), this.#slots);
    if (this.deleted.size > 0) this.deleted.delete(row);
    return row;
  }

  #load(cells: readonly Cell[], start: number): Int32Array {
    const store = this.#store;
    for (let column = 0; column < this.#arity; column++) {
      this.#tuple[column] = internCell(store, cells[start + column]);
    }
    this.#tuple[this.#arity] = store.integer(this.rows.relation.size);
    return this.#tuple;
  }
}
