import type { Answer, Options, Query, Task } from "@nonmono/core";
import { finish, finishAsync, goalsOf, metered, unreadFacts } from "@nonmono/core/internal";
import { xyCliques } from "@nonmono/fixpoint";
import { undefinedIn, Workspace } from "@nonmono/hypothetical/internal";
import { normalProgram } from "@nonmono/rules/internal";
import type { Atom, Diagnostic, Program } from "@nonmono/syntax";
import { constructsOf, programError, signatureText } from "@nonmono/syntax/internal";
import type { UpdateOptions } from "@nonmono/updates";
import { execute, planOf } from "@nonmono/updates/internal";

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

/** Runs a goal that calls transactions. Throws a `ProgramError` on bad input, and a `LimitError` at a limit. */
export function transact(
  database: Program,
  goal: Query,
  options: TransactOptions = {},
): Transacted {
  return finish(transacting(database, goal, options));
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
  const plan = planOf(database, goalsOf(goal, database), options);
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
    const conditions = plan.steps.flatMap(({ condition }) => condition);
    for (const warning of unreadFacts(database, conditions)) run.report(warning);
    const state = yield* Workspace.open(database, run);
    for (const warning of undefinedIn(database, conditions)) run.report(warning);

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
