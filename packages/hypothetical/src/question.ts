/** Answers a goal in a loaded program. */

import type { Answer, Conclusion, Run, Search } from "@nonmono/core";
import { resolveGoals } from "@nonmono/core/internal";
import { type Goal, type Program, ProgramError, type Variable } from "@nonmono/syntax";
import { reportedVariables } from "@nonmono/syntax/internal";
import { admit, undefinedIn } from "./admission.js";
import { Base } from "./base.js";
import { violationIn } from "./contexts/constraints.js";
import { Evaluation } from "./evaluation.js";
import { Normaliser } from "./rules/normalise.js";
import { allFree } from "./rules/rule.js";
import { unsafeVariables } from "./rules/safety.js";
import { type PredicateSymbol, Vocabulary } from "./rules/symbols.js";
import { Cursor } from "./tabling/calls.js";

/** A goal as a predicate of the variables that it reports. */
export interface View {
  readonly predicate: PredicateSymbol;
  readonly variables: readonly Variable[];
}

/** Throws a `ProgramError` where the goal or one of its premises is unsafe. */
export function viewOf(base: Base, goals: readonly Goal[]): View {
  const normaliser = new Normaliser(new Vocabulary(base.vocabulary), base.normaliser);
  const variables = reportedVariables(goals);
  const predicate = normaliser.view(variables, goals, goals[0]?.place);
  base.closeView(predicate);
  const errors = unsafeVariables(
    [...normaliser.assumedRules, ...predicate.definition],
    base.modes(),
  );
  if (errors.length > 0) throw new ProgramError(errors);
  return { predicate, variables };
}

/** One question to a program that is not loaded yet. Only what the goal needs is derived. */
export function* answersOnce(
  program: Program,
  goals: readonly Goal[],
  run: Run,
  hasDuplicates: boolean,
): Search<Answer, Conclusion> {
  const base = yield* Base.load(program, run, hasDuplicates);
  admit(base, true);
  for (const warning of undefinedIn(base.program, goals)) run.report(warning);
  return yield* answersIn(base, resolveGoals(goals, program, run.options.constants), run);
}

export function* answersIn(
  base: Base,
  goals: readonly Goal[],
  run: Run,
): Search<Answer, Conclusion> {
  const { predicate, variables } = viewOf(base, goals);
  run.meter.phase = "evaluating";
  const evaluation = new Evaluation(base, run);
  const { root } = evaluation.contexts;

  const violation = yield* evaluation.stack.run(violationIn(evaluation, root));
  if (violation) {
    run.report(violation);
    return { verdict: "inconsistent" };
  }

  const request = { adornment: allFree(predicate.arity), values: [], needsAll: true };
  const cursor = new Cursor(evaluation, evaluation.tableOf(predicate, root), request);
  yield* evaluation.stack.run(cursor.prepare());

  const { trees } = evaluation.joins.database;
  let verdict: Conclusion["verdict"] = "no";
  while (cursor.advance()) {
    const entries = variables.map(({ name }, column) => [name, trees.of(cursor.tuple[column])]);
    yield { bindings: Object.fromEntries(entries), constraints: [], truth: "true" };
    verdict = "yes";
    if (run.meter.tick()) yield;
  }
  return { verdict };
}
