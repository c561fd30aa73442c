/**
 * The definitions of both papers are recursive, and a tree may be as deep as its user likes. So they
 * run under a driver that keeps the stack on the heap and counts the work.
 */

import { keep, type Recursion as Signalling } from "@nonmono/base/internal";
import type { Meter, Options, Task } from "@nonmono/core";
import { checkOptions, finish, metered } from "@nonmono/core/internal";

export { descend, descendEach } from "@nonmono/base/internal";

/** Yields a call to be made, or a cost. */
export type Recursion<Result> = Signalling<Result, Cost>;

/** The nodes that a function is about to make, or the items that it has gone through. */
type Cost = { readonly nodes: number } | { readonly work: number };

/** What one call or item counts for, in the meter's units. */
const CALL = 32;
/** Where the budget names no number of atoms. */
const MOST_NODES = 1_000_000;

export function* drive<Result>(recursion: Recursion<Result>, meter: Meter): Task<Result> {
  const results: Result[] = [];
  const stack = [keep(recursion, results)];
  while (stack.length > 0) {
    const step = stack[stack.length - 1].next();
    if (step.done) stack.pop();
    else if ("nodes" in step.value) meter.grow(step.value.nodes);
    else if ("work" in step.value) meter.charge(CALL * step.value.work);
    else stack.push(step.value);
    if (meter.tick(CALL)) yield;
  }
  return results[0];
}

/** Throws a `LimitError` at a limit of the budget, in which a node counts as an atom. */
export function evaluate<Result>(recursion: Recursion<Result>, options: Options = {}): Result {
  return finish(evaluating(recursion, options));
}

export function* evaluating<Result>(
  recursion: Recursion<Result>,
  options: Options = {},
): Task<Result> {
  checkOptions(options);
  const budget = { ...options.budget, atoms: options.budget?.atoms ?? MOST_NODES };
  return (yield* metered(({ meter }) => drive(recursion, meter), { ...options, budget })).value;
}

/** Each way to take one item from every list, the last list varying fastest. */
export function* choices<Item>(lists: readonly (readonly Item[])[]): Generator<Item[]> {
  if (lists.some((list) => list.length === 0)) return;
  const indexes = lists.map(() => 0);
  for (;;) {
    yield lists.map((list, position) => list[indexes[position]]);
    let position = lists.length - 1;
    while (position >= 0 && ++indexes[position] === lists[position].length) indexes[position--] = 0;
    if (position < 0) return;
  }
}
