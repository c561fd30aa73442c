import type { Answer, Conclusion, Options, Procedure, Run, Search } from "@nonmono/core";
import {
  checkOptions,
  doubtfulFacts,
  goalsOf,
  resolveGoals,
  results,
} from "@nonmono/core/internal";
import { type Atom, build, type Goal, type Term } from "@nonmono/syntax";
import { badArgument, checkProgram, rewriteTerm } from "@nonmono/syntax/internal";
import { isExtended } from "./compile/database.js";
import { load } from "./compile/load.js";
import { setUp, skippedDirectives } from "./directives.js";
import { goalsAssign } from "./effects/assignment.js";
import { type PrologMemory, recall, remember } from "./effects/memory.js";
import { State } from "./effects/state.js";
import { depthFirst, iterativeDeepening, type Strategy, type Task } from "./search.js";
import { Halt } from "./terms/fault.js";

/** The options of `sldnf`, `slg` and `constructive`. */
export interface ResolutionOptions extends Options {
  /** Whether unification refuses to bind a variable to a term that holds it. The default is true. */
  readonly occursCheck?: boolean;
  /**
   * The default is Prolog's depth-first order. Iterative deepening is fair: it reaches every answer,
   * even past a branch that never ends.
   */
  readonly search?: "depth-first" | "iterative-deepening";
  /** Gets what the program writes, in pieces. `user_error` is the channel `error`. */
  readonly onOutput?: (text: string, channel: "output" | "error") => void;
  /** Keeps asserted clauses, global variables and tables for later queries to the same program. */
  readonly memory?: PrologMemory;
}

/** SLDNF resolution. A negation waits until its goal is ground, and otherwise flounders. */
export const sldnf: Procedure<ResolutionOptions> = /* @__PURE__ */ procedure(
  "sldnf",
  "goal-directed proof, in which a negation waits until its goal is ground",
);

/** Like `sldnf`, but tabled predicates have their well-founded answers. In asp, all are tabled. */
export const slg: Procedure<ResolutionOptions> = /* @__PURE__ */ procedure(
  "slg",
  "goal-directed proof with tables, which gives the well-founded answers",
);

/** Like `sldnf`, but a negation that stays open answers with bindings and disequations. */
export const constructive: Procedure<ResolutionOptions> = /* @__PURE__ */ procedure(
  "constructive",
  "goal-directed proof, in which a negation binds and constrains its variables",
);

function procedure(
  name: "sldnf" | "slg" | "constructive",
  summary: string,
): Procedure<ResolutionOptions> {
  return {
    name,
    summary,
    answers(program, query, options = {}) {
      checkProgram(program);
      checkResolutionOptions(options);
      const progress = { hasAnswer: false };
      function* engine(run: Run): Search<Answer, Conclusion> {
        const goals = resolveGoals(goalsOf(query, program), program, options.constants);
        for (const warning of doubtfulFacts(program, goalsOf(query, program))) run.report(warning);
        const isFair = options.search === "iterative-deepening";
        const isAssigning = program.dialect === "prolog" && goalsAssign(goals);
        const database = load(program, options, name === "slg", isAssigning);
        // A bound on the length of derivations would leave tables incomplete.
        const strategy = isFair && !database.hasTables ? iterativeDeepening : depthFirst;
        for (const warning of [...database.warnings, ...skippedDirectives(database)])
          run.report(warning);

        const memory = strategy === depthFirst ? options.memory : undefined;
        let state: State | undefined;
        function* start(): Search<never, State> {
          state = memory && recall(memory, program, database);
          if (!state) {
            state = new State(database);
            state.listener = isFair ? undefined : options.onOutput;
            yield* setUp(state, options, run);
            if (memory) remember(memory, program, state);
          }
          state.listener = options.onOutput;
          state.forbidsEffects = false;
          return state;
        }
        const occursCheck = options.occursCheck ?? true;
        const task = { start, goals, occursCheck, constructive: name === "constructive", run };
        const search = prove(task, strategy, isExtended(goals) || database.isExtended, progress);
        try {
          for (let count = 0, step = search.next(); ; step = search.next()) {
            if (step.done) return step.value;
            // The caller looks a little beyond its last answer, which must leave no trace.
            if (step.value && ++count === options.limit && state) state.forbidsEffects = true;
            yield step.value;
          }
        } catch (thrown) {
          if (!(thrown instanceof Halt)) throw thrown;
          const message = `the program halted with status ${thrown.status}`;
          run.report({ severity: "note", code: "halted", message });
          return { verdict: progress.hasAnswer ? "yes" : "unknown" };
        }
      }
      return results(engine, options, () => (progress.hasAnswer ? "yes" : "unknown"));
    },
  };
}

export function checkResolutionOptions(options: ResolutionOptions): void {
  checkOptions(options);
  const { onOutput, memory } = options;
  if (onOutput !== undefined && typeof onOutput !== "function") {
    throw badArgument("onOutput", "a function", onOutput);
  }
  if (memory !== undefined && typeof memory?.isChanged !== "boolean") {
    throw badArgument("memory", "what createPrologMemory gives", memory);
  }
}

function* prove(
  task: Task,
  strategy: Strategy,
  isThreeValued: boolean,
  progress: { hasAnswer: boolean },
): Search<Answer, Conclusion> {
  const { run } = task;
  run.meter.phase = "proving";
  const search = strategy(task);
  let hasUndefined = false;
  let step = search.next();
  for (; !step.done; step = search.next()) {
    progress.hasAnswer ||= step.value?.truth === "true";
    hasUndefined ||= step.value?.truth === "undefined";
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
  if (hasUndefined) return { verdict: "unknown" };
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
    if (
      value?.truth === "true" &&
      Object.keys(value.bindings).length + value.constraints.length === 0
    )
      return true;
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
