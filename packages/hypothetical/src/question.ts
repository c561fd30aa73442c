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

/** There are none where a constraint is broken. */
export function* answersIn(base: Base, question: Question, run: Run): Search<Answer, Conclusion> {
  const evaluation = evaluationFor(base, question, run);
  const violation = yield* evaluation.stack.run(violationIn(evaluation, evaluation.contexts.root));
  if (!violation) return yield* answersOf(question, evaluation);
  run.report(violation);
  return { verdict: "inconsistent" };
}

/** For facts that are known to break no constraint. */
export function consistentAnswers(
  base: Base,
  question: Question,
  run: Run,
): Search<Answer, Conclusion> {
  return answersOf(question, evaluationFor(base, question, run));
}

function evaluationFor(base: Base, { errors }: Question, run: Run): Evaluation {
  if (errors.length > 0) throw new ProgramError(errors);
  run.meter.phase = "evaluating";
  return new Evaluation(base, run);
}

/** Those that are true in the well-founded model, and then those that are undefined. */
function* answersOf(
  { predicate, variables }: Question,
  evaluation: Evaluation,
): Search<Answer, Conclusion> {
  const { root } = evaluation.contexts;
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
      if (evaluation.meter.tick()) yield;
    }
  }
  return { verdict: verdict ?? "no" };
}
