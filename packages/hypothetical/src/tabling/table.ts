/**
 * The tuples of one predicate in one context, as far as they have been asked for.
 *
 * The program's facts stay where they are, and the table sees them through its exceptions. Only
 * what rules and premises add is stored here. Where duplicates count, a last column names the fact
 * or the derivation that a tuple comes from.
 */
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
} from "@nonmono/fixpoint/internal";
import type { Exception } from "../contexts/exception.js";
import type { Evaluation } from "../evaluation.js";
import type { Facts } from "../facts.js";
import type { Adornment } from "../rules/rule.js";
import type { PredicateSymbol } from "../rules/symbols.js";
import type { Component } from "./component.js";

export class Table {
  readonly predicate: PredicateSymbol;
  readonly facts: Predicate | undefined;
  readonly derived: Predicate;
  /** What derives its tuples. Once it has them all, nothing does. */
  component: Component | undefined;
  /** The calls so far: for each adornment, the values that they gave. */
  readonly calls: Map<Adornment, Predicate> = new Map();
  readonly #exceptions: readonly Exception[];
  readonly #deleted: ReadonlySet<number> | undefined;
  readonly #columns: readonly Slot[];

  constructor(
    predicate: PredicateSymbol,
    width: number,
    facts?: Facts,
    exceptions: readonly Exception[] = [],
  ) {
    this.predicate = predicate;
    this.facts = facts?.rows;
    this.derived = new Predicate({ ...predicate.signature, arity: width }, 0);
    this.#exceptions = exceptions;
    this.#deleted = facts?.deleted;
    this.#columns = firstSlots(width);
  }

  /** The one relation that holds just its tuples, if there is one and it is complete. */
  get whole(): Predicate | undefined {
    if (this.component) return undefined;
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

  hasFact(frame: Frame, slots: readonly Slot[]): boolean {
    const row = this.facts?.relation.find(frame, slots) ?? ABSENT;
    return row !== ABSENT && this.#sees(row);
  }

  /** A step that matches an atom against the tuples that are there when it is entered. */
  scan(match: Match, planned: Planned, frame: Frame, { store, meter }: Evaluation): Step {
    const over = (predicate: Predicate): Step =>
      matchStep({ ...match, predicate }, planned, "all", frame, store, meter);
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
