import {
  type Conclusion,
  defineSemantics,
  type Model,
  type Reasoning,
  type Run,
  type Search,
  type Semantics,
} from "@nonmono/core";
import type { Program } from "@nonmono/syntax";
import { isContradictory } from "./contradiction.js";
import type { StableOptions } from "./options.js";
import { ASP_CONSTRUCTS, stableSearch } from "./stable.js";

/**
 * The answer sets of Gelfond and Lifschitz, Classical Negation in Logic Programs and Disjunctive
 * Databases. Where the set of all literals is the answer set, no model is listed and the outcome
 * says `contradictory`. A variable that nothing binds ranges over the program's constants.
 */
export const answerSet: Semantics<StableOptions> = defineSemantics({
  name: "answer-set",
  summary: "Gelfond and Lifschitz's answer sets, the contradictory one included",
  accepts: ASP_CONSTRUCTS,
  herbrand: true,
  models: (program, run) => answerSets(program, run),
  consequences: (program, reasoning, run) => answerSets(program, run, reasoning),
});

/** By their Proposition 1, a program that has a consistent answer set is not contradictory. */
function* answerSets(program: Program, run: Run, reasoning?: Reasoning): Search<Model, Conclusion> {
  const hasConsistent = yield* stableSearch(program, run, reasoning);
  return { contradictory: !hasConsistent && (yield* isContradictory(program, run)) };
}
