import type { Answer, Conclusion, Options, Procedure, Query, Run, Search } from "@nonmono/core";
import { goalsOf, resolveGoals, results, unreadFacts } from "@nonmono/core/internal";
import { type Atom, build, type Goal, type Program, type Term } from "@nonmono/syntax";
import {
  checkProgram,
  programError,
  resolveConstants,
  rewriteTerm,
} from "@nonmono/syntax/internal";
import { Database, isExtended } from "./compile/database.js";
import { depthFirst, iterativeDeepening, type Strategy, type Task } from "./search.js";

/** The options of `sldnf` and `constructive`. */
export interface ResolutionOptions extends Options {
  /** Whether unification refuses to bind a variable to a term that holds it. The default is true. */
  readonly occursCheck?: boolean;
  /**
   * The default is Prolog's depth-first order. Iterative deepening is fair: it reaches every answer,
   * even past a branch that never ends.
   */
  readonly search?: "depth-first" | "iterative-deepening";
}

/** SLDNF resolution. A negation waits until its goal is ground, and otherwise flounders. */
export const sldnf: Procedure<ResolutionOptions> = /* @__PURE__ */ procedure(
  "sldnf",
  "goal-directed proof, in which a negation waits until its goal is ground",
  false,
);

/** Like `sldnf`, but a negation that stays open answers with bindings and disequations. */
export const constructive: Procedure<ResolutionOptions> = /* @__PURE__ */ procedure(
  "constructive",
  "goal-directed proof, in which a negation binds and constrains its variables",
  true,
);

function procedure(
  name: string,
  summary: string,
  constructive: boolean,
): Procedure<ResolutionOptions> {
  return {
    name,
    summary,
    answers(program, query, options = {}) {
      checkProgram(program);
      const progress = { hasAnswer: false };
      const engine = (run: Run): Search<Answer, Conclusion> => {
        const strategy = options.search === "iterative-deepening" ? iterativeDeepening : depthFirst;
        const settings = { constructive, occursCheck: options.occursCheck ?? true, run };
        for (const warning of unreadFacts(program, goalsOf(query, program))) run.report(warning);
        return prove(program, query, strategy, settings, progress);
      };
      return results(engine, options, () => (progress.hasAnswer ? "yes" : "unknown"));
    },
  };
}

function* prove(
  program: Program,
  query: Query,
  strategy: Strategy,
  settings: Omit<Task, "database" | "goals">,
  progress: { hasAnswer: boolean },
): Search<Answer, Conclusion> {
  const { run } = settings;
  const task = {
    ...settings,
    database: load(program, run.options),
    goals: resolveGoals(goalsOf(query, program), program, run.options.constants),
  };
  const isThreeValued = isExtended(task.goals) || task.database.isExtended;
  for (const warning of task.database.warnings) run.report(warning);
  run.meter.phase = "proving";
  const search = strategy(task);
  let step = search.next();
  for (; !step.done; step = search.next()) {
    progress.hasAnswer ||= step.value !== undefined;
    yield step.value;
  }
  const stuck = step.value?.stuck;
  if (stuck) {
    const message = `floundered on ${stuck.text}${progress.hasAnswer ? ", so answers may be missing" : ""}`;
    const hint = `bind its variables by a positive goal${task.constructive ? "" : ", or use constructive negation"}`;
    run.report({ severity: "warning", code: "floundered", message, place: stuck.place, hint });
  }
  if (progress.hasAnswer) return { verdict: "yes" };
  if (stuck) return { verdict: "floundered" };
  if (!isThreeValued) return { verdict: "no" };
  for (const goal of task.goals) {
    if (yield* isRefuted(goal, strategy, task)) return { verdict: "no" };
  }
  return { verdict: "unknown" };
}

/**
 * In an extended program, a literal is false where its complement holds for all values of its
 * variables. Any other goal has two values, and is false where it fails.
 */
function* isRefuted(goal: Goal, strategy: Strategy, task: Task): Search<never, boolean> {
  const isLiteral = goal.kind === "atom";
  const search = strategy({ ...task, goals: [isLiteral ? complementOf(goal) : goal] });
  for (;;) {
    const { done, value } = search.next();
    if (done) return !isLiteral && value === undefined;
    if (value && !isLiteral) return false;
    if (value && Object.keys(value.bindings).length + value.constraints.length === 0) return true;
    yield;
  }
}

/** Every variable gets a name that shows in an answer. */
function complementOf(atom: Atom): Atom {
  let count = 0;
  const show = (term: Term): Term =>
    term.kind === "variable" ? build.variable(`V${term.name === "_" ? count++ : term.name}`) : term;
  return { ...atom, args: atom.args.map((arg) => rewriteTerm(arg, show)), negated: !atom.negated };
}

/** A program is immutable, so its clauses are compiled once for all its queries. */
const databases = new WeakMap<Program, Database>();

function load(program: Program, { constants = {} }: Options): Database {
  if (program.dialect === "datalog") {
    const hint = "use the perfect semantics, or read the file in the prolog dialect";
    throw programError(
      "undefined-construct",
      "resolution does not take the datalog dialect",
      undefined,
      hint,
    );
  }
  if (Object.keys(constants).length > 0) return new Database(resolveConstants(program, constants));
  const database = databases.get(program) ?? new Database(resolveConstants(program));
  databases.set(program, database);
  return database;
}
