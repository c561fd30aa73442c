/**
 * Demand: the calls that a rule makes to answer one call, and the values that each of them gets.
 * Tables make these calls as they run, and magic sets write them down as rules.
 *
 * A call gets every value that is known before it, with one exception. A recursion may make up new
 * values without end, where the predicate's whole relation is finite:
 *
 *     p(9).  p(X) :- p(X+1), X > 0.          p(3) would call p(4), p(5), and so on for ever.
 *
 * So a recursive call leaves out a computed value, unless the predicate needs it or the guards
 * before the call keep it within bounds, as `N > 1` does for `fib(N-1,X)`.
 */

import { isGround } from "@nonmono/syntax/internal";
import { namesIn } from "../modes/binding.js";
import type { Modes } from "../modes/modes.js";
import { adornmentOf, type Ordering, orderBody } from "../modes/order.js";
import {
  type Adornment,
  allFree,
  boundOf,
  type Call,
  isCall,
  type Read,
  type Rule,
} from "../rule.js";
import { Values } from "./values.js";

export interface Analysis {
  readonly modes: Modes;
  /** Whether the call may lead back to the rule's own predicate. */
  isRecursive(call: Call): boolean;
  /** Set where the order of the text must stand, even for a rule that is safe by itself. */
  readonly keepsOrder?: boolean;
  /** Whether an atom is called last, so that it passes no value on. */
  isDeferred?(read: Read): boolean;
  /**
   * Whether a call that can have some of the head's given values does without those that the body has
   * found. Its table then has more tuples than this rule needs, for far fewer calls.
   */
  takesKeysAlone?(call: Call): boolean;
}

export interface Passing extends Pick<Ordering, "args" | "ordered" | "stuck"> {
  /** The calls that are stuck or deferred, with the values that the ordered goals give. */
  readonly later: readonly { readonly call: Call; readonly adornment: Adornment }[];
}

export function passingOf(rule: Rule, adornment: Adornment, analysis: Analysis): Passing {
  const { modes, isRecursive, keepsOrder, isDeferred, takesKeysAlone } = analysis;
  const deferred = rule.body.filter((each) => each.kind === "read" && isDeferred?.(each));
  const body = rule.body.filter((each) => !deferred.includes(each));
  const mayOvertake = !keepsOrder && modes.isSafe(rule.head);
  const { args, ordered, stuck, bound } = orderBody(
    { args: rule.args, body },
    adornment,
    modes.accepts,
    mayOvertake,
  );

  const values = new Values(boundOf(args, adornment), modes);
  const keys = new Set(namesIn(boundOf(args, adornment)));
  const keyed = (call: Call, known: Adornment): Adornment => {
    if (!takesKeysAlone || !namesIn(call.args).some((name) => keys.has(name))) return known;
    const fewer = adornmentOf(call, keys);
    const isEnough = fewer !== known && fewer.includes("b") && modes.accepts(call.predicate, fewer);
    return isEnough && takesKeysAlone(call) ? fewer : known;
  };
  const passed = (call: Call, known: Adornment): Adornment => {
    const offered = keyed(call, known);
    if (!isRecursive(call) || !modes.isSafe(call.predicate)) return offered;
    // Where all tuples are wanted, those of the same recursion are too, unless a constant narrows them.
    const isNarrowed = call.predicate !== rule.head && call.args.some(isGround);
    if (!adornment.includes("b") && !isNarrowed) return allFree(offered.length);
    const passes = (column: number): boolean => values.areFinite(call.args[column]);
    return offered.replace(/b/g, (_, column: number) => (passes(column) ? "b" : "f"));
  };
  const steps = ordered.map((step) => {
    const { subgoal } = step;
    const given = isCall(subgoal) ? passed(subgoal, step.adornment) : "";
    values.pass(step);
    return { ...step, adornment: given };
  });
  const later = [...stuck, ...deferred].filter(isCall).map((call) => {
    return { call, adornment: passed(call, adornmentOf(call, bound)) };
  });
  return { args, ordered: steps, stuck, later };
}
