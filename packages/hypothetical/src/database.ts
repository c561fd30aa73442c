/** A database that is loaded once, and then asked many what-if questions. */

import type { Answer, Model, Options, Query, Results, Task } from "@nonmono/core";
import {
  answerResults,
  doubtfulFacts,
  finish,
  finishAsync,
  goalsOf,
  metered,
  resolveGoals,
} from "@nonmono/core/internal";
import type { Implication } from "@nonmono/syntax";
import { type Diagnostic, type Goal, type Program, ProgramError } from "@nonmono/syntax";
import { checkProgram } from "@nonmono/syntax/internal";
import { admitDatalog, undefinedIn } from "./admission.js";
import { Base } from "./base.js";
import { evaluate } from "./model.js";
import { type AskOptions, premisesOf } from "./premises.js";
import { answersIn } from "./question.js";

/** The options of `loadDatabase`. Each question has a budget of its own. */
export interface DatabaseOptions extends Options {
  /** Keeps a tuple once for each fact or derivation that gives it, and lets aggregates count them. */
  readonly duplicates?: boolean;
}

/** An evaluated datalog program that answers what-if questions. */
export interface Database {
  /** What holds with no premise, of the predicates that are safe by themselves. */
  readonly model: Model;
  /** The warnings and notes from loading it. */
  readonly diagnostics: readonly Diagnostic[];
  /** Changes nothing in the database, so questions may be interleaved or abandoned. */
  ask(goal: Query, options?: AskOptions): Results<Answer>;
}

/**
 * Evaluates a datalog program. Throws a `ProgramError` on bad input and where a strong constraint
 * is broken, and a `LimitError` at a limit.
 */
export function loadDatabase(program: Program, options: DatabaseOptions = {}): Database {
  return finish(loading(program, options));
}

/** As `loadDatabase`, and the event loop turns meanwhile. */
export function loadDatabaseAsync(
  program: Program,
  options: DatabaseOptions = {},
): Promise<Database> {
  return finishAsync(loading(program, options));
}

function* loading(program: Program, options: DatabaseOptions): Task<Database> {
  checkProgram(program);
  const { value, diagnostics } = yield* metered(function* (run) {
    const rules = admitDatalog(program, run, true);
    const base = yield* Base.load(rules, run, options.duplicates ?? false);
    for (const warning of undefinedIn(rules.program)) run.report(warning);
    for (const warning of doubtfulFacts(program)) run.report(warning);
    const { model, violation } = yield* evaluate(base, run);
    if (violation) throw new ProgramError([{ ...violation, severity: "error" }]);
    return { base, model };
  }, options);

  const { base, model } = value;
  const told = new Set(diagnostics.map(({ message }) => message));
  return {
    model,
    diagnostics,
    ask: (goal, asked = {}) =>
      answerResults(function* (run) {
        const constants = { ...options.constants, ...asked.constants };
        const goals = supposing(
          resolveGoals(goalsOf(goal, program), program, constants),
          premisesOf(asked, program),
        );
        const warnings = undefinedIn(base.rules.program, goals).filter(
          ({ message }) => !told.has(message),
        );
        for (const warning of warnings) run.report(warning);
        return yield* answersIn(base, base.rules.question(goals), run);
      }, asked),
  };
}

function supposing(goals: readonly Goal[], premises: Implication["premises"]): readonly Goal[] {
  if (premises.length === 0) return goals;
  return [{ kind: "implication", premises, goal: { kind: "and", goals } }];
}
