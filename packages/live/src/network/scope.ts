/** What the parts of a network know of each other. */

import type { Task } from "@nonmono/core";
import type { Context, Frame, Slot } from "@nonmono/fixpoint/internal";
import type { Stack, Worker } from "@nonmono/hypothetical/internal";
import type { Adornment, Modes, PredicateSymbol, Rule, Strata } from "@nonmono/rules/internal";
import type { Calls } from "./calls.js";
import type { Changes, Journal, Table } from "./table.js";
import type { Values } from "./values.js";

/** Keeps some derived tables right. */
export interface Maintainer extends Worker {
  /** Above that of each maintainer whose tables it reads. */
  readonly level: number;
  /** Brings its tables in line with those below, which are done for this step. */
  maintain(): Task<void>;
  /** Forgets the work of a step that failed. */
  reset(): void;
}

/** A table, with what a join must do before it reads one that is derived. */
export interface Source {
  readonly table: Table;
  readonly derivation?: { readonly calls: Calls; readonly maintainer: Maintainer };
  /** Where a call can give only the first so many arguments. */
  readonly inputs?: number;
}

export interface Scope {
  readonly joins: Context;
  readonly journal: Journal;
  readonly modes: Modes;
  readonly strata: Strata;
  readonly stack: Stack;
  readonly values: Values;
  rulesOf(predicate: PredicateSymbol): readonly Rule[];
  sourceOf(predicate: PredicateSymbol): Source;
  factsOf(predicate: PredicateSymbol): Table;
  /** Whether its relation is surely finite, as nothing below it makes a term. */
  isFinite(predicate: PredicateSymbol): boolean;
  /** From now on, a change of the table sets the maintainer to work. */
  watch(table: Table, maintainer: Maintainer): void;
  /** What has become of a table that is done for this step, if anything has. */
  changesOf(table: Table): Changes | undefined;
  /** The maintainer has a call to answer before the step ends. */
  wake(maintainer: Maintainer): void;
}

/** The work that is left before the source has the tuples for a call. Mostly there is none. */
export function callStep(
  { derivation }: Source,
  adornment: Adornment,
  slots: readonly Slot[],
  scope: Scope,
): (frame: Frame) => Task<void> | undefined {
  if (!derivation) return () => undefined;
  const { calls, maintainer } = derivation;
  const call = calls.caller(adornment, slots);
  return (frame) => {
    call(frame);
    return maintainer.hasWork ? scope.stack.call(maintainer, true) : undefined;
  };
}
