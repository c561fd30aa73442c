/**
 * The well-founded model (Van Gelder, Ross and Schlipf, The Well-Founded Semantics for General
 * Logic Programs): deduce what follows, make unfounded atoms false, and go round until neither adds
 * anything. Without positive loops there is one round, in linear time.
 */
import type { Meter, Task } from "@nonmono/core";
import { FALSE, type GroundRules, TRUE, UNDEFINED, type Valuation } from "@nonmono/ground/internal";
import { Deduction } from "./deduction.js";
import { loopsOf, mayLoop } from "./loops.js";
import { indexRules, VIOLATION } from "./rule-index.js";
import { Sources } from "./sources.js";

export interface WellFounded {
  readonly valuation: Valuation;
  /** Some constraint has a true body. */
  readonly isViolated: boolean;
}

/** Needs normal rules and constraints. */
export function* wellFoundedValuation(program: GroundRules, meter: Meter): Task<WellFounded> {
  meter.phase = "solving";
  const index = yield* indexRules(program, meter);
  const deduction = new Deduction(program, index);
  const { valuation } = deduction;
  yield* deduction.saturate(meter);
  if (mayLoop(index) && valuation.includes(UNDEFINED)) {
    const sources = new Sources(index, yield* loopsOf(index, deduction, meter), deduction);
    while (yield* sources.review(meter)) yield* deduction.saturate(meter);
  }
  const isViolated = valuation[VIOLATION] === TRUE;
  valuation[VIOLATION] = FALSE;
  return { valuation, isViolated };
}
