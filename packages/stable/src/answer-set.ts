import {
  type Conclusion,
  defineSemantics,
  type Model,
  type Run,
  type Search,
  type Semantics,
} from "@nonmono/core";
import type { GroundProgram } from "@nonmono/ground/internal";
import type { Program } from "@nonmono/syntax";
import { isContradictory } from "./contradiction.js";
import { stableConsequences, stableModels } from "./ground-models.js";
import { ASP_CONSTRUCTS, atLastHorizon } from "./stable.js";

/**
 * The answer sets of Gelfond and Lifschitz, Classical Negation in Logic Programs and Disjunctive
 * Databases. Where the set of all literals is the answer set, no model is listed and the outcome
 * says `contradictory`. A variable that nothing binds ranges over the program's constants.
 */
export const answerSet: Semantics = defineSemantics({
  name: "answer-set",
  summary: "Gelfond and Lifschitz's answer sets, the contradictory one included",
  accepts: ASP_CONSTRUCTS,
  herbrand: true,
  models: (program, run) => answerSets(program, run, (ground) => stableModels(ground, run)),
  consequences: (program, reasoning, run) =>
    answerSets(program, run, (ground) => stableConsequences(ground, reasoning, run)),
});

/** By their Proposition 1, a program that has a consistent answer set is not contradictory. */
function* answerSets(
  program: Program,
  run: Run,
  engine: (ground: GroundProgram) => Search<Model>,
): Search<Model, Conclusion> {
  const hasConsistent = yield* atLastHorizon(program, run, engine);
  return { contradictory: !hasConsistent && (yield* isContradictory(program, run)) };
}
