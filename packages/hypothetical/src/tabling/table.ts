/**
 * The tuples of one predicate in one context, as far as they have been asked for.
 *
 * The program's facts stay where they are, and the table sees them through its exceptions. Only
 * what rules and premises add is stored here. Where duplicates count, a last column names the fact
 * or the derivation that a tuple comes from.
 */

import { IntList } from "@nonmono/base/internal";
import type { Meter, Task, Truth } from "@nonmono/core";
import {
  ABSENT,
  FAILED,
  type Frame,
  firstSlots,
  type Match,
  matchStep,
  type Planned,
  Predicate,
  type Slot,
  SOLVED,
  type Status,
  type Step,
  type TermStore,
} from "@nonmono/fixpoint/internal";
import { FALSE, TRUE, UNDEFINED } from "@nonmono/ground/internal";
import type { Adornment, PredicateSymbol } from "@nonmono/rules/internal";
import type { Exception } from "../contexts/exception.js";
import type { Facts } from "../facts.js";

/** A call, with the slots of a frame that hold the arguments which it gives. */
export interface Invocation {
  readonly adornment: Adornment;
  readonly inputs: readonly Slot[];
  /** Whether the caller concludes something from a tuple that is missing. */
  readonly needsAll: boolean;
}

/** What derives the tuples of a table. */
export interface Producer {
  /** The work that is left before the table has the tuples for a call. Mostly there is none. */
  call(table: Table, call: Invocation, frame: Frame): Task<void> | undefined;
}

/** The rows with one truth value, or all that are not false. */
export type Rows = Truth | "holding";

const VALUES: Readonly<Record<Truth, number>> = { true: TRUE, false: FALSE, undefined: UNDEFINED };

const NO_ROWS: Step = { first: () => FAILED };

/** An atom at its place in a join. */
export interface Scanning {
  readonly match: Match;
  readonly planned: Planned;
  readonly frame: Frame;
}

interface Joining {
  readonly store: TermStore;
  readonly meter: Meter;
}

interface Contents {
  readonly facts?: Facts;
  readonly exceptions?: readonly Exception[];
  /** Whether the predicate is three-valued. It then has all its tuples in `derived`. */
  readonly isOpen?: boolean;
}

export class Table {
  readonly predicate: PredicateSymbol;
  readonly facts: Predicate | undefined;
  readonly derived: Predicate;
  /** Of a three-valued predicate, the values of the first rows. The others are still being solved. */
  readonly values: IntList | undefined;
  /** Once it has all its tuples, there is none. */
  producer: Producer | undefined;
  /** The calls so far: for each adornment, the values that they gave. */
  readonly calls: Map<Adornment, Predicate> = new Map();
  readonly #exceptions: readonly Exception[];
  readonly #deleted: ReadonlySet<number> | undefined;
  readonly #columns: readonly Slot[];

  constructor(predicate: PredicateSymbol, width: number, contents: Contents) {
    const { facts, exceptions = [], isOpen } = contents;
    this.predicate = predicate;
    this.facts = facts?.rows;
    this.derived = new Predicate({ ...predicate.signature, arity: width }, 0);
    this.values = isOpen ? new IntList() : undefined;
    this.#exceptions = exceptions;
    this.#deleted = facts?.deleted;
    this.#columns = firstSlots(width);
  }

  /** The one relation that holds just its tuples, if there is one and it is complete. */
  get whole(): Predicate | undefined {
    if (this.producer || this.values) return undefined;
    if (!this.facts) return this.derived;
    return this.derived.relation.size === 0 && this.#exceptions.length === 0 && !this.#deleted?.size
      ? this.facts
      : undefined;
  }

  /** The relation that tells best how many tuples a scan will meet. */
  get largest(): Predicate {
    const { facts, derived } = this;
    return facts && facts.relation.size > derived.relation.size ? facts : derived;
  }

  /** How many rows of a three-valued table have their value. */
  get valued(): number {
    return this.values?.length ?? 0;
  }

  valueAt(row: number): number {
    if (!this.values) return TRUE;
    return row < this.values.length ? this.values.items[row] : UNDEFINED;
  }

  hasFact(frame: Frame, slots: readonly Slot[]): boolean {
    const row = this.facts?.relation.find(frame, slots) ?? ABSENT;
    return row !== ABSENT && this.#sees(row);
  }

  /** A step that matches an atom against the tuples that are there when it is entered. */
  scan({ match, planned, frame }: Scanning, { store, meter }: Joining, rows: Rows): Step {
    const over = (predicate: Predicate): Step =>
      matchStep({ ...match, predicate }, planned, "all", frame, store, meter);
    if (this.values) {
      const isWanted = (): boolean => {
        const value = this.valueAt(frame[match.row]);
        return rows === "holding" ? value !== FALSE : value === VALUES[rows];
      };
      return new LayeredScan(over(this.derived), isWanted, NO_ROWS);
    }
    if (rows === "false" || rows === "undefined") return NO_ROWS;
    if (!this.facts) return over(this.derived);
    return new LayeredScan(
      over(this.facts),
      () => this.#sees(frame[match.row]),
      over(this.derived),
    );
  }

  #sees(row: number): boolean {
    if (!this.facts || this.#deleted?.has(row)) return false;
    const { cells, arity } = this.facts.relation;
    for (const exception of this.#exceptions) {
      if (exception.matches(cells, row * arity, this.#columns)) return false;
    }
    return true;
  }
}

/** The rows of the lower step that pass a test, and then those of the upper one. */
class LayeredScan implements Step {
  readonly #lower: Step;
  readonly #passes: () => boolean;
  readonly #upper: Step;
  #isInUpper = false;

  constructor(lower: Step, passes: () => boolean, upper: Step) {
    this.#lower = lower;
    this.#passes = passes;
    this.#upper = upper;
  }

  first(): Status {
    this.#isInUpper = false;
    return this.#seek(this.#lower.first());
  }

  next(): Status {
    if (this.#isInUpper) return this.#upper.next?.() ?? FAILED;
    return this.#seek(this.#lower.next?.());
  }

  #seek(first: Status | undefined): Status {
    for (let status = first; status === SOLVED; status = this.#lower.next?.()) {
      if (this.#passes()) return SOLVED;
    }
    this.#isInUpper = true;
    return this.#upper.first();
  }
}
