/**
 * Clauses and unit propagation.
 *
 * A binary clause is just two entries in lists of implications. A longer one lies in the arena and
 * watches its first two literals: it is looked at only when one of them becomes false, and not even
 * then if the blocker stored with the watch, some other literal of it, is true. A clause that is
 * the cause of a literal has that literal first.
 */
import { IntList } from "@nonmono/base/internal";
import { type Literal, NEVER } from "./literal.js";
import { LiteralLists } from "./literal-lists.js";
import { BY_CLAUSE, BY_LITERAL, FALSE, OPEN, TRUE, type Trail, UNCAUSED } from "./trail.js";

// A clause in the arena is a header and then its literals.
export const SIZE = 0;
/** How many levels a learnt clause spans (its LBD), or `PERMANENT`, or `DELETED`. */
export const GLUE = 1;
/** Grows when conflict analysis uses the clause. */
export const ACTIVITY = 2;
/** Where the last search for a watch ended. Going on from there keeps long clauses linear. */
const CURSOR = 3;
export const HEADER = 4;

export const PERMANENT = 0;
export const DELETED = -1;

const FEW_BINARIES = 1000;

export class Clauses {
  readonly arena: IntList = new IntList();
  /** How many clauses of the arena are learnt. */
  learntCount: number = 0;
  /** The trail before this position has been propagated. */
  head: number = 0;
  readonly #trail: Trail;
  /** For each literal, what follows when it is false. */
  readonly #binaries = new LiteralLists();
  /** For each literal, the clauses that watch it, each with a blocker. */
  readonly #watches = new LiteralLists();
  /** How many binary clauses have come since the repeats were last dropped. */
  #newBinaries = 0;

  constructor(trail: Trail) {
    this.#trail = trail;
  }

  reserve(variables: number): void {
    this.#binaries.reserve(variables);
    this.#watches.reserve(variables);
  }

  /** Stores a clause that watches its first two literals. Returns the cause for the first. */
  add({ items, length }: IntList, glue: number): number {
    if (length === 1) return UNCAUSED;
    if (length === 2) return this.#addBinary(items[0], items[1]);
    const { arena } = this;
    const clause = arena.length;
    arena.reserve(HEADER + length);
    arena.length += HEADER + length;
    const cells = arena.items;
    cells[clause + SIZE] = length;
    cells[clause + GLUE] = glue;
    cells[clause + ACTIVITY] = 0;
    for (let index = 0; index < length; index++) cells[clause + HEADER + index] = items[index];
    this.#attach(clause);
    return (clause << 2) | BY_CLAUSE;
  }

  /** Stores a clause in mid-search, and assigns its last open literal or records the conflict. */
  addLemma(lemma: IntList): void {
    const trail = this.#trail;
    while (lemma.length < 2) lemma.push(NEVER);
    this.#bringForward(lemma, 0);
    this.#bringForward(lemma, 1);
    const { items, length } = lemma;
    const cause = this.add(lemma, new Set(lemma.view().map((l) => trail.levels[l >> 1])).size);
    if (trail.values[items[0]] === FALSE) this.#fail(items, 0, length);
    else if (trail.values[items[0]] === OPEN && trail.values[items[1]] === FALSE) {
      trail.assign(items[0], cause);
    }
  }

  /** Propagates until nothing follows, a conflict arises or the trail's work reaches the limit. */
  propagate(workLimit: number): void {
    const trail = this.#trail;
    while (this.head < trail.size && trail.work < workLimit) {
      const falsified = trail.literals[this.head++] ^ 1;
      if (!this.#propagateBinaries(falsified) || !this.#propagateWatches(falsified)) return;
    }
  }

  /** How many binary clauses have the literal. */
  binariesWith(literal: Literal): number {
    return this.#binaries.lengthOf(literal);
  }

  /** A symmetric rule gives each of its clauses twice. Does nothing unless many are new. */
  dropRepeatedBinaries(): void {
    const { variableCount } = this.#trail;
    if (this.#newBinaries < Math.max(variableCount, FEW_BINARIES)) return;
    const lastSeenIn = new Int32Array(2 * variableCount);
    for (let literal = NEVER + 1; literal < lastSeenIn.length; literal++) {
      this.#binaries.dropRepeats(literal, lastSeenIn);
    }
    this.#newBinaries = 0;
  }

  isCause(clause: number): boolean {
    const first = this.arena.items[clause + HEADER];
    const { values, causes } = this.#trail;
    return values[first] === TRUE && causes[first >> 1] === ((clause << 2) | BY_CLAUSE);
  }

  /** Compacts the arena, without deleted clauses and without what level 0 has settled. */
  collect(): void {
    const trail = this.#trail;
    const cells = this.arena.items;
    const end = this.arena.length;
    for (let clause = 0; clause < end; clause += HEADER + cells[clause + SIZE]) {
      this.#watches.clear(cells[clause + HEADER]);
      this.#watches.clear(cells[clause + HEADER + 1]);
    }
    this.learntCount = 0;
    let target = 0;
    for (let clause = 0, next = 0; clause < end; clause = next) {
      next = clause + HEADER + cells[clause + SIZE];
      if (cells[clause + GLUE] === DELETED) continue;
      const isCause = this.isCause(clause);
      const size = this.#move(clause, target);
      if (size === 0) continue;
      const first = cells[target + HEADER];
      let cause = (target << 2) | BY_CLAUSE;
      if (size === 2) cause = this.#addBinary(first, cells[target + HEADER + 1]);
      else {
        this.#attach(target);
        target += HEADER + size;
      }
      if (isCause) trail.causes[first >> 1] = cause;
    }
    this.arena.length = target;
    trail.work += end >> 2;
  }

  /** Copies a clause down, less its false facts. Returns its size, or 0 if a fact satisfies it. */
  #move(clause: number, target: number): number {
    const { values, levels } = this.#trail;
    const cells = this.arena.items;
    const length = cells[clause + SIZE];
    cells[target + GLUE] = cells[clause + GLUE];
    cells[target + ACTIVITY] = cells[clause + ACTIVITY];
    let size = 0;
    for (let index = 0; index < length; index++) {
      const literal = cells[clause + HEADER + index];
      if (values[literal] !== OPEN && levels[literal >> 1] === 0) {
        if (values[literal] === TRUE) return 0;
        if (index >= 2) continue;
      }
      cells[target + HEADER + size++] = literal;
    }
    cells[target + SIZE] = size;
    return size;
  }

  #addBinary(first: Literal, second: Literal): number {
    this.#binaries.push(first, second);
    this.#binaries.push(second, first);
    this.#newBinaries++;
    return (second << 2) | BY_LITERAL;
  }

