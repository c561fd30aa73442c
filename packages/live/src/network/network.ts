/**
 * The facts and the derived tables of a live database, and the one way in which they change: a step,
 * which is committed or taken back whole.
 *
 * A table has the tuples that have been called for. After a change of the facts, the maintainers that
 * read a changed table run from the lowest up, so each sees those below it as they were and as they
 * will be. Last come the values of the three-valued rows.
 */

import { CostHeap } from "@nonmono/base/internal";
import { LimitError, type Run, type Task } from "@nonmono/core";
import { finish } from "@nonmono/core/internal";
import { Context, Database } from "@nonmono/fixpoint/internal";
import { type Base, Stack } from "@nonmono/hypothetical/internal";
import {
  Modes,
  makesTerms,
  type PredicateSymbol,
  type Rule,
  Strata,
} from "@nonmono/rules/internal";
import { signatureText } from "@nonmono/syntax/internal";
import { Aggregation } from "./aggregation.js";
import { Component } from "./component.js";
import { FlatRules } from "./flat-rules.js";
import { Relay } from "./relay.js";
import type { Maintainer, Scope, Source } from "./scope.js";
import { type Changes, Journal, Table } from "./table.js";
import { Values } from "./values.js";

export class Network implements Scope {
  readonly base: Base;
  readonly journal: Journal = new Journal();
  readonly joins: Context;
  readonly modes: Modes;
  readonly strata: Strata;
  readonly values: Values;
  stack: Stack;
  readonly #relay: Relay;
  readonly #rules: FlatRules;
  readonly #facts = new Map<string, Table>();
  readonly #sources = new Map<PredicateSymbol, Source>();
  readonly #finite = new WeakMap<PredicateSymbol, boolean>();
  /** Each with the tables that it fills, and those that it reads. */
  readonly #maintainers = new Map<Maintainer, { fills: Table[]; reads: Set<Table> }>();
  readonly #readers = new Map<Table, Set<Maintainer>>();
  readonly #changes = new Map<Table, Changes>();
  readonly #awake = new Set<Maintainer>();

  constructor(base: Base, run: Run) {
    const rules = new FlatRules(base.rules);
    this.base = base;
    this.#rules = rules;
    this.#relay = new Relay(run);
    this.joins = new Context(this.#relay.run, new Database(base.store));
    this.modes = new Modes((predicate) => rules.of(predicate));
    this.strata = new Strata((predicate) => rules.of(predicate));
    this.values = new Values(base.store, this.journal, this.#relay);
    this.stack = new Stack(run.meter, undefined);
  }

  /** Runs a step under a budget. It must be committed or rolled back afterwards, unless it throws. */
  step(run: Run, task: () => Task<void>, atLimit?: () => void): void {
    this.#relay.current = run;
    this.stack = new Stack(run.meter, undefined);
    run.meter.phase = "evaluating";
    try {
      finish(this.stack.run(this.#whole(task())));
    } catch (error) {
      if (error instanceof LimitError) atLimit?.();
      for (const maintainer of this.#maintainers.keys()) maintainer.reset();
      this.journal.rollBack();
      throw error;
    } finally {
      this.#changes.clear();
      this.#awake.clear();
    }
  }

  /** Draws the consequences of the facts that the step has raised and lowered. */
  *propagate(): Task<void> {
    const agenda = new CostHeap();
    const due: Maintainer[] = [];
    const isDue = new Set<Maintainer>();
    const publish = (table: Table): void => {
      const changes = table.changes();
      if (changes.added.length + changes.removed.length === 0) return;
      this.#changes.set(table, changes);
      for (const reader of this.#readers.get(table) ?? []) {
        if (isDue.size < isDue.add(reader).size) agenda.push(due.push(reader) - 1, reader.level);
      }
    };
    for (const table of this.journal.tables) publish(table);
    for (let next = agenda.pop(); next; next = agenda.pop()) {
      const maintainer = due[next.item];
      yield* maintainer.maintain();
      for (const table of this.#partsOf(maintainer).fills) publish(table);
    }
  }

  rulesOf(predicate: PredicateSymbol): readonly Rule[] {
    return this.#rules.of(predicate);
  }

  sourceOf(predicate: PredicateSymbol): Source {
    if (!predicate.isAuxiliary && this.rulesOf(predicate).length === 0) {
      return { table: this.factsOf(predicate) };
    }
    const known = this.#sources.get(predicate);
    if (known) return known;

    const summation = this.#rules.summationOf(predicate);
    const sources = summation
      ? [[predicate, new Aggregation(predicate, summation, this).source] as const]
      : new Component(predicate, this).sources;
    for (const [member, source] of sources) {
      this.#sources.set(member, source);
      if (source.derivation) this.#partsOf(source.derivation.maintainer).fills.push(source.table);
    }
    return this.sourceOf(predicate);
  }

  factsOf({ signature }: Pick<PredicateSymbol, "signature">): Table {
    const { base } = this;
    const key = signatureText(signature);
    const table =
      this.#facts.get(key) ??
      new Table(this.journal, base.factsOf(base.vocabulary.symbol(signature)));
    this.#facts.set(key, table);
    return table;
  }

  isFinite(predicate: PredicateSymbol): boolean {
    const known = this.#finite.get(predicate);
    if (known !== undefined) return known;
    const below = [...this.strata.below([predicate])];
    const makesNone = !below.some((each) => this.rulesOf(each).some(makesTerms));
    this.#finite.set(predicate, makesNone);
    return makesNone;
  }

  watch(table: Table, maintainer: Maintainer): void {
    this.#readers.set(table, (this.#readers.get(table) ?? new Set<Maintainer>()).add(maintainer));
    this.#partsOf(maintainer).reads.add(table);
  }

  changesOf(table: Table): Changes | undefined {
    return this.#changes.get(table);
  }

  wake(maintainer: Maintainer): void {
    this.#awake.add(maintainer);
  }

  /** Drops the tables of a goal's own predicates. Those of the program stay. */
  release(view: PredicateSymbol): void {
    const own = new Set([view]);
    for (const predicate of own) {
      for (const { to } of this.strata.arcsFrom(predicate)) if (to.isAuxiliary) own.add(to);
      const source = this.#sources.get(predicate);
      this.#sources.delete(predicate);
      if (!source?.derivation) continue;
      const { maintainer } = source.derivation;
      for (const table of this.#partsOf(maintainer).reads)
        this.#readers.get(table)?.delete(maintainer);
      this.#maintainers.delete(maintainer);
      this.#readers.delete(source.table);
      this.values.remove(source.table);
    }
  }

  *#whole(task: Task<void>): Task<void> {
    yield* task;
    for (const maintainer of this.#awake) {
      this.#awake.delete(maintainer);
      if (maintainer.hasWork) yield* this.stack.call(maintainer, true);
    }
    yield* this.values.revise();
  }

  #partsOf(maintainer: Maintainer): { fills: Table[]; reads: Set<Table> } {
    const parts = this.#maintainers.get(maintainer) ?? { fills: [], reads: new Set() };
    this.#maintainers.set(maintainer, parts);
    return parts;
  }
}
