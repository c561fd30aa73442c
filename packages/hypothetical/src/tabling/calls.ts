/** Asking a table for tuples, from inside a join or from outside. */
import type { Task } from "@nonmono/core";
import {
  FAILED,
  type Frame,
  firstSlots,
  type Match,
  PAUSED,
  type Planned,
  type Slot,
  SOLVED,
  type Status,
  type Step,
  type TermId,
} from "@nonmono/fixpoint/internal";
import type { Evaluation } from "../evaluation.js";
import { type Adornment, boundOf } from "../rules/rule.js";
import type { Component } from "./component.js";
import type { Table } from "./table.js";

/** The place of a call in a join. */
export interface Site {
  readonly component: Component;
  readonly match: Match;
  readonly planned: Planned;
  readonly frame: Frame;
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
  const { component, match, planned, frame } = site;
  return afterCall(table, site, false, table.scan(match, planned, frame, component.evaluation));
}

export function absenceStep(table: Table, site: Site): Step {
  const { component, match, planned, frame } = site;
  const scan = table.scan(match, planned, frame, component.evaluation);
  return afterCall(table, site, true, { first: () => (scan.first() === SOLVED ? FAILED : SOLVED) });
}

function afterCall(table: Table, site: Site, needsAll: boolean, step: Step): Step {
  if (!table.component) return step;
  const { match, frame, adornment } = site;
  const inputs = boundOf(match.slots, adornment);
  return new PreparedStep(() => call(table, adornment, frame, inputs, needsAll), step);
}

/** The work that is left before the table has the tuples for a call. Mostly there is none. */
function call(
  table: Table,
  adornment: Adornment,
  frame: Frame,
  inputs: readonly Slot[],
  needsAll: boolean,
): Task<void> | undefined {
  const { component } = table;
  if (!component) return undefined;
  const { stack } = component.evaluation;
  component.take(table, adornment, frame, inputs);
  return stack.isSettled(component) ? undefined : stack.call(component, needsAll);
}

export interface Request {
  readonly adornment: Adornment;
  /** Those of the bound arguments. */
  readonly values: readonly TermId[];
  /** Whether the caller concludes something from a tuple that is missing. */
  readonly needsAll: boolean;
}

/** Shows `visit` each tuple that fits the request, in an array that the next one overwrites. */
export function* tuplesOf(
  evaluation: Evaluation,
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

  constructor(evaluation: Evaluation, table: Table, request: Request) {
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
    this.#scan = table.scan(
      match,
      { premise: match, free, boundInside: [] },
      this.tuple,
      evaluation,
    );
  }

  /** Must come first, unless the table is complete. */
  *prepare(): Task<void> {
    const { adornment, needsAll } = this.#request;
    const work = call(this.#table, adornment, this.tuple, this.#inputs, needsAll);
    if (work) yield* work;
  }

  advance(): boolean {
    const status = this.#hasStarted ? this.#scan.next?.() : this.#scan.first();
    this.#hasStarted = true;
    return status === SOLVED;
  }
}
