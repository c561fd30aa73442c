/**
 * The state of one question: its contexts and their tables. None of it outlives the answers.
 *
 * A table belongs to the least context that has all the changes it can depend on. So contexts share
 * each table that their differences do not touch, with each other and with the loaded database.
 */

import type { Meter, Run } from "@nonmono/core";
import type { Predicate, TermStore } from "@nonmono/fixpoint/internal";
import { Database, Context as Joins } from "@nonmono/fixpoint/internal";
import {
  type Assumption,
  instanceOf,
  type Modes,
  type PredicateSymbol,
} from "@nonmono/rules/internal";
import type { Diagnostic } from "@nonmono/syntax";
import type { Base } from "./base.js";
import { type Context, Contexts } from "./contexts/context.js";
import type { Binding } from "./contexts/exception.js";
import { Graph } from "./contexts/graph.js";
import { Theory } from "./contexts/theory.js";
import { Component } from "./tabling/component.js";
import type { Scope } from "./tabling/scope.js";
import { Stack } from "./tabling/stack.js";
import type { Table } from "./tabling/table.js";

const MOST_WARNINGS = 20;

/** Above the number of any premise that is written. */
const FIRST_INSTANCE = 2 ** 26;

export class Evaluation implements Scope {
  readonly base: Base;
  readonly store: TermStore;
  readonly meter: Meter;
  readonly joins: Joins;
  readonly modes: Modes;
  readonly stack: Stack;
  readonly contexts: Contexts = new Contexts();
  readonly #run: Run;
  readonly #theories = new Map<Context, Theory>();
  readonly #graphs = new Map<Context, Graph>();
  readonly #tables = new Map<PredicateSymbol, Map<Context, Table>>();
  readonly #instances = new Map<string, Assumption>();
  readonly #warned = new Set<string>();

  constructor(base: Base, run: Run) {
    this.base = base;
    this.store = base.store;
    this.meter = run.meter;
    this.joins = new Joins(run, new Database(base.store));
    this.modes = base.rules.freshModes();
    this.stack = new Stack(run.meter, base.constraints[0]?.written.place);
    this.#run = run;
  }

  theoryOf(context: Context): Theory {
    const theory = this.#theories.get(context) ?? new Theory(this.base, context);
    this.#theories.set(context, theory);
    return theory;
  }

  /** Contexts with the same outline share one. */
  graphOf(context: Context): Graph {
    const known = this.#graphs.get(context);
    if (known) return known;
    const outline = this.contexts.outline(context);
    const graph = this.#graphs.get(outline) ?? new Graph(this.theoryOf(outline), this.meter);
    this.#graphs.set(outline, graph).set(context, graph);
    return graph;
  }

  tableOf(predicate: PredicateSymbol, context: Context): Table {
    const tables = this.#tablesOf(predicate);
    const table =
      tables.get(context) ?? this.#homeTable(predicate, this.#homeOf(predicate, context));
    tables.set(context, table);
    return table;
  }

  relationsOf(predicate: PredicateSymbol): Predicate[] {
    const facts = this.base.facts.get(predicate)?.rows;
    const tables = [...this.#tablesOf(predicate).values(), this.base.tables.get(predicate)];
    return [...new Set([facts, ...tables.map((table) => table?.derived)])].filter(
      (each) => each !== undefined,
    );
  }

  instanceOf(premise: Assumption, binding: Binding): Assumption {
    if (premise.needs.length === 0) return premise;
    const values = premise.needs.flatMap((name) => binding.get(name) ?? []);
    const key = `${premise.number}:${values}`;
    const known = this.#instances.get(key);
    if (known) return known;
    const terms = values.map((value) => this.joins.database.trees.of(value));
    const instance = instanceOf(premise, terms, FIRST_INSTANCE + this.#instances.size);
    this.#instances.set(key, instance);
    this.meter.grow();
    return instance;
  }

  /** Many contexts may refuse one premise. */
  warn(warning: Diagnostic): void {
    if (this.#warned.has(warning.message) || this.#warned.size === MOST_WARNINGS) return;
    this.#warned.add(warning.message);
    this.#run.report(warning);
  }

  #homeOf(predicate: PredicateSymbol, context: Context): Context {
    if (context.size === 0) return context;
    const { cones } = this.graphOf(context);
    this.meter.charge(context.size);
    return this.contexts.project(context, (changed) => cones.includes(predicate, changed));
  }

  #homeTable(predicate: PredicateSymbol, home: Context): Table {
    const loaded = home.size === 0 ? this.base.tables.get(predicate) : undefined;
    const known = loaded ?? this.#tablesOf(predicate).get(home);
    if (known) return known;

    const component = new Component(this, home, predicate);
    for (const [member, table] of component.tables) this.#tablesOf(member).set(home, table);
    return this.#homeTable(predicate, home);
  }

  #tablesOf(predicate: PredicateSymbol): Map<Context, Table> {
    const tables = this.#tables.get(predicate) ?? new Map<Context, Table>();
    this.#tables.set(predicate, tables);
    return tables;
  }
}
