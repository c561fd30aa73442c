/**
 * Keeps the results of one aggregate right: a row for each group that has been called for. A count,
 * a sum of integers and an extreme that stays follow from the old result and the answers that came
 * and went. Any other result is found again from its group.
 */

import type { Task } from "@nonmono/core";
import {
  ABSENT,
  type Context,
  extremeOf,
  type Frame,
  firstSlots,
  NO_TERM,
  Relation,
  type Slot,
  type TermId,
  type TermStore,
  weightOf,
} from "@nonmono/fixpoint/internal";
import { Groups } from "@nonmono/hypothetical/internal";
import {
  boundOf,
  type PredicateSymbol,
  type SummaryFunction,
  type Summation,
} from "@nonmono/rules/internal";
import { Calls, type Guard } from "./calls.js";
import { callStep, type Maintainer, type Scope, type Source } from "./scope.js";
import { Selector } from "./selector.js";
import { type Changes, Table } from "./table.js";

export class Aggregation implements Maintainer {
  readonly level: number;
  readonly source: Source;
  hasWork: boolean = false;
  readonly #summation: Summation;
  readonly #scope: Scope;
  readonly #answers: Source;
  /** The columns of the parameters and the keys, in both tables. */
  readonly #key: readonly Slot[];
  readonly #members: Selector;
  readonly #results: Selector;
  readonly #pending: (readonly [Guard, row: number])[] = [];
  readonly #askers = new Map<Guard, Asker>();

