import type { Answer, Query, Semantics } from "@nonmono/core";
import { answerResults, doubtfulFacts, goalsOf } from "@nonmono/core/internal";
import { perfect } from "@nonmono/hypothetical/internal";
import { answersUnder } from "@nonmono/queries/internal";
import type { ResolutionOptions } from "@nonmono/resolution";
import type { Program } from "@nonmono/syntax";
import { checkProgram, programError } from "@nonmono/syntax/internal";
import {
  builtInProcedures,
  builtInSemantics,
  defaultSemantics,
  Registry,
  type ResultsUnder,
  withPlugins,
} from "./registry.js";
import type { ToolkitOptions } from "./solve.js";

/** The options of `query`. */
export interface QueryOptions extends ToolkitOptions, ResolutionOptions {
  /** A semantics or one of `builtInProcedures`. The default is what `defaultSemantics` names. */
  readonly semantics?: string | Semantics;
  /** For datalog under `perfect`: gives a tuple once for each derivation, and lets aggregates count them. */
  readonly duplicates?: boolean;
}

/**
 * The answers to a goal. Under a semantics with models, these are the instances that no model makes
 * false, each with its least truth value. The outcome has the verdict.
 */
export function query(
  program: Program,
  goal: Query,
  options: QueryOptions = {},
): ResultsUnder<Answer> {
  checkProgram(program);
  const chosen = options.semantics ?? defaultSemantics(program, goal, options);
  const name = typeof chosen === "string" ? chosen : chosen.name;
  if (options.duplicates && (program.dialect !== "datalog" || name !== perfect.name)) {
    throw programError("usage", "duplicates are defined only for datalog under perfect");
  }
  const procedure = builtInProcedures.find((each) => each.name === chosen);
  if (procedure)
    return Object.assign(procedure.answers(program, goal, withPlugins(options)), {
      semantics: name,
    });

  const registry = new Registry(options.plugins);
  const semantics = registry.find(chosen);
  const goals = goalsOf(goal, program);
  const asking = {
    semantics,
    knowsShow: builtInSemantics.includes(semantics),
    duplicates: options.duplicates ?? false,
  };
  const answers = answerResults(function* (run) {
    for (const warning of doubtfulFacts(program, goals)) run.report(warning);
    try {
      return yield* answersUnder(asking, program, goals, run);
    } catch (error) {
      throw registry.withAlternatives(error, program, name);
    }
  }, withPlugins(options));
  return Object.assign(answers, { semantics: name });
}
