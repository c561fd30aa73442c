/** The answers of `query --csv`. */
import type { Answer, Results } from "@nonmono/core";
import { writeCsv } from "@nonmono/data";
import {
  type Diagnostic,
  type Goal,
  type Program,
  parseGoal,
  printTerm,
  programError,
  relationsOf,
  subterms,
  type Term,
} from "@nonmono/syntax";
import { plural, report, sortedBy, statusOf, write } from "./output.js";

/** A table has no room for a truth value or a constraint, so it holds only what is plainly true. */
export async function showTable(
  found: Results<Answer>,
  program: Program,
  goal: string,
  keepsOrder: boolean,
): Promise<number> {
  const goals = parseGoal(goal, program);
  const answers: Answer[] = [];
  for await (const answer of found) answers.push(answer);
  const { outcome } = found;

  const variables = answers.length > 0 ? Object.keys(answers[0].bindings) : variablesOf(goals);
  if (variables.length === 0) {
    throw programError(
      "usage",
      "the goal has no variables, so its answers make no table",
      undefined,
      "leave out --csv",
    );
  }
  const plain = answers.filter(
    ({ truth, constraints }) => truth === "true" && constraints.length === 0,
  );
  const rows = plain.map(({ bindings }) => variables.map((name) => bindings[name]));
  const textOf = (row: readonly Term[]): string =>
    row.map((term) => printTerm(term, program.dialect)).join(" ");
  const header = variables.map((name) => columnOf(name, goals, program) ?? name);
  await write(
    writeCsv(header, keepsOrder ? rows : sortedBy(rows, textOf), { dialect: program.dialect }),
  );

  const omitted = answers.length - plain.length;
  const isUnsettled = outcome.verdict === "inconsistent" || outcome.verdict === "floundered";
  const warnings = [
    omitted > 0 &&
      `the table leaves out ${plural(omitted, "answer")} with constraints or an undefined truth`,
    isUnsettled && `the verdict is ${outcome.verdict}, which the table does not show`,
    !outcome.exhausted && !outcome.stopped && "there may be more answers than the table has",
  ].flatMap((message): Diagnostic[] =>
    message ? [{ severity: "warning", code: "partial-table", message }] : [],
  );
  report([...outcome.diagnostics, ...warnings]);
  return statusOf(outcome);
}

/** For a table with no rows, where no answer names them. */
function variablesOf(goals: readonly Goal[]): string[] {
  const termsOf = (goal: Goal): readonly Term[] => {
    if (goal.kind === "atom") return goal.args;
    if (goal.kind === "comparison") return [goal.left, ...goal.guards.map(({ term }) => term)];
    if (goal.kind === "and" || goal.kind === "or") return goal.goals.flatMap(termsOf);
    if (goal.kind === "implication") return termsOf(goal.goal);
    if (goal.kind === "grouping")
      return [...goal.by, ...goal.summaries.map(({ result }) => result)];
    return "guards" in goal ? goal.guards.map(({ term }) => term) : [];
  };
  const names = subterms(goals.flatMap(termsOf)).flatMap((term) =>
    term.kind === "variable" ? term.name : [],
  );
  return [...new Set(names)].filter((name) => !name.startsWith("_"));
}

/** Where the goal is one declared atom, its columns name those of the table. */
function columnOf(variable: string, goals: readonly Goal[], program: Program): string | undefined {
  const [goal] = goals;
  if (goals.length > 1 || goal.kind !== "atom") return undefined;
  const columns = relationsOf(program).get(goal.name)?.columns;
  const at = goal.args.findIndex((arg) => arg.kind === "variable" && arg.name === variable);
  return columns?.length === goal.args.length ? columns[at]?.name : undefined;
}
