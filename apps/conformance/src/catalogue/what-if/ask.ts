import { type Answer, type Budget, LimitError, type Results } from "@nonmono/core";
import { ProgramError, parseGoal, printTerm } from "@nonmono/syntax";
import { completed } from "@nonmono/testkit";
import { whatIfAnswers } from "@nonmono/testkit/internal";
import { query } from "@nonmono/toolkit";
import { programOf } from "./scenarios.js";

const INCONSISTENT = ["inconsistent"];

export function textOf({ bindings }: Answer): string {
  return Object.entries(bindings)
    .map(([name, term]) => `${name}=${printTerm(term, "datalog")}`)
    .join(" ");
}

export function textsOf(results: Results<Answer>): string[] {
  const answers = completed(results).map(textOf);
  return results.outcome.verdict === "inconsistent" ? INCONSISTENT : answers;
}

export function engine(
  clauses: readonly string[],
  goal: string,
  budget: Budget,
  semantics?: string,
): string[] {
  try {
    return textsOf(query(programOf(clauses), goal, { budget, semantics }));
  } catch (error) {
    // The definition does not decide such a question either.
    const isCircular =
      error instanceof ProgramError && error.diagnostics[0].code === "circular-constraint";
    throw isCircular ? new LimitError("depth") : error;
  }
}

export function definition(clauses: readonly string[], goal: string, budget: Budget): string[] {
  const program = programOf(clauses);
  return whatIfAnswers(program, parseGoal(goal, program), budget) ?? INCONSISTENT;
}

export function differ(first: readonly string[], second: readonly string[]): boolean {
  return `${first.toSorted()}${first.length}` !== `${second.toSorted()}${second.length}`;
}
