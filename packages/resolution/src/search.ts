/** The two orders in which to search a goal's tree. */
import type { Answer, Run, Search } from "@nonmono/core";
import { build, type Goal, printTerm } from "@nonmono/syntax";
import { Derivation } from "./derivation.js";
import type { State } from "./effects/state.js";
import { tooLong } from "./machine/predicate.js";
import type { Doubt } from "./negation/doubt.js";

export interface Task {
  /** Gives the state for a search, which may be one of several. */
  readonly start: () => Search<never, State>;
  readonly goals: readonly Goal[];
  readonly occursCheck: boolean;
  readonly constructive: boolean;
  readonly run: Run;
}

/** Ends with the doubts that remain. */
export type Strategy = (task: Task) => Search<Answer, Doubt | undefined>;

export function* depthFirst({
  start,
  goals,
  run,
  ...settings
}: Task): Search<Answer, Doubt | undefined> {
  const bound = run.options.budget?.depth ?? Infinity;
  const derivation = new Derivation(
    yield* start(),
    goals,
    { ...settings, bound, deepening: false },
    run,
  );
  yield* derivation.answers();
  return derivation.doubt;
}

/**
 * Searches the derivations up to a length, for ever greater lengths, until none is cut off. The
 * bound rises faster while the work fails to double, so a thin tree is not searched quadratically.
 */
export function* iterativeDeepening({
  start,
  goals,
  run,
  ...settings
}: Task): Search<Answer, Doubt | undefined> {
  const most = run.options.budget?.depth ?? Infinity;
  // Each round finds the earlier answers again. An answer may rightly come several times.
  const given = new Map<string, number>();
  for (let bound = 1, rise = 1, work = 0; ; bound = Math.min(most, bound + rise)) {
    const state = yield* start();
    state.forbidsEffects = true;
    const derivation = new Derivation(state, goals, { ...settings, bound, deepening: true }, run);
    const found = new Map<string, number>();
    for (const answer of derivation.answers()) {
      const key = answer && keyOf(answer);
      const count = key === undefined ? 0 : (found.get(key) ?? 0) + 1;
      if (key !== undefined) found.set(key, count);
      const isNew = key !== undefined && count > (given.get(key) ?? 0);
      if (isNew) given.set(key, count);
      yield isNew ? answer : undefined;
    }
    if (!derivation.doubt?.isCutOff) return derivation.doubt;
    if (bound >= most) throw tooLong(most);
    rise = derivation.work < 2 * work ? 2 * rise : Math.max(1, Math.floor(rise / 2));
    work = derivation.work;
    run.meter.check();
    yield;
  }
}

function keyOf({ bindings, constraints }: Answer): string {
  const pairs = Object.entries(bindings).map(([name, term]) => build.func(name, [term]));
  return printTerm(build.func("answer", [...pairs, ...constraints]), "prolog");
}
