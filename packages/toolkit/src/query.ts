import type { Answer, Query, Results, Semantics, Verdict } from "@nonmono/core";
import { asRules, results } from "@nonmono/core/internal";
import type { ResolutionOptions } from "@nonmono/resolution";
import { type Program, parseGoal } from "@nonmono/syntax";
import { consequentAnswers } from "./bottom-up.js";
import { alternativesOf } from "./goal-program.js";
import { builtInProcedures, defaultQuerySemantics, Registry } from "./registry.js";
import type { ToolkitOptions } from "./solve.js";

export interface QueryOptions extends ToolkitOptions, ResolutionOptions {
  readonly semantics?: string | Semantics;
}

/**
 * The answers to a goal. Under a semantics with models, these are the instances that no model makes
 * false, each with its least truth value. The outcome has the verdict.
 */
export function query(program: Program, goal: Query, options: QueryOptions = {}): Results<Answer> {
  const chosen = options.semantics ?? defaultQuerySemantics(program);
  const procedure = builtInProcedures.find(({ name }) => name === chosen);
  if (procedure) return procedure.answers(program, goal, options);

  const registry = new Registry(options.plugins);
  const semantics = registry.find(chosen);
  const goals = typeof goal === "string" ? parseGoal(goal, program) : goal;
  let verdict: Verdict = "unknown";
  return results<Answer>(
    function* (run) {
      const search = consequentAnswers(
        semantics,
        asRules(program),
        alternativesOf(goals, program),
        run,
      );
      try {
        for (let step = search.next(); ; step = search.next()) {
          if (step.done) return step.value;
          if (step.value?.truth === "true") verdict = "yes";
          yield step.value;
        }
      } catch (error) {
        throw registry.withAlternatives(error, program);
      }
    },
    options,
    () => verdict,
  );
}
