/** Makes a context that tells two programs apart small, by leaving out ever shorter runs of its rules. */
import type { Meter, Task } from "@nonmono/core";
import { Models } from "./models.js";
import type { ContextRule, Pair, Side } from "./side.js";

/** Under the context, the `owner` has a model that shows just this, and the other side has none. */
export interface Witness {
  readonly context: readonly ContextRule[];
  readonly owner: 0 | 1;
  readonly shown: ReadonlySet<string>;
}

/** A full comparison for each smaller context would cost as much as the whole question. */
const MODELS_TRIED = 16;

/** Without a `known` witness, the whole context must leave the sides few models. */
export function* smallWitness(
  sides: Pair<Side>,
  context: readonly ContextRule[],
  meter: Meter,
  known?: Witness,
): Task<Witness | undefined> {
  const solvers: Pair<Models> = [
    yield* Models.of(sides[0].switching(context), meter),
    yield* Models.of(sides[1].switching(context), meter),
  ];

  function* witnessIn(rules: readonly ContextRule[], hint?: Witness): Task<Witness | undefined> {
    const inForce = new Set(rules);
    const switches = context.map((rule) => inForce.has(rule));
    for (const owner of [0, 1] as const) {
      const hinted = hint?.owner === owner && { switches, shown: hint.shown };
      const first = hinted && (yield* solvers[owner].matching(hinted)) ? [hinted] : [];
      for (const model of [...first, ...(yield* solvers[owner].some(switches, MODELS_TRIED))]) {
        if (yield* solvers[1 - owner].matching(model)) continue;
        return { context: rules, owner, shown: model.shown };
      }
    }
    return undefined;
  }

  const start = known ?? (yield* witnessIn(context));
  if (!start) return undefined;
  let best: Witness = start;
  for (let length = context.length; length > 0; ) {
    const before: number = best.context.length;
    for (let at = 0; at < best.context.length; ) {
      const smaller: Witness | undefined = yield* witnessIn(
        best.context.toSpliced(at, length),
        best,
      );
      if (smaller) best = smaller;
      else at += length;
    }
    if (length > 1 || best.context.length === before) length >>= 1;
  }
  return best;
}
