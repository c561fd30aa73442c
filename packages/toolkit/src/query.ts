import type { Answer, Conclusion, Query, Run, Search, Semantics } from "@nonmono/core";
import { admit, answerResults, goalsOf, unreadFacts } from "@nonmono/core/internal";
import { answersOnce } from "@nonmono/hypothetical/internal";
import type { ResolutionOptions } from "@nonmono/resolution";
import type { Goal, Program } from "@nonmono/syntax";
import { checkProgram, programError, relevantClauses } from "@nonmono/syntax/internal";
import { wellFounded } from "@nonmono/well-founded";
import { consequentAnswers } from "./bottom-up.js";
import { focused } from "./focus.js";
import { questionOf } from "./goal-program.js";
import { forDatalogEngine, perfect } from "./perfect.js";
import {
  builtInProcedures,
  builtInSemantics,
  defaultSemantics,
  Registry,
  type ResultsUnder,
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
  const chosen = options.semantics ?? defaultSemantics(program, goal);
  const name = typeof chosen === "string" ? chosen : chosen.name;
  if (options.duplicates && (program.dialect !== "datalog" || name !== perfect.name)) {
    throw programError("usage", "duplicates are defined only for datalog under perfect");
  }
  const procedure = builtInProcedures.find((each) => each.name === chosen);
  if (procedure)
    return Object.assign(procedure.answers(program, goal, options), { semantics: name });

  const registry = new Registry(options.plugins);
  const semantics = registry.find(chosen);
  const goals = goalsOf(goal, program);
  const answers = answerResults(function* (run) {
    for (const warning of unreadFacts(program, goals)) run.report(warning);
    try {
      return yield* answersUnder(semantics, program, goals, options, run);
    } catch (error) {
      throw registry.withAlternatives(error, program);
    }
  }, options);
  return Object.assign(answers, { semantics: name });
}

function answersUnder(
  semantics: Semantics,
  program: Program,
  goals: readonly Goal[],
  { duplicates = false }: QueryOptions,
  run: Run,
): Search<Answer, Conclusion> {
  const datalog = semantics.name === perfect.name ? forDatalogEngine(program, goals) : undefined;
  if (datalog) return answersOnce(datalog, goals, run, duplicates);
  if (duplicates)
    throw programError("usage", "duplicates are not defined for stages that are variables");

  // The well-founded value of an atom depends only on the clauses below it.
  const isSliced = program.dialect === "prolog" && semantics === wellFounded;
  const asked = questionOf(
    isSliced ? relevantClauses(program, goals) : program,
    goals,
    semantics.name,
  );
  const magic =
    builtInSemantics.includes(semantics) &&
    focused(asked.program, asked.alternatives, semantics.name, run.options);
  if (!magic) return consequentAnswers(semantics, asked.program, asked.alternatives, run);

  // The checks are about the user's rules, and only what evaluation notes is news after them.
  admit(asked.program, semantics.definition, run);
  const report: Run["report"] = (each) => each.severity === "note" && run.report(each);
  return consequentAnswers(perfect, magic.program, magic.alternatives, { ...run, report });
}
