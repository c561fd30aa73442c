/**
 * A relation whose tuples come and go, one step of the database at a time.
 *
 * A tuple that goes keeps its row, and has it again if it comes back. Each row knows whether it held
 * before the step and whether it holds now, so a join can read either state. A step that fails is
 * taken back: new rows are cut off, and old ones get their saved fields again.
 */

import { IntList } from "@nonmono/base/internal";
import { ABSENT, type Frame, Predicate, type Slot } from "@nonmono/fixpoint/internal";
import { FALSE, TRUE } from "@nonmono/ground/internal";
import { Facts } from "@nonmono/hypothetical/internal";

/** The states of a row, as bits. A view of a table is the bits that a row must have. */
export const BEFORE = 1;
export const NOW = 2;
export const THROUGHOUT: number = BEFORE | NOW;

const SAVED = 4;
const QUEUED = 8;
/** Where the truth value lies among the bits, and the one from before the step. */
const [VALUE_SHIFT, OLD_VALUE_SHIFT] = [4, 6];
const VALUE_MASK = 3;

const FIELDS = 4;
const [BITS, COUNT, RANK, VALUE_RANK] = [0, 1, 2, 3];

/** Fewer dead rows are not worth a compaction. */
const FEWEST_DEAD = 64;

/** The tables that the present step has touched. */
export class Journal {
  readonly tables: Table[] = [];
  /** The rows of all tables together, between steps. */
  rows: number = 0;
  /** The latest rank given out. */
  clock: number = 0;

  commit(): void {
    for (const table of this.tables.splice(0)) table.commit();
  }

  rollBack(): void {
    for (const table of this.tables.splice(0)) table.rollBack();
  }
}

export class Table {
  readonly rows: Predicate;
  /** Whether its predicate is three-valued. A row then holds if it may be true, and has a value too. */
  readonly isOpen: boolean;
  readonly #journal: Journal;
  readonly #stored: Facts | undefined;
  #fields = new Int32Array(0);
  /** Where the rows of the present step begin. Negative between steps. */
  #mark = -1;
  /** For each older row that the step has touched, its number and its fields. */
  readonly #saved = new IntList();
  #dead = 0;
  /** How often a dead row has been read since the last compaction. */
  #waste = 0;

  /** A table of facts shares its rows with the engines that read them as they stand. */
  constructor(journal: Journal, contents: Facts | { arity: number; isOpen?: boolean }) {
    this.#journal = journal;
    if (!(contents instanceof Facts)) {
      this.rows = new Predicate({ name: "#live", arity: contents.arity, negated: false }, 0);
      this.isOpen = contents.isOpen ?? false;
      return;
    }
    this.rows = contents.rows;
    this.isOpen = false;
    this.#stored = contents;
    this.#reserve();
    for (let row = 0; row < this.size; row++) {
      if (!contents.deleted.has(row)) this.#fields[FIELDS * row + BITS] = THROUGHOUT;
    }
    journal.rows += this.size;
  }

  /** With the rows of tuples that have gone. */
  get size(): number {
    return this.rows.relation.size;
  }

  get arity(): number {
    return this.rows.relation.arity;
  }

  /** Whether a row is in a view. `ABSENT` is in none. */
  has(row: number, view: number): boolean {
    const bits = this.#bits(row);
    if (bits === 0 && row !== ABSENT) this.#waste++;
    return (bits & view) === view;
  }

