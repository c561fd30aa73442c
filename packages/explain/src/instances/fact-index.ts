import { IntList } from "@nonmono/base/internal";
import type { Meter } from "@nonmono/core";
import {
  ABSENT,
  firstSlots,
  internCell,
  Relation,
  type TermId,
  type TermStore,
} from "@nonmono/fixpoint/internal";
import type { Statement } from "@nonmono/syntax";
import { type FactTable, factAt } from "@nonmono/syntax/internal";

/** Finds where the facts of one predicate stand, and makes no tree for any other. */
export class FactIndex {
  readonly #store: TermStore;
  readonly #tuples: Relation;
  readonly #tables: readonly FactTable[];
  /** For each tuple, the position of its first table and its row there. */
  readonly #origins = new IntList();

  constructor(tables: readonly FactTable[], store: TermStore, meter: Meter) {
    const { arity } = tables[0].signature;
    this.#store = store;
    this.#tables = tables;
    this.#tuples = new Relation(arity);

    const tuple = new Int32Array(arity);
    const slots = firstSlots(arity);
    for (const [position, { count, cells }] of tables.entries()) {
      for (let row = 0; row < count; row++) {
        for (const slot of slots) tuple[slot] = internCell(store, cells[row * arity + slot]);
        if (2 * this.#tuples.insert(tuple, slots) < this.#origins.length) continue;
        this.#origins.push(position);
        this.#origins.push(row);
      }
      meter.charge(count);
    }
  }

  find(atom: TermId): Statement | undefined {
    const store = this.#store;
    const args = store.partsOf(store.kindOf(atom) === "negated" ? store.negation(atom) : atom);
    const found = this.#tuples.find(Int32Array.from(args), firstSlots(args.length));
    const { items } = this.#origins;
    return found === ABSENT
      ? undefined
      : factAt(this.#tables[items[2 * found]], items[2 * found + 1]);
  }
}
