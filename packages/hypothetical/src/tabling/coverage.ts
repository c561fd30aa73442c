/**
 * When to stop answering calls one by one, and derive a whole table in their place: once the calls
 * so far have cost as much as the whole is likely to. So a goal never costs much more than it
 * reaches, and a join that asks about nearly every tuple does not pay for a call each time.
 */

import { firstSlots } from "@nonmono/fixpoint/internal";
import {
  type Adornment,
  boundOf,
  type PredicateSymbol,
  type Subgoal,
} from "@nonmono/rules/internal";
import type { Base } from "../base.js";
import type { Theory } from "../contexts/theory.js";
import type { ComponentScope } from "./scope.js";

/** Setting a call off and waiting for it costs about as much as this many steps of a join. */
const CALL_WORK = 150;

/** A whole table needs no relations for calls and for solutions so far, which makes it this much cheaper. */
const WHOLE_SAVING = 4;

/** Calls that have cost less than this are cheap in any case. */
const LEAST_WORK = 150_000;

/** An estimate reads no more predicates, or a chain of them would cost its square. */
const MOST_SOURCES = 50;

/** What the calls to one component have cost. */
export class Spending {
  /** Those that came from outside. */
  calls: number = 0;
  steps: number = 0;
  #nextReview = LEAST_WORK;

  get work(): number {
    return this.calls * CALL_WORK + this.steps;
  }

  /** Whether the question is worth asking again, which it is each time the work has doubled. */
  isDue(): boolean {
    if (this.work < this.#nextReview) return false;
    this.#nextReview = 2 * this.work;
    return true;
  }
}

/** `answered` counts the different calls with this adornment, those of the recursion included. */
export function isWholeCheaper(
  predicate: PredicateSymbol,
  adornment: Adornment,
  answered: number,
  spending: Spending,
  { evaluation, theory, graph }: ComponentScope,
): boolean {
  // Only then is the whole table surely finite.
  if (!evaluation.modes.isSafe(predicate) || graph.cones.makesTerms(predicate)) {
    return false;
  }
  const possibleCalls = boundOf(firstSlots(predicate.arity), adornment)
    .map((column) => valuesIn(predicate, column, theory, evaluation.base))
    .reduce((product, values) => product * values, 1);
  const wholeWork = (possibleCalls * spending.steps) / answered / WHOLE_SAVING;
  return spending.work >= wholeWork;
}

/** Roughly how many values a column has: as many as the richest column of facts that feeds it. */
function valuesIn(root: PredicateSymbol, rootColumn: number, theory: Theory, base: Base): number {
  const seen = new Map<PredicateSymbol, Set<number>>();
  const pending: (readonly [PredicateSymbol, number])[] = [[root, rootColumn]];
  let most = 1;
  for (const [predicate, column] of pending) {
    const columns = seen.get(predicate) ?? new Set<number>();
    if (columns.has(column)) continue;
    seen.set(predicate, columns.add(column));
    if (seen.size > MOST_SOURCES) return Infinity;

    const rules = theory.rulesOf(predicate).map(({ rule }) => rule);
    most = Math.max(most, base.facts.get(predicate)?.valuesIn(column) ?? 0, rules.length);
    for (const { args, body } of rules) {
      const arg = args[column];
      const source = arg.kind === "variable" ? sourceOf(arg.name, body) : undefined;
      if (source) pending.push(source);
      else if (arg.kind !== "function" && arg.kind !== "integer") return Infinity;
    }
  }
  return most;
}

function sourceOf(name: string, body: readonly Subgoal[]): [PredicateSymbol, number] | undefined {
  for (const subgoal of body) {
    if (subgoal.kind !== "read") continue;
    const column = subgoal.args.findIndex((arg) => arg.kind === "variable" && arg.name === name);
    if (column >= 0) return [subgoal.predicate, column];
  }
  return undefined;
}
