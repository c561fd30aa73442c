/** Asking a table for tuples, from inside a join or from outside. */

import type { Task } from "@nonmono/core";
import {
  FAILED,
  firstSlots,
  type Match,
  PAUSED,
  type Slot,
  SOLVED,
  type Status,
  type Step,
  type TermId,
} from "@nonmono/fixpoint/internal";
import { type Adornment, allFree, boundOf, type PredicateSymbol } from "@nonmono/rules/internal";
import type { ComponentScope, Scope } from "./scope.js";
import type { Rows, Scanning, Table } from "./table.js";

/** The place of a call in a join. */
export interface Site extends Scanning {
  readonly component: ComponentScope;
  readonly adornment: Adornment;
}

/** Runs a step, after whatever task `prepare` returns each time it is entered. */
export class PreparedStep implements Step {
  readonly #prepare: () => Task<void> | undefined;
  readonly #step: Step;
  #preparation: Task<void> | undefined;

  constructor(prepare: () => Task<void> | undefined, step: Step) {
    this.#prepare = prepare;
    this.#step = step;
  }

  first(): Status {
    this.#preparation = this.#prepare();
    return this.#preparation ? this.next() : this.#step.first();
  }

  next(): Status {
    if (!this.#preparation) return this.#step.next?.() ?? FAILED;
    if (!this.#preparation.next().done) return PAUSED;
    this.#preparation = undefined;
    return this.#step.first();
  }
}

export function readStep(table: Table, site: Site): Step {
  return afterCall(table, site, false, table.scan(site, site.component.evaluation, "holding"));
}

export function absenceStep(table: Table, site: Site): Step {
  const scan = table.scan(site, site.component.evaluation, "true");
  return afterCall(table, site, true, { first: () => (scan.first() === SOLVED ? FAILED : SOLVED) });
}

function afterCall(table: Table, site: Site, needsAll: boolean, step: Step): Step {
  if (!table.producer) return step;
  const { match, frame, adornment } = site;
  const call = { adornment, inputs: boundOf(match.slots, adornment), needsAll };
  return new PreparedStep(() => table.producer?.call(table, call, frame), step);
}

export interface Request {
  readonly adornment: Adornment;
  /** Those of the bound arguments. */
  readonly values: readonly TermId[];
  /** Whether the caller concludes something from a tuple that is missing. */
  readonly needsAll: boolean;
  /** The default is all that are not false. */
  readonly rows?: Rows;
}

export function wholeOf({ arity }: PredicateSymbol): Request {
  return { adornment: allFree(arity), values: [], needsAll: true };
}

/** Shows `visit` each tuple that fits the request, in an array that the next one overwrites. */
export function* tuplesOf(
  evaluation: Scope,
  table: Table,
  request: Request,
  visit: (tuple: Int32Array) => void,
): Task<void> {
  const cursor = new Cursor(evaluation, table, request);
  yield* cursor.prepare();
  while (cursor.advance()) {
    visit(cursor.tuple);
    if (evaluation.meter.tick()) yield;
  }
}

/** Goes through the tuples that fit a request. */
export class Cursor {
  /** It has one cell more than the table has columns. */
  readonly tuple: Int32Array;
  readonly #table: Table;
  readonly #request: Request;
  readonly #inputs: readonly Slot[];
  readonly #scan: Step;
  #hasStarted = false;

  constructor(evaluation: Scope, table: Table, request: Request) {
    const { derived: predicate } = table;
    const slots = firstSlots(predicate.relation.arity);
    this.#table = table;
    this.#request = request;
    this.#inputs = boundOf(slots, request.adornment);
    this.tuple = new Int32Array(slots.length + 1);
    for (const [index, slot] of this.#inputs.entries()) this.tuple[slot] = request.values[index];

    const row = slots.length;
    const pattern = { predicate, slots, functors: [], inner: [], definitions: [] };
    const match: Match = { kind: "match", ...pattern, row, isComplete: true };
    const free = new Set(slots.filter((slot) => request.adornment[slot] !== "b"));
    const planned = { premise: match, free, boundInside: [] };
    const scanning = { match, planned, frame: this.tuple };
    this.#scan = table.scan(scanning, evaluation, request.rows ?? "holding");
  }

  /** Where the tuple lies in its relation. */
  get row(): number {
    return this.tuple[this.tuple.length - 1];
  }

  /** Must come first, unless the table is complete. */
  *prepare(): Task<void> {
    const { adornment, needsAll } = this.#request;
    const call = { adornment, inputs: this.#inputs, needsAll };
    const work = this.#table.producer?.call(this.#table, call, this.tuple);
    if (work) yield* work;
  }

  advance(): boolean {
    const status = this.#hasStarted ? this.#scan.next?.() : this.#scan.first();
    this.#hasStarted = true;
    return status === SOLVED;
  }
}
