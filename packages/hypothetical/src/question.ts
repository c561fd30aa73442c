/** Answers a goal in a compiled program. Only what the goal needs is derived. */

import type { Answer, Conclusion, Run, Search, Verdict } from "@nonmono/core";
import { resolveGoals } from "@nonmono/core/internal";
import type { Question } from "@nonmono/rules/internal";
import { type Goal, type Program, ProgramError } from "@nonmono/syntax";
import { admitDatalog, undefinedIn } from "./admission.js";
import { Base } from "./base.js";
import { Evaluation } from "./evaluation.js";
import { Cursor, wholeOf } from "./tabling/calls.js";
import { violationIn } from "./tabling/constraints.js";

/** One question to a datalog program, with all the checks that `perfect` makes. */
export function* answersOnce(
  program: Program,
  goals: readonly Goal[],
  run: Run,
  hasDuplicates: boolean,
): Search<Answer, Conclusion> {
  const rules = admitDatalog(program, run, true);
  for (const warning of undefinedIn(rules.program, goals)) run.report(warning);
  const question = rules.question(resolveGoals(goals, program, run.options.constants));
  return yield* answersIn(yield* Base.load(rules, run, hasDuplicates), question, run);
}

/** Those that are true in the well-founded model, and then those that are undefined. */
export function* answersIn(
  base: Base,
  { predicate, variables, errors }: Question,
  run: Run,
): Search<Answer, Conclusion> {
  if (errors.length > 0) throw new ProgramError(errors);
  run.meter.phase = "evaluating";
  const evaluation = new Evaluation(base, run);
  const { root } = evaluation.contexts;

  const violation = yield* evaluation.stack.run(violationIn(evaluation, root));
  if (violation) {
    run.report(violation);
    return { verdict: "inconsistent" };
  }

  const { trees } = evaluation.joins.database;
  const table = evaluation.tableOf(predicate, root);
  let verdict: Verdict | undefined;
  for (const truth of ["true", "undefined"] as const) {
    const cursor = new Cursor(evaluation, table, { ...wholeOf(predicate), rows: truth });
    yield* evaluation.stack.run(cursor.prepare());
    while (cursor.advance()) {
      const entries = variables.map(({ name }, column) => [name, trees.of(cursor.tuple[column])]);
      verdict ??= truth === "true" ? "yes" : "unknown";
      yield { bindings: Object.fromEntries(entries), constraints: [], truth };
      if (run.meter.tick()) yield;
    }
  }
  return { verdict: verdict ?? "no" };
}
