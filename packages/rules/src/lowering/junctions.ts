/** Goals that are made of `and` and `or`, and their disjunctive normal form. */

import { descendEach, type Recursion, recurse } from "@nonmono/base/internal";
import type { Goal, Junction } from "@nonmono/syntax";

interface Extent {
  readonly alternatives: number;
  /** In all alternatives together. */
  readonly literals: number;
}

export function isJunction(goal: Goal): goal is Junction {
  return goal.kind === "and" || goal.kind === "or";
}

/** The goals, with each junction of this kind replaced by its own, however they are bracketed. */
export function flatten(goals: readonly Goal[], kind: Junction["kind"]): Goal[] {
  const flat: Goal[] = [];
  const pending = goals.toReversed();
  for (let goal = pending.pop(); goal; goal = pending.pop()) {
    if (goal.kind !== kind) flat.push(goal);
    else for (const each of goal.goals.toReversed()) pending.push(each);
  }
  return flat;
}

/** The conjunctions that a body stands for, where it is a disjunction as a whole. */
export function branchesOf(goals: readonly Goal[]): Goal[][] {
  const branches: Goal[][] = [];
  const pending = [goals];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const flat = flatten(next, "and");
    const [only] = flat;
    if (flat.length !== 1 || only.kind !== "or") branches.push(flat);
    else for (const branch of only.goals.toReversed()) pending.push([branch]);
  }
  return branches;
}

/** The number of bodies and literals that a conjunction's disjunctive normal form has. */
export function sizeMultipliedOut(goals: readonly Goal[]): number {
  const { alternatives, literals } = recurse(extentOf({ kind: "and", goals }));
  // An overflow times an empty junction is no number.
  return Number.isNaN(alternatives + literals) ? Infinity : alternatives + literals;
}

function* extentOf({ kind, goals }: Junction): Recursion<Extent> {
  const parts = yield* descendEach(goals.filter(isJunction), extentOf);
  const literals = goals.length - parts.length;
  return kind === "and"
    ? parts.reduce(product, { alternatives: 1, literals })
    : parts.reduce(sum, { alternatives: literals, literals });
}

function product(a: Extent, b: Extent): Extent {
  return {
    alternatives: a.alternatives * b.alternatives,
    literals: a.literals * b.alternatives + b.literals * a.alternatives,
  };
}

function sum(a: Extent, b: Extent): Extent {
  return { alternatives: a.alternatives + b.alternatives, literals: a.literals + b.literals };
}
