/** The answers to a goal under a semantics with models. */

import type { Answer, Conclusion, Run, Search, Semantics } from "@nonmono/core";
import { admitForGoal, resolveGoals } from "@nonmono/core/internal";
import {
  answersIn,
  answersOnce,
  Base,
  forTables,
  perfect,
  undefinedIn,
} from "@nonmono/hypothetical/internal";
import { premisesIn, unsafeVariables } from "@nonmono/rules/internal";
import { stable } from "@nonmono/stable";
import type { Diagnostic, Goal, Program } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import { wellFounded } from "@nonmono/well-founded";
import { consequentAnswers, type Judge } from "./consequences.js";
import { goalProgram, questionOf } from "./goal-program.js";
import { relevantPart, tabledQuestion } from "./route.js";
import type { Layer } from "./what-if/changed.js";
import { type Asker, answersSupposing } from "./what-if/supposing.js";

export interface Asking extends Judge {
  readonly duplicates: boolean;
}

export function* answersUnder(
  asking: Asking,
  written: Program,
  goals: readonly Goal[],
  run: Run,
): Search<Answer, Conclusion> {
  const { semantics, duplicates } = asking;
  // Only the tables know duplicates, and premises in rules.
  const datalog = semantics.name === perfect.name ? forTables(written, goals) : undefined;
  if (datalog) return yield* answersOnce(datalog, goals, run, duplicates);
  if (duplicates) {
    throw programError("usage", "duplicates are not defined for stages that are variables");
  }

  const hasPremises = written.dialect === "datalog" && premisesIn(goals).length > 0;
  if (hasPremises && (semantics === wellFounded || semantics === stable)) {
    for (const warning of undefinedIn(written, goals)) run.report(warning);
    const resolved = resolveGoals(goals, written, run.options.constants);
    return yield* answersSupposing(askerFor(semantics), written, resolved, [], run);
  }

  const part = relevantPart(semantics, written, goals);
  const { program, alternatives } = questionOf(part, goals, semantics.definition);
  const tabled = tabledQuestion(semantics, part, goals, run.options);
  if (!tabled) return yield* consequentAnswers(asking, program, alternatives, run);

  const admitted = admitForGoal(goalProgram(program, alternatives, []), semantics.definition, run);
  if (written.dialect === "asp") for (const warning of beyondClingo(admitted)) run.report(warning);
  return yield* answersIn(yield* Base.load(tabled.rules, run, false), tabled.question, run);
}

/** The well-founded answers under one more layer of premises, in any dialect. */
export function wellFoundedAnswersUnder(
  premises: Layer,
  program: Program,
  goals: readonly Goal[],
  run: Run,
): Search<Answer, Conclusion> {
  return answersSupposing(askerFor(wellFounded), program, goals, premises, run);
}

function askerFor(semantics: Semantics): Asker {
  return (program, goals, run, listsPossible) =>
    answersUnder(
      { semantics, knowsShow: true, duplicates: false, listsPossible },
      program,
      goals,
      run,
    );
}

/** A rule that counts on its caller is usual in Datalog and Prolog, and an error to clingo. */
function beyondClingo(program: Program): Diagnostic[] {
  const hint = "a query can give it one, but solve refuses the program, as clingo does";
  return unsafeVariables(program).map((error) => ({ ...error, severity: "warning", hint }));
}
