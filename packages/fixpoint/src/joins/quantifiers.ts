/** What every evaluator needs for aggregates and conditional literals. */

import type { Task } from "@nonmono/core";
import type { AggregateFunction, Place } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import { type Aggregation, type Element, type Premise, slotsOf } from "../clauses/clause.js";
import type { Context } from "../context.js";
import { exact } from "../storage/arithmetic.js";
import { type Frame, Relation, type Slot } from "../storage/relation.js";
import { type Functor, NO_TERM, type TermId } from "../storage/terms.js";
import { conclude, type Join } from "./join.js";
import type { Joiner } from "./joiner.js";

/**
 * Remembers a quantifier's result for each value of its global variables. Most joins never return
 * to a value, so until one does, only the latest result is kept. It works in a frame of its own,
 * so that it may run at any point of the outer join.
 */
export class Memo<Result> {
  readonly inner: Joiner;
  readonly #outer: Frame;
  readonly #key: readonly Slot[];
  readonly #keys: Relation;
  readonly #entries = new Map<number, { readonly version: number; readonly result: Result }>();
  #hasReturned = false;

  constructor(outer: Joiner, key: readonly Slot[]) {
    this.inner = outer.fork();
    this.#outer = outer.frame;
    this.#key = key;
    this.#keys = new Relation(key.length);
  }

  /** A result is kept for as long as `version` stays the same. */
  *get(evaluate: () => Task<Result>, version: number = 0): Task<Result> {
    const latest = this.#keys.size - 1;
    const row = this.#keys.insert(this.#outer, this.#key);
    const known = this.#entries.get(row);
    if (known?.version === version) return known.result;

    this.#hasReturned ||= row < latest;
    if (!this.#hasReturned) this.#entries.delete(latest);
    for (const slot of this.#key) this.inner.frame[slot] = this.#outer[slot];
    const result = yield* evaluate();
    this.#entries.set(row, { version, result });
    return result;
  }
}

/** The slots that have values once a condition has a solution. */
export function boundAfter(condition: readonly Premise[], key: readonly Slot[]): Slot[] {
  return [...key, ...condition.flatMap(slotsOf)];
}

/**
 * Gets each tuple of an element, as one term, with its weight. For a count that is 1. A tuple that
 * cannot come a second time is not worth making, and is `NO_TERM`.
 */
export type TupleSink = (tuple: TermId, weight: TermId) => void;

/** A join for each element. A tuple with no weight that the function can use is left out. */
export function elementJoins(
  aggregation: Aggregation,
  joiner: Joiner,
  sinkFor: (element: Element) => TupleSink,
): Join[] {
  const { frame, context } = joiner;
  const { store } = context.database;
  const { function: name, place, key } = aggregation;
  const functors = new Map<Functor, number>();
  for (const { functor } of aggregation.elements)
    functors.set(functor, (functors.get(functor) ?? 0) + 1);
  return aggregation.elements.map((element) => {
    const { functor, tuple, premises } = element;
    const sink = sinkFor(element);
    const isUnique =
      functors.get(functor) === 1 && isDecisive(element, key, joiner.clause.template);
    const visit = (): void => {
      const weight = weightOf(name, frame[tuple[0]], place, context);
      if (weight === NO_TERM) return;
      sink(isUnique ? NO_TERM : store.compound(functor, frame, tuple), weight);
    };
    return joiner.join(premises, conclude(visit), { bound: key });
  });
}

/** Whether the tuple tells which solution of the element's condition it comes from. */
function isDecisive(
  { tuple, premises }: Element,
  key: readonly Slot[],
  template: readonly TermId[],
): boolean {
  const known = new Set([...tuple, ...key]);
  const isKnown = (slot: Slot): boolean => known.has(slot) || template[slot] !== NO_TERM;
  return premises.every((premise) => {
    const isFunction = premise.kind === "operate" || premise.kind === "compose";
    if (isFunction && premise.args.every(isKnown)) known.add(premise.result);
    if (premise.kind === "match") return premise.slots.every(isKnown);
    return premise.kind === "range" ? isKnown(premise.result) : premise.kind !== "call";
  });
}

/** The weight of a tuple with this first term, or `NO_TERM` where the function leaves it out. */
export function weightOf(
  name: AggregateFunction,
  first: TermId | undefined,
  place: Place | undefined,
  context: Context,
): TermId {
  const { store } = context.database;
  if (name === "count") return store.integer(1);
  const isSum = name === "sum" || name === "sum+";
  if (first === undefined || (isSum && store.kindOf(first) !== "integer")) {
    if (first !== undefined) expectInteger(first, place, context);
    const what = first === undefined ? "an empty tuple" : `the weight ${context.print(first)}`;
    context.note("ignored-tuple", place, () => `#${name} ignores ${what}`);
    return NO_TERM;
  }
  return name === "sum+" && exact(store, first, place) < 0 ? NO_TERM : first;
}

/** Clingo's aggregates pass over what is no integer, and must not where they stand for Datalog's. */
export function expectInteger(term: TermId, place: Place | undefined, context: Context): void {
  const { store } = context.database;
  if (store.dialect !== "datalog" || store.kindOf(term) === "integer") return;
  const message = `under this semantics an aggregate takes integers only, and here it meets ${context.print(term, "datalog")}`;
  throw programError("type-error", message, place, "perfect takes floats too");
}
