/** Which variables a conjunction binds: clingo's rules, by which Datalog's arithmetic is never solved. */

import { append } from "@nonmono/base/internal";
import type { Goal, Term } from "@nonmono/syntax";
import {
  argumentsOf,
  constantValue,
  foldTerm,
  OPPOSITE,
  rewriteGoal,
  termsOf,
  unsigned,
  variablesIn,
} from "@nonmono/syntax/internal";
import type { Link } from "./bounds.js";

/** Once all that it needs is bound, so is all that it gives. */
interface Binder {
  readonly needs: readonly string[];
  readonly gives: readonly string[];
}

/** The comparisons that a goal asserts. A negated chain asserts none. */
export function linksOf(goal: Goal): Link[] {
  const [core, negations] = unsigned(goal);
  if (core.kind !== "comparison") return [];
  const { left, guards } = core;
  if (negations % 2 === 1) {
    return guards.length === 1 ? [[left, OPPOSITE[guards[0].comparator], guards[0].term]] : [];
  }
  return guards.map(({ comparator, term }, index) => [
    guards[index - 1]?.term ?? left,
    comparator,
    term,
  ]);
}

/** `given` and what the goals then bind. An aggregate waits for the `global` variables in it. */
export function boundBy(
  goals: readonly Goal[],
  given: Iterable<string>,
  global: ReadonlySet<string>,
): Set<string> {
  const bound = new Set(given);
  const waiting = new Map<string, Binder[]>();
  const ready = goals.flatMap((goal) => bindersOf(goal, global));
  for (let binder = ready.pop(); binder; binder = ready.pop()) {
    const missing = binder.needs.find((name) => !bound.has(name));
    if (missing !== undefined) {
      append(waiting, missing, binder);
      continue;
    }
    for (const name of binder.gives) {
      bound.add(name);
      for (const woken of waiting.get(name) ?? []) ready.push(woken);
      waiting.delete(name);
    }
  }
  return bound;
}

function bindersOf(goal: Goal, global: ReadonlySet<string>): Binder[] {
  if (goal.kind === "atom") return [{ needs: [], gives: goal.args.flatMap(matchable) }];
  if (goal.kind === "aggregate" || goal.kind === "cardinality") {
    const assigned = goal.guards.filter(({ comparator }) => comparator === "=");
    const rest = { ...goal, guards: goal.guards.filter((guard) => !assigned.includes(guard)) };
    const needs = namesIn(termsOf<Goal>(rest, rewriteGoal)).filter((name) => global.has(name));
    return [{ needs, gives: assigned.flatMap(({ term }) => matchable(term)) }];
  }
  return linksOf(goal)
    .filter(([, comparator]) => comparator === "=")
    .flatMap(([left, , right]) => [
      { needs: namesIn([right]), gives: matchable(left) },
      { needs: namesIn([left]), gives: matchable(right) },
    ]);
}

export function namesIn(terms: readonly Term[]): string[] {
  return variablesIn(terms).map(({ name }) => name);
}

/** The variables that the value of a term determines: `X` in `f(2*X+1)`, but not in `X*Y`. */
export function matchable(root: Term): string[] {
  if (root.kind === "variable") return [root.name];
  const open = new Set<Term>();
  foldTerm<boolean>(root, (term, args) => {
    if (term.kind === "variable" || args.includes(true)) open.add(term);
    return open.has(term);
  });
  const names: string[] = [];
  const pending: Term[] = open.has(root) ? [root] : [];
  for (let term: Term | undefined = pending.pop(); term; term = pending.pop()) {
    if (term.kind === "variable") names.push(term.name);
    if (term.kind !== "function" && !isInvertible(term, open)) continue;
    for (const arg of argumentsOf(term)) if (open.has(arg)) pending.push(arg);
  }
  return names;
}

function isInvertible(term: Term, open: ReadonlySet<Term>): boolean {
  if (term.kind !== "operation") return false;
  if (term.operator === "negate") return true;
  const known = term.args.find((arg) => !open.has(arg));
  if (!known) return false;
  if (term.operator === "multiply") return (constantValue(known) ?? 0) !== 0;
  return term.operator === "add" || term.operator === "subtract";
}
