import {
  ABSENT,
  type Frame,
  type IndexTable,
  type Slot,
  type TermStore,
} from "@nonmono/fixpoint/internal";
import { NOW, type Table } from "./table.js";

/** Finds the rows of a table that hold now and have given values in some columns. */
export class Selector {
  readonly #table: Table;
  readonly #columns: readonly number[];
  /** Not needed where the columns are all, or none. */
  readonly #index: IndexTable | undefined;

  constructor(table: Table, columns: readonly number[], store: TermStore) {
    this.#table = table;
    this.#columns = columns;
    const isPartial = columns.length > 0 && columns.length < table.arity;
    const key = columns.map((column) => ({ column, path: [] }));
    this.#index = isPartial ? table.rows.index(store, key) : undefined;
  }

  /** Whether the test is true of some row. The slots of the frame have the values. */
  some(frame: Frame, slots: readonly Slot[], test: (row: number) => boolean): boolean {
    const table = this.#table;
    const index = this.#index;
    if (!index) {
      const first = slots.length > 0 ? table.find(frame, slots) : 0;
      const end = slots.length > 0 ? first + 1 : table.size;
      for (let row = first; row < end; row++) if (table.has(row, NOW) && test(row)) return true;
      return false;
    }
    for (let row = index.first(frame, slots, table.size); row !== ABSENT; row = index.older[row]) {
      if (this.#fits(row, frame, slots) && table.has(row, NOW) && test(row)) return true;
    }
    return false;
  }

  forEach(frame: Frame, slots: readonly Slot[], visit: (row: number) => void): void {
    this.some(frame, slots, (row) => {
      visit(row);
      return false;
    });
  }

  #fits(row: number, frame: Frame, slots: readonly Slot[]): boolean {
    const { cells, arity } = this.#table.rows.relation;
    const columns = this.#columns;
    for (let part = 0; part < columns.length; part++) {
      if (cells[row * arity + columns[part]] !== frame[slots[part]]) return false;
    }
    return true;
  }
}
