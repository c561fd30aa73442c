/**
 * The order in which a body passes values from goal to goal.
 *
 * It is that of the text, so that a guard protects the calls after it as it does in Prolog. A goal
 * that lacks values waits for them.
 */
import type { Literal, Term, Variable } from "@nonmono/syntax";
import { rewriteLiteral, subterms, termsOf, variablesIn } from "@nonmono/syntax/internal";
import { type Adornment, allFree, boundOf, type Call, type Rule, type Subgoal } from "./rule.js";
import type { PredicateSymbol } from "./symbols.js";

/** Whether a predicate can be called with just these arguments given. */
export type Accepts = (predicate: PredicateSymbol, adornment: Adornment) => boolean;

export interface Ordered {
  readonly subgoal: Subgoal;
  /** That of the predicate which it calls. */
  readonly adornment: Adornment;
}

export interface Ordering {
  readonly ordered: readonly Ordered[];
  /** The goals that never get their values. */
  readonly stuck: readonly Subgoal[];
  readonly bound: ReadonlySet<string>;
}

/** With `mayOvertake`, an atom with a given argument goes before one with none. */
export function orderBody(
  { args, body }: Rule,
  adornment: Adornment,
  accepts: Accepts,
  mayOvertake: boolean = false,
): Ordering {
  const bound = new Set(boundOf(args, adornment).filter(isPattern).flatMap(namesIn));
  const isReady = (subgoal: Subgoal): boolean =>
    lacking(subgoal, bound).length === 0 &&
    (subgoal.kind === "test" || accepts(subgoal.predicate, adornmentOf(subgoal, bound)));
  const isSelective = (subgoal: Subgoal): boolean =>
    subgoal.kind === "read" &&
    adornmentOf(subgoal, bound).includes("b") &&
    accepts(subgoal.predicate, allFree(subgoal.predicate.arity));
  // Trying the values of a global variable is the last resort.
  const isOpen = (subgoal: Subgoal): boolean =>
    subgoal.kind === "supposition" && subgoal.globals.some((name) => !bound.has(name));

  const ordered: Ordered[] = [];
  // Last first, as taking from the end of a long list moves nothing.
  const waiting = body.toReversed();
  for (;;) {
    let next =
      waiting.findLast((each) => !isOpen(each) && isReady(each)) ?? waiting.findLast(isReady);
    if (!next) return { ordered, stuck: waiting.reverse(), bound };
    const isScan = next.kind === "read" && /^f+$/.test(adornmentOf(next, bound));
    if (mayOvertake && isScan) {
      next = waiting.findLast((each) => isSelective(each) && isReady(each)) ?? next;
    }
    waiting.splice(waiting.lastIndexOf(next), 1);
    ordered.push({
      subgoal: next,
      adornment: next.kind === "test" ? "" : adornmentOf(next, bound),
    });
    for (const name of givenBy(next)) bound.add(name);
  }
}

export function adornmentOf(call: Call, bound: ReadonlySet<string>): Adornment {
  if (call.kind === "absence") return call.inputs;
  const { arity } = call.predicate;
  const passed = call.kind === "summation" ? call.parameters + call.keys : arity;
  const isBound = (arg: Term): boolean => namesIn(arg).every((name) => bound.has(name));
  return call.args
    .slice(0, passed)
    .map((arg) => (isBound(arg) ? "b" : "f"))
    .join("")
    .padEnd(arity, "f");
}

/** The variables that have values after a subgoal, if they had none before. */
export function givenBy(subgoal: Subgoal): string[] {
  return subgoal.kind === "absence" ? [] : termsIn(subgoal).flatMap(namesIn);
}

export function termsIn(subgoal: Subgoal): readonly Term[] {
  return subgoal.kind === "test" ? termsOf(subgoal.literal, rewriteLiteral) : subgoal.args;
}

/** The variables that the subgoal needs and cannot find itself. */
export function lacking(subgoal: Subgoal, bound: ReadonlySet<string>): Variable[] {
  const unbound = (terms: readonly Term[]): Variable[] =>
    variablesIn(terms).filter(({ name }) => !bound.has(name));
  switch (subgoal.kind) {
    case "test": {
      const sides = termsIn(subgoal);
      if (!isEquation(subgoal.literal) || sides.every((side) => unbound([side]).length > 0)) {
        return unbound(sides.toReversed());
      }
      return unbound(unmatchable(sides));
    }
    case "read":
      return unbound(unmatchable(subgoal.args));
    case "absence":
      return unbound(boundOf(subgoal.args, subgoal.inputs));
    case "supposition":
      return unbound(subgoal.args.slice(subgoal.predicate.arity));
    case "summation":
      return unbound([...subgoal.args.slice(0, subgoal.parameters), ...unmatchable(subgoal.args)]);
  }
}

function isEquation(literal: Literal): boolean {
  return (
    literal.kind === "comparison" &&
    literal.guards.length === 1 &&
    literal.guards[0].comparator === "="
  );
}

/** The variables that occur only inside arithmetic, so that matching the terms gives them no value. */
function unmatchable(terms: readonly Term[]): Variable[] {
  const matched = new Set<string>();
  const pending = [...terms];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.kind === "variable") matched.add(term.name);
    if (term.kind === "function") for (const arg of term.args) pending.push(arg);
  }
  return variablesIn(terms).filter(({ name }) => !matched.has(name));
}

/** Whether a term has no arithmetic, so that its value determines its variables. */
export function isPattern(term: Term): boolean {
  return subterms([term]).every((each) => each.kind === "function" || !("args" in each));
}

export function namesIn(term: Term): string[] {
  return variablesIn([term]).map(({ name }) => name);
}
