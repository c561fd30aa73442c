import { defineSemantics, type Model, type Run, type Search, type Semantics } from "@nonmono/core";
import { type GroundProgram, groundProgram } from "@nonmono/ground/internal";
import { clausalCompletion } from "./clausal.js";
import { projectionOf, shownConsequences, valuations } from "./listing.js";

/** The models of Clark's completion: an atom is true exactly where some rule for it applies. */
export const supported: Semantics = defineSemantics({
  name: "supported",
  summary: "the models of Clark's completion, in which a loop may support itself",
  accepts: [
    "constraint",
    "classical-negation",
    "negation",
    "unstratified-negation",
    "double-negation",
    "head-negation",
    "choice",
    "aggregate",
    "aggregate-over-recursion",
    "unstratified-aggregate",
    "external",
  ],
  *models(program, run) {
    yield* supportedModels(yield* groundProgram(program, run, "completion"), run);
  },
  *consequences(program, reasoning, run) {
    const ground = yield* groundProgram(program, run, "completion");
    yield* shownConsequences(yield* clausalCompletion(ground, run.meter), reasoning, run);
  },
});

export function* supportedModels(program: GroundProgram, run: Run): Search<Model> {
  const completion = yield* clausalCompletion(program, run.meter);
  const atoms = projectionOf(program, run);
  const projection = atoms && completion.literalsOf(atoms);
  for (const valuation of valuations(completion, run, { projection })) {
    yield valuation && program.symbols.model(valuation);
  }
}
