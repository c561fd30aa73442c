import {
  defineSemantics,
  type Run,
  type Semantics,
  type SemanticsDefinition,
  type Task,
} from "@nonmono/core";
import { groundProgram } from "@nonmono/ground/internal";
import { stableConsequences, stableModels } from "@nonmono/stable/internal";
import type { Construct, Program } from "@nonmono/syntax";

/** Rules with one literal for a head and with `not`, and constraints. */
export const EXTENDED: readonly Construct[] = [
  "constraint",
  "classical-negation",
  "negation",
  "unstratified-negation",
];

/** The semantics that gives a program the consistent stable models of another. */
export function byReduction(
  description: Omit<SemanticsDefinition, "models" | "consequences">,
  reduce: (program: Program, run: Run) => Task<Program>,
): Semantics {
  return defineSemantics({
    ...description,
    *models(program, run) {
      const ground = yield* groundProgram(yield* reduce(program, run), run);
      yield* stableModels(ground, run);
    },
    *consequences(program, reasoning, run) {
      const ground = yield* groundProgram(yield* reduce(program, run), run);
      yield* stableConsequences(ground, reasoning, run);
    },
  });
}
