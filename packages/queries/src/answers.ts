/** The answers to a goal under a semantics with models. */

import type { Answer, Conclusion, Run, Search } from "@nonmono/core";
import { admitForGoal } from "@nonmono/core/internal";
import { answersIn, answersOnce, Base, forTables, perfect } from "@nonmono/hypothetical/internal";
import { unsafeVariables } from "@nonmono/rules/internal";
import type { Diagnostic, Goal, Program } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import { consequentAnswers, type Judge } from "./consequences.js";
import { goalProgram, questionOf } from "./goal-program.js";
import { relevantPart, tabledQuestion } from "./route.js";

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
  // Only here are there premises, restrictions and duplicates, and only the tables know them.
  const datalog = semantics.name === perfect.name ? forTables(written, goals) : undefined;
  if (datalog) return yield* answersOnce(datalog, goals, run, duplicates);
  if (duplicates) {
    throw programError("usage", "duplicates are not defined for stages that are variables");
  }

  const part = relevantPart(semantics, written, goals);
  const { program, alternatives } = questionOf(part, goals, semantics.definition);
  const tabled = tabledQuestion(semantics, part, goals, run.options);
  if (!tabled) return yield* consequentAnswers(asking, program, alternatives, run);

  const admitted = admitForGoal(goalProgram(program, alternatives, []), semantics.definition, run);
  if (written.dialect === "asp") for (const warning of beyondClingo(admitted)) run.report(warning);
  return yield* answersIn(yield* Base.load(tabled.rules, run, false), tabled.question, run);
}

/** A rule that counts on its caller is usual in Datalog and Prolog, and an error to clingo. */
function beyondClingo(program: Program): Diagnostic[] {
  const hint = "a query can give it one, but solve refuses the program, as clingo does";
  return unsafeVariables(program).map((error) => ({ ...error, severity: "warning", hint }));
}
