/**
 * Recursion as deep as the input. A recursive function is a generator that hands each call to a
 * driver, which keeps the stack on the heap.
 */
import { HeapWatch } from "./heap-watch.js";

/** Yields a call to be made, or a signal for a driver that knows some. */
export type Recursion<Result, Signal = never> = Generator<
  Recursion<void, Signal> | Signal,
  Result,
  undefined
>;

/** `yield* descend(f(x))` is the call `f(x)`. Each cycle of calls must pass through one. */
export function* descend<Result, Signal = never>(
  callee: Recursion<Result, Signal>,
): Recursion<Result, Signal> {
  const results: Result[] = [];
  yield keep(callee, results);
  return results[0];
}

export function* descendEach<Item, Result, Signal = never>(
  items: Iterable<Item>,
  visit: (item: Item) => Recursion<Result, Signal>,
): Recursion<Result[], Signal> {
  const results: Result[] = [];
  for (const item of items) yield keep(visit(item), results);
  return results;
}

/** A call that leaves its result in a list. */
export function* keep<Result, Signal>(
  callee: Recursion<Result, Signal>,
  results: Result[],
): Recursion<void, Signal> {
  results.push(yield* callee);
}

/** Runs it to its end. An error leaves from here, and no `catch` of a waiting caller sees it. */
export function recurse<Result>(root: Recursion<Result>): Result {
  const heap = new HeapWatch();
  for (let step = root.next(); ; step = root.next()) {
    if (step.done) return step.value;
    const stack = [step.value];
    while (stack.length > 0) {
      const inner = stack[stack.length - 1].next();
      if (inner.done) stack.pop();
      else stack.push(inner.value);
      heap.count();
    }
  }
}
