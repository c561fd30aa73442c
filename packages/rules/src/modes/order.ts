/**
 * The order in which a body passes values from goal to goal.
 *
 * It is that of the text, so that a guard protects the calls after it as it does in Prolog. A goal
 * that lacks values waits for them.
 */

import { build, type Term, type Variable } from "@nonmono/syntax";
import { isPattern, variablesIn } from "@nonmono/syntax/internal";
import {
  type Adornment,
  allFree,
  boundOf,
  type Call,
  isCall,
  type PredicateSymbol,
  type Rule,
  type Subgoal,
  type Test,
  termsIn,
} from "../rule.js";
import { boundBy, matchable, namesIn } from "./binding.js";

/** Whether a predicate can be called with just these arguments given. */
export type Accepts = (predicate: PredicateSymbol, adornment: Adornment) => boolean;

/** Starts the name of a variable that stands for an argument of the head. */
export const GIVEN = "#given ";

export interface Ordered {
  readonly subgoal: Subgoal;
  /** That of the predicate which it calls. */
  readonly adornment: Adornment;
  /** The variables that get their values here. */
  readonly gives: readonly string[];
}

export interface Ordering {
  /** Those of the head. Where the call gives one that has arithmetic, a variable stands for it. */
  readonly args: readonly Term[];
  readonly ordered: readonly Ordered[];
  /** The goals that never get their values. */
  readonly stuck: readonly Subgoal[];
  readonly bound: ReadonlySet<string>;
}

/**
 * A comparison of known values goes before any call. With `mayOvertake`, so does an equation that
 * calculates nothing, and an atom with a given argument goes before one with none.
 */
export function orderBody(
  { args: written, body }: Pick<Rule, "args" | "body">,
  adornment: Adornment,
  accepts: Accepts,
  mayOvertake: boolean = false,
): Ordering {
  const { args, equations } = matchableHead(written, adornment);
  const bound = new Set(namesIn(boundOf(args, adornment)));
  const isReady = (subgoal: Subgoal): boolean =>
    lacking(subgoal, bound).length === 0 &&
    (!isCall(subgoal) || accepts(subgoal.predicate, adornmentOf(subgoal, bound)));
  const isSelective = (subgoal: Subgoal): boolean =>
    subgoal.kind === "read" &&
    adornmentOf(subgoal, bound).includes("b") &&
    accepts(subgoal.predicate, allFree(subgoal.predicate.arity));
  const isDecided = (test: Subgoal): boolean => givenBy(test).every((name) => bound.has(name));
  // Trying the values of a global variable is the last resort.
  const isOpen = (subgoal: Subgoal): boolean =>
    subgoal.kind === "supposition" && subgoal.globals.some((name) => !bound.has(name));

  const ordered: Ordered[] = [];
  // Last first, as taking from the end of a long list moves nothing.
  const waiting = [...equations, ...body].reverse();
  const guards = new Set(body.filter(isGuard));
  const take = (subgoal: Subgoal): void => {
    waiting.splice(waiting.lastIndexOf(subgoal), 1);
    guards.delete(subgoal);
    const gives = [...new Set(givenBy(subgoal))].filter((name) => !bound.has(name));
    ordered.push({ subgoal, adornment: isCall(subgoal) ? adornmentOf(subgoal, bound) : "", gives });
    for (const name of gives) bound.add(name);
  };

  for (let known = -1; ; ) {
    // Only a new value can make a guard ready.
    while (known < bound.size) {
      known = bound.size;
      for (const guard of guards) if (mayOvertake ? isReady(guard) : isDecided(guard)) take(guard);
    }
    const next =
      waiting.findLast((each) => !isOpen(each) && isReady(each)) ?? waiting.findLast(isReady);
    if (!next) return { args, ordered, stuck: waiting.reverse(), bound };
    const isScan = mayOvertake && next.kind === "read" && /^f+$/.test(adornmentOf(next, bound));
    take((isScan && waiting.findLast((each) => isSelective(each) && isReady(each))) || next);
  }
}

/** The arithmetic of a head cannot be matched with a call, so it is compared with what is given. */
function matchableHead(
  written: readonly Term[],
  adornment: Adornment,
): { args: Term[]; equations: Test[] } {
  const equations: Test[] = [];
  const args = written.map((arg, column) => {
    if (adornment[column] !== "b" || isPattern(arg)) return arg;
    const variable = build.variable(`${GIVEN}${column}`);
    equations.push({ kind: "test", literal: build.comparison(variable, "=", arg) });
    return variable;
  });
  return { args, equations };
}

/** A test that calculates nothing, and so can neither overflow nor be undefined. */
function isGuard(subgoal: Subgoal): boolean {
  return subgoal.kind === "test" && termsIn(subgoal).every(isPattern);
}

export function adornmentOf(call: Call, bound: ReadonlySet<string>): Adornment {
  const { arity } = call.predicate;
  const passed = call.kind === "summation" ? call.parameters + call.keys : arity;
  const isBound = (arg: Term): boolean => namesIn([arg]).every((name) => bound.has(name));
  return call.args
    .slice(0, passed)
    .map((arg) => (isBound(arg) ? "b" : "f"))
    .join("")
    .padEnd(arity, "f");
}

/** The variables that have values after a subgoal, if they had none before. */
export function givenBy(subgoal: Subgoal): string[] {
  return subgoal.kind === "absence" ? [] : namesIn(termsIn(subgoal));
}

/** The variables that the subgoal needs and cannot find itself. */
export function lacking(subgoal: Subgoal, bound: ReadonlySet<string>): Variable[] {
  const unbound = (terms: readonly Term[]): Variable[] =>
    variablesIn(terms).filter(({ name }) => !bound.has(name));
  const unmatched = (terms: readonly Term[]): Variable[] => {
    const matched = new Set(terms.flatMap(matchable));
    return unbound(terms).filter(({ name }) => !matched.has(name));
  };
  switch (subgoal.kind) {
    case "test": {
      // The right side of an equation is the one to blame.
      const sides = termsIn(subgoal).toReversed();
      const open = unbound(sides);
      if (open.length === 0) return open;
      const known = namesIn(sides).filter((name) => bound.has(name));
      const solved = boundBy([subgoal.literal], known, new Set());
      return open.filter(({ name }) => !solved.has(name));
    }
    case "verbatim":
      return unbound(subgoal.needs);
    case "read":
      return unmatched(subgoal.args);
    case "absence":
      return unbound(boundOf(subgoal.args, subgoal.inputs));
    case "supposition":
      return unbound(subgoal.args.slice(subgoal.predicate.arity));
    case "summation":
      return [...unbound(subgoal.args.slice(0, subgoal.parameters)), ...unmatched(subgoal.args)];
  }
}
