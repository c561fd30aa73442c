import { IntList } from "@nonmono/base/internal";
import { ALWAYS, type Literal, NEVER, negate, type Solver } from "@nonmono/sat";
import { sortDistinct } from "@nonmono/sat/internal";

/** Gives each conjunction one literal that is equivalent to it. Needs a solver that is at rest. */
export class Conjunctions {
  readonly #solver: Solver;
  /** Each entry is its size, its literal and its sorted conjuncts. Place 0 is no entry. */
  readonly #entries = new IntList();
  /** An open-addressed hash table of places in `entries`. */
  #table = new Int32Array(64);
  #count = 0;
  readonly #conjuncts = new IntList();
  readonly #pair = new Int32Array(2);

  constructor(solver: Solver) {
    this.#solver = solver;
    this.#entries.push(0);
  }

  /** Where a new variable would be needed, `name` is made equivalent to the conjunction instead. */
  of(literals: ArrayLike<Literal>, name?: Literal): Literal {
    const conjuncts = this.#conjuncts;
    conjuncts.length = 0;
    for (let index = 0; index < literals.length; index++) {
      if (this.#solver.isFalse(literals[index])) return NEVER;
      if (!this.#solver.isTrue(literals[index])) conjuncts.push(literals[index]);
    }
    if (!sortDistinct(conjuncts)) return NEVER;
    if (conjuncts.length <= 1) return conjuncts.length === 0 ? ALWAYS : conjuncts.items[0];
    const slot = this.#slotOf(conjuncts.items, 0, conjuncts.length);
    if (this.#table[slot] !== 0) return this.#entries.items[this.#table[slot] + 1];
    const literal = name ?? this.#solver.addVariable(true);
    this.#store(slot, literal);
    this.#define(literal);
    return literal;
  }

  #define(literal: Literal): void {
    const conjuncts = this.#conjuncts;
    const pair = this.#pair;
    const converse = new Array<Literal>(conjuncts.length + 1).fill(literal);
    pair[0] = negate(literal);
    for (let index = 0; index < conjuncts.length; index++) {
      pair[1] = conjuncts.items[index];
      this.#solver.addClause(pair);
      converse[index] = negate(pair[1]);
    }
    this.#solver.addClause(converse);
  }

  #store(slot: number, literal: Literal): void {
    const entries = this.#entries;
    const { items, length } = this.#conjuncts;
    this.#table[slot] = entries.length;
    entries.push(length);
    entries.push(literal);
    for (let index = 0; index < length; index++) entries.push(items[index]);
    if (2 * ++this.#count <= this.#table.length) return;
    this.#table = new Int32Array(2 * this.#table.length);
    for (let place = 1; place < entries.length; place += 2 + entries.items[place]) {
      this.#table[this.#slotOf(entries.items, place + 2, entries.items[place])] = place;
    }
  }

  /** The slot that holds the given conjuncts, or the free one where they belong. */
  #slotOf(cells: Int32Array, start: number, size: number): number {
    const table = this.#table;
    const entries = this.#entries.items;
    let hash = size;
    for (let index = 0; index < size; index++) {
      hash = Math.imul(hash ^ cells[start + index], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
      const place = table[slot];
      if (place === 0) return slot;
      if (entries[place] !== size) continue;
      let index = 0;
      while (index < size && entries[place + 2 + index] === cells[start + index]) index++;
      if (index === size) return slot;
    }
  }
}
