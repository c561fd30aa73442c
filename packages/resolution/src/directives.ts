/** The directives that are goals. `run` runs them all, and a query those that set up its data. */
import type { Run, Search } from "@nonmono/core";
import { build, type Diagnostic, type Place, ProgramError, type Term } from "@nonmono/syntax";
import { is, operandsOf } from "@nonmono/syntax/internal";
import type { Database } from "./compile/database.js";
import { Derivation } from "./derivation.js";
import { DynamicClauses } from "./effects/dynamic-clauses.js";
import type { State } from "./effects/state.js";
import type { ResolutionOptions } from "./procedures.js";

const UPDATES = new Set(["assert", "asserta", "assertz", "retract"]);
const RESETS = new Set(["retractall", "nb_setval"]);

function isOneOf(names: ReadonlySet<string>, goal: Term): boolean {
  return goal.kind === "function" && names.has(goal.name);
}

/** Whether a query would see other data without it. */
export function setsUp(directive: Term): boolean {
  const goals = operandsOf(directive, ",");
  const isLoop = (goal: Term): boolean =>
    is(goal, "forall", 2) && operandsOf(goal.args[1], ",").some((each) => isOneOf(UPDATES, each));
  return (
    goals.some((goal) => isOneOf(UPDATES, goal)) ||
    goals.every((goal) => isOneOf(RESETS, goal) || isLoop(goal))
  );
}

export function skippedDirectives({ directives }: Database): Diagnostic[] {
  return directives
    .filter((directive) => !setsUp(directive))
    .map(({ place }) => ({
      severity: "warning",
      code: "skipped-directive",
      message: "this directive is not run",
      place,
      hint: "'nonmono run' runs it; name each file to be read",
    }));
}

export function* setUp(state: State, options: ResolutionOptions, run: Run): Search<never, void> {
  const directives = state.database.directives.filter(setsUp);
  if (directives.length === 0) return;
  for (const directive of whileLoading(state, directives)) {
    try {
      yield* obey(state, directive, options, run);
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      for (const each of error.diagnostics) run.report({ ...each, severity: "warning" });
    }
  }
}

/** Gives the directives in turn. At each, a dynamic predicate has just the clauses above it. */
export function* whileLoading(state: State, directives: readonly Term[]): Generator<Term> {
  const { database } = state;
  const pending = directives.toReversed();
  const isAt = (place: Place | undefined, inner: Place | undefined): boolean =>
    !place ||
    !inner ||
    (place.source === inner.source && place.start <= inner.start && inner.start < place.end);
  const loaded = new Map<number, number>();
  for (const { id, functor } of database.dynamicPredicates()) {
    state.changed.set(id, new DynamicClauses(functor, []));
    loaded.set(id, 0);
  }
  for (const statement of database.program.statements) {
    if (statement.kind === "directive") {
      const next = pending.at(-1);
      if (next && isAt(statement.place, next.place)) yield* pending.splice(-1);
    } else if (statement.kind === "rule" && statement.head.kind === "atom") {
      const { name, args } = statement.head;
      const predicate = database.predicate(database.functors.get(name, args.length));
      const count = loaded.get(predicate.id);
      if (count === undefined || count === predicate.clauses.length) continue;
      state.clausesOf(predicate).add(predicate.clauses[count], false);
      loaded.set(predicate.id, count + 1);
    }
  }
  yield* pending.reverse();
}

/** Proves a goal once. Returns whether that succeeded, and warns if not. */
export function* obey(
  state: State,
  goal: Term,
  { occursCheck = true }: ResolutionOptions,
  run: Run,
): Search<never, boolean> {
  const { place } = goal;
  const bound = run.options.budget?.depth ?? Infinity;
  const settings = { occursCheck, constructive: false, bound, deepening: false };
  const atom =
    goal.kind === "function" ? build.atom(goal.name, goal.args) : build.atom("call", [goal]);
  // The cut runs the cleanups that are still pending.
  const goals = [{ ...atom, place }, build.atom("!")];
  const derivation = new Derivation(state, goals, settings, run);
  for (const answer of derivation.answers()) {
    if (answer) return true;
    yield;
  }
  const stuck = derivation.doubt?.stuck;
  const message = stuck ? `this goal floundered on ${stuck.text}` : "this goal failed";
  run.report({ severity: "warning", code: "failed-directive", message, place });
  return false;
}
