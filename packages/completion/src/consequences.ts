/**
 * Brave and cautious consequences without listing the models. Each search must find a model that
 * settles one more literal, so there are at most as many searches as literals, and usually few.
 */
import type { Meter, Reasoning, Task } from "@nonmono/core";
import { type Literal, negate } from "@nonmono/sat";
import type { Prover } from "./encoding.js";

/** Those of the literals that are true in some model, or in all. Nothing if there is no model. */
export function* consequencesAmong(
  literals: readonly Literal[],
  reasoning: Reasoning,
  solver: Prover,
  meter: Meter,
  onModel?: () => void,
): Task<Set<Literal> | undefined> {
  // A literal is cautious where its negation is not brave.
  const witnessOf = (literal: Literal): Literal =>
    reasoning === "brave" ? literal : negate(literal);
  const unseen = yield* neverTrue([...new Set(literals)].map(witnessOf), solver, meter, onModel);
  if (!unseen) return undefined;
  const isCautious = reasoning === "cautious";
  return new Set(literals.filter((literal) => unseen.has(witnessOf(literal)) === isCautious));
}

function* neverTrue(
  literals: readonly Literal[],
  solver: Prover,
  meter: Meter,
  onModel: (() => void) | undefined,
): Task<Set<Literal> | undefined> {
  for (const literal of literals) solver.guide(literal, { sign: 1 });
  if (!(yield* solver.solving())) return undefined;
  let unseen = literals;
  for (let guard: Literal | undefined; ; ) {
    onModel?.();
    for (const literal of unseen) {
      if (solver.isTrue(literal)) solver.guide(literal, { sign: -1 });
    }
    unseen = unseen.filter((literal) => !solver.isTrue(literal));
    for (const literal of unseen) solver.guide(literal, { sign: 1 });
    if (meter.tick(unseen.length)) yield;
    // Each demand implies the one before, which the solver may then drop.
    if (guard !== undefined) solver.addClause([negate(guard)]);
    guard = solver.addVariable();
    solver.addClause([negate(guard), ...unseen]);
    if (!(yield* solver.solving([guard]))) return new Set(unseen);
  }
}
