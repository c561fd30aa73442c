import type { Budget, Semantics } from "@nonmono/core";
import { conclude, describeResult, type TheoremResult } from "./result.js";
import { type Stretch, search } from "./search.js";
import type { Theorem } from "./theorem.js";

/** The options of `runTheorem` and `assertTheorem`. */
export interface RunOptions {
  /** The default is 1. */
  readonly seed?: number;
  /** The default is 100. */
  readonly runs?: number;
  /** Runs only the case with this number, as a failure names it. */
  readonly case?: number;
  /** Checks every input up to this size, in place of random ones. */
  readonly exhaustive?: number;
  /** For each call of an engine. The default is two million steps. */
  readonly budget?: Budget;
  /** What `Trial.models` finds by name. Each replaces any other semantics with its name. */
  readonly engines?: readonly Semantics[];
}

export function stretchOf({ seed = 1, runs = 100, exhaustive, case: only }: RunOptions): Stretch {
  const last = only ?? (exhaustive === undefined ? runs : Infinity);
  return { seed, first: only ?? 1, last, exhaustive };
}

/** Checks a theorem on its inputs, and shrinks a counterexample. A failure is a result too. */
export async function runTheorem(
  theorem: Theorem,
  options: RunOptions = {},
): Promise<TheoremResult> {
  const stretch = stretchOf(options);
  return conclude(theorem, await search(theorem, stretch, options), stretch, options);
}

/** For a test file: rejects unless the theorem passes, with the counterexample in the message. */
export async function assertTheorem(
  theorem: Theorem,
  options: RunOptions = {},
): Promise<TheoremResult> {
  const result = await runTheorem(theorem, options);
  if (result.status === "passed") return result;

  const { seed, exhaustive } = stretchOf(options);
  const again = JSON.stringify({ seed, exhaustive, case: result.case });
  const replay = result.case === undefined ? "" : `\n\nReplay it with the options ${again}.`;
  throw new Error(describeResult(result) + replay);
}
