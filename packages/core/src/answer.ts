import { build, type Goal, type Program, parseGoal, type Term } from "@nonmono/syntax";
import {
  badArgument,
  checkProgram,
  constantsOf,
  programError,
  substituteConstants,
} from "@nonmono/syntax/internal";
import type { Search } from "./meter.js";
import { type Conclusion, type Results, results } from "./results.js";
import type { Options, Run } from "./run.js";

/** `inconsistent` means no model, or the contradictory one. */
export type Verdict = "yes" | "no" | "unknown" | "floundered" | "inconsistent";

/** One way in which a goal holds. */
export interface Answer {
  /** The goal's variables, but for those that start with `_`. `toValues` makes them plain. */
  readonly bindings: Readonly<Record<string, Term>>;
  /** What the bindings' variables must satisfy: `dif` terms, and goals of `library(clpfd)`. */
  readonly constraints: readonly Term[];
  readonly truth: "true" | "undefined";
}

/** A goal as text in the program's dialect, or as the goals of a body. */
export type Query = string | readonly Goal[];

export function goalsOf(query: Query, program: Program): readonly Goal[] {
  const goals = goalsWithUpdates(query, program);
  const update = goals.find(({ kind }) => kind === "update");
  if (!update) return goals;
  throw programError(
    "syntax",
    "a query cannot make an update",
    update.place,
    "run it with 'transact'",
  );
}

/** The goal of a transaction. */
export function goalsWithUpdates(query: Query, program: Program): readonly Goal[] {
  checkProgram(program);
  if (typeof query === "string") return parseGoal(query, program);
  if (Array.isArray(query) && query.every((goal) => goal?.kind)) return query;
  throw badArgument("the goal", "a string or an array of goals", query);
}

/** A constant stands for the same in a goal as in its program. */
export function resolveGoals(
  goals: readonly Goal[],
  program: Program,
  overrides: Options["constants"],
): readonly Goal[] {
  const constants = constantsOf(program, overrides);
  if (constants.size === 0) return goals;
  const resolved = substituteConstants(build.constraint(goals), constants);
  return "body" in resolved ? resolved.body : goals;
}

/** Anything that answers queries. The outcome of its answers always has a verdict. */
export interface Procedure<Settings extends Options = Options> {
  readonly name: string;
  readonly summary: string;
  /** The answers, each found when it is asked for. */
  answers(program: Program, query: Query, options?: Settings): Results<Answer>;
}

/** Lazy answers whose verdict is `unknown` until one is true or the search concludes. */
export function answerResults(
  engine: (run: Run) => Search<Answer, Conclusion>,
  options: Options,
): Results<Answer> {
  let verdict: Verdict = "unknown";
  function* watched(run: Run): Search<Answer, Conclusion> {
    const search = engine(run);
    for (let step = search.next(); ; step = search.next()) {
      if (step.done) return step.value;
      if (step.value?.truth === "true") verdict = "yes";
      yield step.value;
    }
  }
  return results<Answer>(watched, options, () => verdict);
}
