import type { Meter, Task } from "@nonmono/core";
import { type Atom, build, type Signature } from "@nonmono/syntax";
import { type FactTable, signatureOf, signatureText } from "@nonmono/syntax/internal";
import { IndexTable, type KeyPart } from "./index-table.js";
import { ABSENT, firstSlots, Relation } from "./relation.js";
import { TermStore } from "./terms.js";
import { intern, internCell, Trees } from "./trees.js";

/**
 * A predicate's tuples. While it is being derived by recursion, the rows below `seen` have been
 * joined with all else, those up to `frontier` are being joined now, and the rest wait their turn.
 */
export class Predicate {
  readonly signature: Signature;
  /** Its position in the database. */
  readonly number: number;
  readonly relation: Relation;
  seen: number = 0;
  frontier: number = 0;
  #indexes: Map<string, IndexTable> | undefined;

  constructor(signature: Signature, number: number) {
    this.signature = signature;
    this.number = number;
    this.relation = new Relation(signature.arity);
  }

  /** Whether nonmono made it up. No user's predicate starts with `#`. */
  get isAuxiliary(): boolean {
    return this.signature.name.startsWith("#");
  }

  /** Takes back all rows but the first `size`. */
  truncate(size: number): void {
    for (const index of this.#indexes?.values() ?? []) index.truncate(size);
    this.relation.truncate(size);
  }

  retain(isKept: (row: number) => boolean): void {
    for (const index of this.#indexes?.values() ?? []) index.clear();
    this.relation.retain(isKept);
  }

  index(store: TermStore, key: readonly KeyPart[]): IndexTable {
    const name = key
      .map(({ column, path }) => [
        column,
        ...path.map((step) => `${step.functor.number}.${step.position}`),
      ])
      .join(";");
    this.#indexes ??= new Map();
    const index = this.#indexes.get(name) ?? new IndexTable(this.relation, store, key);
    this.#indexes.set(name, index);
    return index;
  }
}

/** Facts are loaded this many at a time. */
const BATCH = 256;

/** An atom by where it is stored. */
export type Address = readonly [predicate: Predicate, row: number];

export class Database {
  readonly store: TermStore;
  readonly trees: Trees;
  readonly predicates: Predicate[] = [];
  readonly #byKey = new Map<string, Predicate>();

  /** Databases that share a store can join each other's relations. */
  constructor(store: TermStore = new TermStore()) {
    this.store = store;
    this.trees = new Trees(store);
  }

  /** Makes the predicate if it is new. */
  predicate(signature: Signature): Predicate {
    const key = signatureText(signature);
    let predicate = this.#byKey.get(key);
    if (!predicate) {
      predicate = new Predicate(signature, this.predicates.length);
      this.predicates.push(predicate);
      this.#byKey.set(key, predicate);
    }
    return predicate;
  }

  lookup(signature: Signature): Predicate | undefined {
    return this.#byKey.get(signatureText(signature));
  }

  load(table: FactTable, meter: Meter): Task<void> {
    return loadFacts(this.predicate(table.signature).relation, table, this.store, meter);
  }

  addressOf(atom: Atom): Address | undefined {
    const predicate = this.lookup(signatureOf(atom));
    const tuple = new Int32Array(atom.args.map((arg) => intern(this.store, arg)));
    const row = predicate?.relation.find(tuple, firstSlots(tuple.length)) ?? ABSENT;
    return predicate && row !== ABSENT ? [predicate, row] : undefined;
  }

  atomAt({ signature, relation }: Predicate, row: number): Atom {
    const { arity, cells } = relation;
    const args = [];
    for (let column = 0; column < arity; column++)
      args.push(this.trees.of(cells[row * arity + column]));
    return build.atom(signature.name, args, signature.negated);
  }

  /** Each pair of rows that hold `p(t)` and `-p(t)`. */
  *complementaryPairs(): Generator<readonly [Address, Address]> {
    for (const negative of this.predicates) {
      const positive =
        negative.signature.negated && this.lookup({ ...negative.signature, negated: false });
      if (!positive) continue;
      const slots = firstSlots(positive.relation.arity);
      for (let row = 0; row < negative.relation.size; row++) {
        const twin = positive.relation.find(negative.relation.tuple(row), slots);
        if (twin !== ABSENT)
          yield [
            [positive, twin],
            [negative, row],
          ];
      }
    }
  }
}

export function* loadFacts(
  relation: Relation,
  { count, cells }: FactTable,
  store: TermStore,
  meter: Meter,
): Task<void> {
  const { arity } = relation;
  const tuples = new Int32Array(Math.min(count, BATCH) * arity);
  const scratch = new Int32Array(Math.min(count, BATCH));
  const insert = (first: number, rows: number): void => {
    for (let at = 0; at < rows * arity; at++) {
      tuples[at] = internCell(store, cells[first * arity + at]);
    }
    relation.insertAll(tuples, rows, scratch);
  };
  meter.grow(count);
  relation.reserve(count);
  for (let first = 0; first < count; first += BATCH) {
    const rows = Math.min(BATCH, count - first);
    insert(first, rows);
    if (meter.tick(rows)) yield;
  }
}
