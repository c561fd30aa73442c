/** The tables of mutually recursive predicates in one context, which are filled together. */

import type { Task } from "@nonmono/core";
import { ABSENT, type Frame, Predicate, Saturation } from "@nonmono/fixpoint/internal";
import {
  type Adornment,
  allFree,
  columnVariables,
  type PredicateSymbol,
  type Rule,
} from "@nonmono/rules/internal";
import type { Context } from "../contexts/context.js";
import type { Graph } from "../contexts/graph.js";
import type { Theory } from "../contexts/theory.js";
import { isWholeCheaper, Spending } from "./coverage.js";
import { Residual } from "./residual.js";
import type { ComponentScope, Scope } from "./scope.js";
import type { Worker } from "./stack.js";
import { derivationsOf } from "./supplementary.js";
import { type Invocation, type Producer, Table } from "./table.js";

/** A rule costs about as much to compile as this many tuples to join. */
const RULE_WORK = 64;

export class Component implements ComponentScope, Producer, Worker {
  readonly evaluation: Scope;
  readonly theory: Theory;
  readonly graph: Graph;
  readonly tables: Map<PredicateSymbol, Table> = new Map();
  hasWork: boolean = false;
  readonly #saturation: Saturation;
  /** Where its predicates are three-valued. */
  readonly #residual: Residual | undefined;
  /** Semi-naive evaluation needs all tuples of a predicate in one relation, and so do truth values. */
  readonly #copiesFacts: boolean;
  readonly #uncompiled: (readonly [Table, Adornment])[] = [];
  /** The tables that have been asked for all their tuples. */
  readonly #wholes = new Set<Table>();
  readonly #spending = new Spending();

  constructor(evaluation: Scope, context: Context, member: PredicateSymbol) {
    const theory = evaluation.theoryOf(context);
    const graph = evaluation.graphOf(context);
    this.evaluation = evaluation;
    this.theory = theory;
    this.graph = graph;
    this.#saturation = new Saturation(evaluation.joins);

    const isOpen = graph.isOpen(member);
    this.#copiesFacts = isOpen || graph.isRecursive(member);
    for (const predicate of graph.componentOf(member)) {
      const table = this.#copiesFacts
        ? new Table(predicate, this.#widthOf(predicate), { isOpen })
        : this.#factsOf(predicate);
      if (theory.rulesOf(predicate).length > 0) table.producer = this;
      this.tables.set(predicate, table);
    }
    this.#residual = isOpen ? new Residual(evaluation, [...this.tables.values()]) : undefined;
  }

  call(table: Table, call: Invocation, frame: Frame): Task<void> | undefined {
    const { stack } = this.evaluation;
    this.#take(table, call, frame);
    return stack.isSettled(this) ? undefined : stack.call(this, call.needsAll);
  }

  callsTo(table: Table, adornment: Adornment): Predicate {
    let calls = table.calls.get(adornment);
    if (calls) return calls;
    const arity = adornment.replaceAll("f", "").length;
    calls = new Predicate({ ...table.predicate.signature, arity }, 0);
    table.calls.set(adornment, calls);
    if (arity === 0) this.#wholes.add(table);
    this.#uncompiled.push([table, adornment]);
    this.hasWork = true;
    return calls;
  }

  *work(): Task<void> {
    const { meter } = this.evaluation;
    const start = meter.steps;
    while (this.hasWork) {
      for (let next = this.#uncompiled.pop(); next; next = this.#uncompiled.pop()) {
        yield* this.#compile(...next);
      }
      this.hasWork = false;
      yield* this.#saturation.run();
    }
    if (this.#residual) yield* this.#residual.solve();
    this.#spending.steps += meter.steps - start;
  }

  reconsider(): void {
    this.#saturation.startOver();
    this.hasWork = true;
  }

  settle(): void {
    for (const table of this.#wholes) table.producer = undefined;
  }

  /** Takes a call, unless an earlier one covers it. */
  #take(table: Table, { adornment, inputs }: Invocation, frame: Frame): void {
    if (this.#wholes.has(table)) return;
    const { relation } = this.callsTo(table, adornment);
    if (inputs.length === 0 || relation.find(frame, inputs) !== ABSENT) return;

    const spending = this.#spending;
    spending.calls++;
    if (
      spending.isDue() &&
      isWholeCheaper(table.predicate, adornment, relation.size, spending, this)
    ) {
      this.callsTo(table, allFree(table.predicate.arity));
      return;
    }
    relation.insert(frame, inputs);
    this.evaluation.meter.grow();
    this.hasWork = true;
  }

  *#compile(table: Table, adornment: Adornment): Task<void> {
    const { predicate } = table;
    const target = { component: this, residual: this.#residual, table, adornment };
    for (const inForce of this.theory.rulesOf(predicate)) {
      this.#saturation.add(derivationsOf(target, inForce));
      if (this.evaluation.meter.tick(RULE_WORK)) yield;
    }
    if (!this.#copiesFacts || !this.evaluation.base.facts.has(predicate)) return;
    const copying = { rule: copyRule(predicate), number: -1, exceptions: [], copies: 1 };
    this.#saturation.add(derivationsOf(target, copying, this.#factsOf(predicate)));
  }

  #factsOf(predicate: PredicateSymbol): Table {
    const facts = this.evaluation.base.facts.get(predicate);
    const exceptions = this.theory.exceptionsTo(predicate);
    return new Table(predicate, this.#widthOf(predicate), { facts, exceptions });
  }

  #widthOf({ arity }: PredicateSymbol): number {
    return this.evaluation.base.hasDuplicates ? arity + 1 : arity;
  }
}

function copyRule(predicate: PredicateSymbol): Rule {
  const args = columnVariables(predicate.arity);
  return { head: predicate, args, body: [{ kind: "read", predicate, args }], owner: predicate };
}