  #attach(clause: number): void {
    const cells = this.arena.items;
    cells[clause + CURSOR] = 2;
    if (cells[clause + GLUE] !== PERMANENT) this.learntCount++;
    this.#watches.pushPair(cells[clause + HEADER], clause, cells[clause + HEADER + 1]);
    this.#watches.pushPair(cells[clause + HEADER + 1], clause, cells[clause + HEADER]);
  }

  /** Swaps the best watch from `slot` on into it: a literal that is not false, or else the latest. */
  #bringForward({ items, length }: IntList, slot: number): void {
    const { values, positions } = this.#trail;
    for (let index = slot + 1; index < length && values[items[slot]] === FALSE; index++) {
      const literal = items[index];
      if (values[literal] === FALSE && positions[literal >> 1] < positions[items[slot] >> 1]) {
        continue;
      }
      items[index] = items[slot];
      items[slot] = literal;
    }
  }

  #fail(cells: Int32Array, start: number, end: number): void {
    const conflict = this.#trail.fail();
    for (let at = start; at < end; at++) conflict.push(cells[at]);
  }

  #propagateBinaries(falsified: Literal): boolean {
    const trail = this.#trail;
    const { values } = trail;
    const { pool, bounds } = this.#binaries;
    const start = bounds[falsified << 2];
    const end = bounds[(falsified << 2) + 1];
    trail.work += 1 + ((end - start) >> 2);
    for (let at = start; at < end; at++) {
      const implied = pool[at];
      const value = values[implied];
      if (value === OPEN) trail.assign(implied, (falsified << 2) | BY_LITERAL);
      else if (value === FALSE) {
        trail.fail().push(implied);
        trail.conflict.push(falsified);
        return false;
      }
    }
    return true;
  }

  #propagateWatches(falsified: Literal): boolean {
    const watches = this.#watches;
    const { bounds } = watches;
    let read = bounds[falsified << 2];
    const end = bounds[(falsified << 2) + 1];
    if (read === end) return true;
    const trail = this.#trail;
    const { values } = trail;
    const cells = this.arena.items;
    let { pool } = watches;
    let write = read;
    trail.work += (end - read) >> 2;

    while (read < end) {
      const clause = pool[read];
      const blocker = pool[read + 1];
      read += 2;
      if (values[blocker] === TRUE) {
        pool[write] = clause;
        pool[write + 1] = blocker;
        write += 2;
        continue;
      }
      const first = clause + HEADER;
      const other = cells[first] ^ cells[first + 1] ^ falsified;
      const otherValue = values[other];
      if (otherValue !== TRUE) {
        const last = first + cells[clause + SIZE];
        const cursor = first + cells[clause + CURSOR];
        let at = cursor;
        while (at < last && values[cells[at]] === FALSE) at++;
        if (at === last) {
          at = first + 2;
          while (at < cursor && values[cells[at]] === FALSE) at++;
          if (at === cursor) at = last;
        }
        cells[first] = other;
        if (at < last) {
          const replacement = cells[at];
          cells[first + 1] = replacement;
          cells[at] = falsified;
          cells[clause + CURSOR] = at - first;
          watches.pushPair(replacement, clause, other);
          pool = watches.pool;
          continue;
        }
        cells[first + 1] = falsified;
        if (otherValue === FALSE) {
          this.#fail(cells, first, last);
          cells[clause + ACTIVITY]++;
          for (read -= 2; read < end; read++) pool[write++] = pool[read];
          bounds[(falsified << 2) + 1] = write;
          return false;
        }
        trail.assign(other, (clause << 2) | BY_CLAUSE);
      }
      pool[write] = clause;
      pool[write + 1] = other;
      write += 2;
    }
    bounds[(falsified << 2) + 1] = write;
    return true;
  }
}
