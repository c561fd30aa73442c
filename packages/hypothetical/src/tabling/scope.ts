/** What the parts of an evaluation know of the whole, and of the component that they work for. */

import type { Meter } from "@nonmono/core";
import type { Context as Joins, Predicate, TermStore } from "@nonmono/fixpoint/internal";
import type { Adornment, Assumption, Modes, PredicateSymbol } from "@nonmono/rules/internal";
import type { Diagnostic } from "@nonmono/syntax";
import type { Base } from "../base.js";
import type { Context, Contexts } from "../contexts/context.js";
import type { Binding } from "../contexts/exception.js";
import type { Graph } from "../contexts/graph.js";
import type { Theory } from "../contexts/theory.js";
import type { Stack } from "./stack.js";
import type { Table } from "./table.js";

export interface Scope {
  readonly base: Base;
  readonly store: TermStore;
  readonly meter: Meter;
  readonly joins: Joins;
  readonly modes: Modes;
  readonly stack: Stack;
  readonly contexts: Contexts;
  theoryOf(context: Context): Theory;
  graphOf(context: Context): Graph;
  tableOf(predicate: PredicateSymbol, context: Context): Table;
  /** The relations that hold the predicate's tuples so far, in whichever context. */
  relationsOf(predicate: PredicateSymbol): Predicate[];
  /** The same for the same values of the variables that the premise needs. */
  instanceOf(premise: Assumption, binding: Binding): Assumption;
  warn(warning: Diagnostic): void;
}

export interface ComponentScope {
  readonly evaluation: Scope;
  readonly theory: Theory;
  readonly graph: Graph;
  readonly tables: ReadonlyMap<PredicateSymbol, Table>;
  /** The relation of the calls with this adornment. The rules that answer them will be compiled. */
  callsTo(table: Table, adornment: Adornment): Predicate;
}