  constructor(predicate: PredicateSymbol, summation: Summation, scope: Scope) {
    const inputs = summation.parameters + summation.keys;
    const calls = new Calls(scope.journal, {
      prepare: () => {},
      take: (guard, row) => {
        this.#pending.push([guard, row]);
        this.hasWork = true;
        scope.wake(this);
      },
    });
    const table = new Table(scope.journal, { arity: predicate.arity });
    const { store } = scope.joins.database;
    this.level = scope.strata.levelOf(predicate);
    this.source = { table, derivation: { calls, maintainer: this }, inputs };
    this.#summation = summation;
    this.#scope = scope;
    this.#answers = scope.sourceOf(summation.predicate);
    this.#key = firstSlots(inputs);
    this.#members = new Selector(this.#answers.table, this.#key, store);
    this.#results = new Selector(table, this.#key, store);
    scope.watch(this.#answers.table, this);
  }

  *work(): Task<void> {
    for (let next = this.#pending.pop(); next; next = this.#pending.pop()) {
      const [guard, row] = next;
      const given = guard.table.rows.relation.tuple(row);
      const { call, selector } = this.#askerFor(guard);
      yield* call(given) ?? [];

      const groups = new Relation(this.#key.length);
      // With no key there is one group, even where the goal has no answer.
      if (this.#summation.keys === 0) groups.insert(given, this.#key);
      selector.forEach(given, firstSlots(given.length), (answer) => {
        groups.insert(this.#answerAt(answer), this.#key);
      });
      for (let group = 0; group < groups.size; group++) {
        const key = groups.tuple(group);
        if (this.#resultFor(key) === ABSENT) yield* this.#summarise(key);
      }
    }
    this.hasWork = false;
  }

  *maintain(): Task<void> {
    const changes = this.#scope.changesOf(this.#answers.table);
    const groups = new Relation(this.#key.length);
    const changed: Record<keyof Changes, number[]>[] = [];
    for (const side of ["added", "removed"] as const) {
      for (const row of changes?.[side].view() ?? []) {
        const group = groups.insert(this.#answerAt(row), this.#key);
        changed[group] ??= { added: [], removed: [] };
        changed[group][side].push(row);
      }
    }

    const { table } = this.source;
    for (const [group, { added, removed }] of changed.entries()) {
      const key = groups.tuple(group);
      const old = this.#resultFor(key);
      const size = old === ABSENT ? 0 : table.countOf(old) + added.length - removed.length;
      const next = size > 0 ? this.#advanced(old, size, added, removed) : undefined;
      if (old !== ABSENT) table.lower(old);
      if (next) this.#store(next, size);
      else yield* this.#summarise(key);
      if (this.#scope.joins.meter.tick(added.length + removed.length)) yield;
    }
  }

  reset(): void {
    this.#pending.length = 0;
    this.hasWork = false;
  }

  #askerFor(guard: Guard): Asker {
    const known = this.#askers.get(guard);
    if (known) return known;
    const { table } = this.#answers;
    const adornment = guard.adornment.slice(0, this.#key.length).padEnd(table.arity, "f");
    const columns = boundOf(this.#key, adornment);
    const asker = {
      call: callStep(this.#answers, adornment, firstSlots(columns.length), this.#scope),
      selector: new Selector(table, columns, this.#scope.joins.database.store),
    };
    this.#askers.set(guard, asker);
    return asker;
  }

  #answerAt(row: number): Int32Array {
    return this.#answers.table.rows.relation.tuple(row);
  }

  #resultFor(key: Frame): number {
    let found = ABSENT;
    this.#results.some(key, this.#key, (row) => {
      found = row;
      return true;
    });
    return found;
  }

  *#summarise(key: Frame): Task<void> {
    const { joins } = this.#scope;
    const groups = new Groups(this.#summation, joins);
    if (this.#summation.keys === 0) groups.open(key);
    let size = 0;
    this.#members.forEach(key, this.#key, (row) => {
      groups.add(this.#answerAt(row));
      size++;
    });
    for (const result of groups.rows()) this.#store(result, size);
    if (joins.meter.tick(1 + size)) yield;
  }

  /** The count of its row is the size of the group. */
  #store(result: Int32Array, size: number): void {
    const { table } = this.source;
    const row = table.rowOf(result, firstSlots(result.length));
    table.setCount(row, size);
    table.raise(row);
    this.#scope.joins.meter.grow();
  }

  /** The new result, if the old one and the change are enough to tell. */
  #advanced(
    old: number,
    size: number,
    added: readonly number[],
    removed: readonly number[],
  ): Int32Array | undefined {
    const { joins } = this.#scope;
    const result = this.source.table.rows.relation.tuple(old).slice();
    for (const [index, name] of this.#summation.functions.entries()) {
      const column = this.#key.length + index;
      const weightsOf = (rows: readonly number[]): TermId[] =>
        rows
          .map((row) => this.#answerAt(row)[column])
          .map((value) => weightIn(value, name, this.#summation, joins))
          .filter((weight) => weight !== NO_TERM);
      const change = { size, added: weightsOf(added), removed: weightsOf(removed) };
      result[column] = advanced(name, result[column], change, joins.database.store);
    }
    return result.includes(NO_TERM) ? undefined : result;
  }
}

interface Asker {
  call(given: Frame): Task<void> | undefined;
  readonly selector: Selector;
}

interface GroupChange {
  readonly size: number;
  readonly added: readonly TermId[];
  readonly removed: readonly TermId[];
}

function weightIn(
  value: TermId,
  name: SummaryFunction,
  { place }: Summation,
  joins: Context,
): TermId {
  if (typeof name === "string") return value;
  return weightOf(name.overTuples, joins.database.store.partsOf(value).at(0), place, joins);
}

/** `NO_TERM` where the whole group must be read. */
function advanced(
  summary: SummaryFunction,
  old: TermId,
  { size, added, removed }: GroupChange,
  store: TermStore,
): TermId {
  const name = typeof summary === "string" ? summary : summary.overTuples;
  if (name === "count") return store.integer(size);
  if (name === "min" || name === "max") {
    if (removed.includes(old)) return NO_TERM;
    return added.reduce((sofar, each) => extremeOf(store, name, sofar, each), old);
  }

  const numbers = [old, ...added, ...removed].map((each) =>
    store.kindOf(each) === "integer" ? Number(store.numberOf(each)) : Number.NaN,
  );
  const magnitude = numbers.reduce((sum, each) => sum + Math.abs(each), 0);
  if (name === "avg" || !Number.isSafeInteger(magnitude)) return NO_TERM;
  return store.integer(numbers.reduce((sum, each, at) => sum + (at > added.length ? -each : each)));
}