  /** Whether a row, or `ABSENT`, is outside the table in each state of a view. */
  lacks(row: number, view: number): boolean {
    return (this.#bits(row) & view) === 0;
  }

  find(frame: Frame, slots: readonly Slot[]): number {
    return this.rows.relation.find(frame, slots);
  }

  /** The row of a tuple. If it is new, it does not hold yet. */
  rowOf(frame: Frame, slots: readonly Slot[]): number {
    this.#enter();
    const row = this.rows.relation.insert(frame, slots);
    if (FIELDS * row >= this.#fields.length) this.#reserve();
    return row;
  }

  /** Makes a row hold, with a rank above that of all rows that hold already. */
  raise(row: number): void {
    this.#set(row, BITS, this.#bits(row) | NOW);
    this.#fields[FIELDS * row + RANK] = ++this.#journal.clock;
  }

  lower(row: number): void {
    this.#set(row, BITS, this.#bits(row) & ~NOW);
  }

  rankOf(row: number): number {
    return this.#fields[FIELDS * row + RANK];
  }

  countOf(row: number): number {
    return this.#fields[FIELDS * row + COUNT];
  }

  setCount(row: number, count: number): void {
    this.#set(row, COUNT, count);
  }

  /** Marks a row as waiting in some queue. Returns false if it is waiting already. */
  enqueue(row: number): boolean {
    const bits = this.#bits(row);
    if ((bits & QUEUED) === 0) this.#set(row, BITS, bits | QUEUED);
    return (bits & QUEUED) === 0;
  }

  dequeue(row: number): void {
    this.#fields[FIELDS * row + BITS] &= ~QUEUED;
  }

  /** `TRUE`, `FALSE` or `UNDEFINED`, in the state `BEFORE` or `NOW`. */
  truthOf(row: number, state: number = NOW): number {
    const bits = this.#bits(row);
    if (!this.isOpen) return bits & state ? TRUE : FALSE;
    return (bits >> (state === NOW ? VALUE_SHIFT : OLD_VALUE_SHIFT)) & VALUE_MASK;
  }

  valueRankOf(row: number): number {
    return row === ABSENT ? 0 : this.#fields[FIELDS * row + VALUE_RANK];
  }

  setValue(row: number, value: number, rank: number): void {
    this.#set(row, BITS, (this.#bits(row) & ~(VALUE_MASK << VALUE_SHIFT)) | (value << VALUE_SHIFT));
    this.#fields[FIELDS * row + VALUE_RANK] = rank;
  }

  /** Visits each row that the step has touched. It may have come back to where it was. */
  forEachTouched(visit: (row: number) => void): void {
    if (this.#mark < 0) return;
    const saved = this.#saved;
    for (let at = 0; at < saved.length; at += 1 + FIELDS) visit(saved.items[at]);
    for (let row = this.#mark; row < this.size; row++) visit(row);
  }

  /** The rows that have come, and those that have gone, in this step so far. */
  changes(): Changes {
    const changes = { added: new IntList(), removed: new IntList() };
    this.forEachTouched((row) => {
      const state = this.#bits(row) & THROUGHOUT;
      if (state === NOW) changes.added.push(row);
      if (state === BEFORE) changes.removed.push(row);
    });
    return changes;
  }

  commit(): void {
    const fields = this.#fields;
    this.forEachTouched((row) => {
      const bits = fields[FIELDS * row + BITS];
      const holds = (bits & NOW) !== 0;
      const value = (bits >> VALUE_SHIFT) & VALUE_MASK;
      const wasDead = row < this.#mark && (bits & BEFORE) === 0;
      this.#dead += Number(!holds) - Number(wasDead);
      fields[FIELDS * row + BITS] = holds
        ? THROUGHOUT | (value << VALUE_SHIFT) | (value << OLD_VALUE_SHIFT)
        : 0;
      if (holds) this.#stored?.deleted.delete(row);
      else this.#stored?.deleted.add(row);
    });
    this.#journal.rows += this.size - this.#mark;
    this.#leave();
  }

  rollBack(): void {
    const { items, length } = this.#saved;
    for (let at = 0; at < length; at += 1 + FIELDS) {
      for (let field = 0; field < FIELDS; field++) {
        this.#fields[FIELDS * items[at] + field] = items[at + 1 + field];
      }
    }
    this.#fields.fill(0, FIELDS * this.#mark, FIELDS * this.size);
    this.rows.truncate(this.#mark);
    this.#leave();
  }

  #bits(row: number): number {
    const at = FIELDS * row + BITS;
    return at >= 0 && at < this.#fields.length ? this.#fields[at] : 0;
  }

  #set(row: number, field: number, value: number): void {
    this.#enter();
    const fields = this.#fields;
    const start = FIELDS * row;
    const isSaved = row < this.#mark;
    if (isSaved && (fields[start + BITS] & SAVED) === 0) {
      this.#saved.push(row);
      for (let each = 0; each < FIELDS; each++) this.#saved.push(fields[start + each]);
    }
    fields[start + field] = value;
    if (isSaved) fields[start + BITS] |= SAVED;
  }

  #enter(): void {
    if (this.#mark >= 0) return;
    this.#mark = this.size;
    this.#journal.tables.push(this);
    this.#reserve();
  }

  /** Dead rows go once they are the most, or once reading past them has cost what that does. */
  #leave(): void {
    this.#mark = -1;
    this.#saved.length = 0;
    const dead = this.#stored?.deleted.size ?? this.#dead;
    if (dead < FEWEST_DEAD || (2 * dead < this.size && this.#waste < 4 * this.size)) return;

    const fields = this.#fields;
    const { size } = this;
    this.rows.retain((row) => fields[FIELDS * row + BITS] !== 0);
    let kept = 0;
    for (let start = 0; start < FIELDS * size; start += FIELDS) {
      if (fields[start + BITS] !== 0) fields.copyWithin(FIELDS * kept++, start, start + FIELDS);
    }
    fields.fill(0, FIELDS * kept, FIELDS * size);
    this.#stored?.deleted.clear();
    this.#journal.rows -= size - kept;
    this.#dead = this.#waste = 0;
  }

  #reserve(): void {
    if (FIELDS * this.size < this.#fields.length) return;
    const larger = new Int32Array(FIELDS * Math.ceil(1.5 * this.size + 4));
    larger.set(this.#fields);
    this.#fields = larger;
  }
}

export interface Changes {
  readonly added: IntList;
  readonly removed: IntList;
}
