/**
 * Lists the models in which a set of literals is maximal by inclusion.
 *
 * A model is grown by asking for one more of the literals until that fails. The models with exactly
 * those literals are listed, and a clause then rules out that set with all its subsets. A superset
 * of what is left is never ruled out, so later proofs of maximality are not misled.
 */

import type { Prover } from "@nonmono/completion/internal";
import type { Meter, Search, Task } from "@nonmono/core";
import { ALWAYS, type Assignment, type Literal, negate } from "@nonmono/sat";

interface Split {
  readonly held: readonly Literal[];
  readonly missing: readonly Literal[];
}

export interface Selection {
  /** Only models in which it is true are listed, though they must be maximal among all. */
  readonly filter: Literal;
  /** Applies among the models of one maximal set. */
  readonly projection: readonly Literal[] | undefined;
  /** Of the literals in the solver's decisions. By default they come first. */
  readonly level?: number;
}

export function* maximalModels(
  solver: Prover,
  literals: readonly Literal[],
  { filter, projection, level = 1 }: Selection,
  meter: Meter,
): Search<Assignment> {
  // With these decided first, and true, the first model found tends to be maximal already.
  for (const literal of literals) {
    solver.guide(literal, { level, sign: 1 });
    if (meter.tick(4)) yield;
  }

  const split = (): Split => ({
    held: literals.filter((literal) => solver.isTrue(literal)),
    missing: literals.filter((literal) => !solver.isTrue(literal)),
  });

  function* grow(start: Split, assumptions: readonly Literal[]): Task<Split> {
    let current = start;
    for (let hasGrown = true; hasGrown; ) {
      const guard = solver.addVariable();
      solver.addClause([negate(guard), ...current.missing]);
      hasGrown = yield* solver.solving([...assumptions, ...current.held, guard]);
      if (hasGrown) current = split();
      solver.addClause([negate(guard)]);
      if (meter.tick(literals.length)) yield;
    }
    return current;
  }

  while (yield* solver.solving([filter])) {
    // Growing among the models that pass the filter first spares most of those that do not.
    const filtered = filter === ALWAYS ? split() : yield* grow(split(), [filter]);
    const { held, missing } = yield* grow(filtered, []);
    yield* solver.enumerating({ assumptions: [filter, ...held], projection });
    solver.addClause(missing);
  }
}
