import { defineSemantics, type Semantics } from "@nonmono/core";
import { groundProgram } from "@nonmono/ground/internal";
import type { Construct } from "@nonmono/syntax";
import {
  lStableModels,
  partialStableConsequences,
  partialStableModels,
  regularModels,
} from "./partial-models.js";

/** Normal programs, with the aggregates that grounding evaluates. */
const accepts: readonly Construct[] = [
  "constraint",
  "classical-negation",
  "negation",
  "unstratified-negation",
  "aggregate",
  "aggregate-over-recursion",
];

/** Przymusinski's three-valued stable models. A constraint with a true body rejects a model. */
export const partialStable: Semantics = defineSemantics({
  name: "partial-stable",
  summary: "the three-valued stable models",
  accepts,
  *models(program, run) {
    yield* partialStableModels(yield* groundProgram(program, run), run);
  },
  *consequences(program, reasoning, run) {
    yield* partialStableConsequences(yield* groundProgram(program, run), reasoning, run);
  },
});

/**
 * The partial stable models that no other extends by further true or false atoms. Constraints play
 * no part in that comparison: they reject models afterwards.
 */
export const regular: Semantics = defineSemantics({
  name: "regular",
  summary: "the partial stable models that say the most",
  accepts,
  *models(program, run) {
    yield* regularModels(yield* groundProgram(program, run), run);
  },
});

/**
 * The partial stable models whose set of undefined atoms is minimal. Constraints play no part in
 * that comparison: they reject models afterwards.
 */
export const lStable: Semantics = defineSemantics({
  name: "l-stable",
  summary: "the partial stable models that leave the least undefined",
  accepts,
  *models(program, run) {
    yield* lStableModels(yield* groundProgram(program, run), run);
  },
});
