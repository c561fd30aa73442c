import type { Answer, Options, Query, Task } from "@nonmono/core";
import {
  checkOptions,
  doubtfulFacts,
  finish,
  finishAsync,
  goalsWithUpdates,
  metered,
} from "@nonmono/core/internal";
import { xyCliques } from "@nonmono/fixpoint";
import { idleGoals, undefinedIn, Workspace } from "@nonmono/hypothetical/internal";
import { normalProgram } from "@nonmono/rules/internal";
import type { Atom, Diagnostic, Goal, Program } from "@nonmono/syntax";
import { constructsOf, programError, signatureText } from "@nonmono/syntax/internal";
import type { UpdateOptions } from "@nonmono/updates";
import { execute, type Plan, planOf } from "@nonmono/updates/internal";
import { Succession } from "./succession.js";

/** The options of `transact`. */
export interface TransactOptions extends Options, UpdateOptions {}

/** What came of a transaction. */
export interface Transacted {
  readonly committed: boolean;
  /** Why it aborted, where it did. */
  readonly reason?: Diagnostic;
  readonly answers: readonly Answer[];
  /** The net change. */
  readonly inserted: readonly Atom[];
  readonly deleted: readonly Atom[];
  /** The new database, or after an abort the old one. The old one is never changed. */
  readonly database: Program;
  readonly diagnostics: readonly Diagnostic[];
}

/** The results of `transact`, each with the live database that stands at it, if one does. */
const successions = new WeakMap<Program, Succession | undefined>();

/** Runs a goal with updates or calls of transactions. Throws a `ProgramError` on bad input, and a `LimitError` at a limit. */
export function transact(
  database: Program,
  goal: Query,
  options: TransactOptions = {},
): Transacted {
  const succession = successionAt(database, options);
  if (!succession) {
    const result = finish(transacting(database, goal, options));
    if (result.database !== database) successions.set(result.database, undefined);
    return result;
  }

  const { origin } = succession;
  const goals = goalsIn(planOf(origin, goalsWithUpdates(goal, origin), options));
  const warnings = [
    ...doubtfulFacts(origin, goals),
    ...idleGoals(origin),
    ...undefinedIn(origin, goals),
  ];
  const { changed: _, ...result } = succession.transact(goal, options);
  const diagnostics = [...warnings, ...result.diagnostics];
  if (!result.committed) return { ...result, database, diagnostics };

  const next = succession.next({ inserted: [...result.inserted], deleted: [...result.deleted] });
  successions.delete(database);
  successions.set(next, succession);
  return { ...result, database: next, diagnostics };
}

/** A transaction on the result of another is likely one of many, which a live database makes cheap. */
function successionAt(database: Program, options: TransactOptions): Succession | undefined {
  if (!successions.has(database)) return undefined;
  checkOptions(options);
  const { functions, constants, herbrand, onProgress } = options;
  if (functions || constants || herbrand || onProgress) return undefined;
  const succession = successions.get(database) ?? Succession.from(database, options);
  successions.set(database, succession);
  return succession;
}

function goalsIn({ steps }: Plan): Goal[] {
  return steps.flatMap(({ condition, updates }) => [...condition, ...updates]);
}

/** As `transact`, and the event loop turns meanwhile. */
export function transactAsync(
  database: Program,
  goal: Query,
  options: TransactOptions = {},
): Promise<Transacted> {
  return finishAsync(transacting(database, goal, options));
}

function* transacting(database: Program, goal: Query, options: TransactOptions): Task<Transacted> {
  const plan = planOf(database, goalsWithUpdates(goal, database), options);
  if (Object.keys(options.constants ?? {}).length > 0) {
    throw programError(
      "usage",
      "a transaction takes its database as it is written, with no constant replaced",
    );
  }
  refuseStages(database);
  const { value, diagnostics } = yield* metered(function* (
    run,
  ): Task<Omit<Transacted, "diagnostics">> {
    const goals = goalsIn(plan);
    for (const warning of doubtfulFacts(database, goals)) run.report(warning);
    const state = yield* Workspace.open(database, run);
    for (const warning of undefinedIn(database, goals)) run.report(warning);

    const ending = yield* execute(plan, state, options.strong ?? false, run.report);
    if (!ending.committed) return { ...ending, answers: [], inserted: [], deleted: [], database };
    const { program, inserted, deleted } = yield* state.commit();
    return { ...ending, inserted, deleted, database: program };
  }, options);
  return { ...value, diagnostics };
}

/** `perfect` takes such views, so its own refusal would mislead. */
function refuseStages(database: Program): void {
  const clique = xyCliques(normalProgram(database)).find(({ kind }) => kind !== "refused");
  if (!clique) return;
  const predicates = clique.predicates.map(signatureText).join(", ");
  throw programError(
    "undefined-construct",
    `a transaction needs stratified views, and these are only XY-stratified: ${predicates}`,
    constructsOf(database).get("unstratified-negation")?.place,
    "keep the rules with stages in a file of their own, and name it only in queries",
  );
}
