import { defineSemantics, type Semantics } from "@nonmono/core";
import { groundProgram } from "@nonmono/ground/internal";
import { wellFoundedValuation } from "./valuation.js";

/** The one well-founded model, in three values. A constraint with a true body rejects it. */
export const wellFounded: Semantics = defineSemantics({
  name: "well-founded",
  summary: "the one three-valued model that assumes nothing",
  accepts: [
    "constraint",
    "classical-negation",
    "negation",
    "unstratified-negation",
    "aggregate",
    "aggregate-over-recursion",
  ],
  *models(program, run) {
    const ground = yield* groundProgram(program, run);
    const { valuation, isViolated } = yield* wellFoundedValuation(ground, run.meter);
    if (!isViolated) yield ground.symbols.model(valuation);
  },
});
