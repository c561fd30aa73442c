/** Options come from JavaScript, where a misspelt limit would silently be no limit. */
import { closest } from "@nonmono/base/internal";
import type { Diagnostic } from "@nonmono/syntax";
import { badArgument, programError } from "@nonmono/syntax/internal";
import type { Budget } from "./budget.js";
import type { Options } from "./run.js";

const LIMITS: readonly string[] = ["time", "atoms", "depth", "steps"] satisfies (keyof Budget)[];

/** The options of all calls, since one object may serve several. A test holds this against their types. */
const OPTIONS: readonly string[] = [
  ...["budget", "signal", "onProgress", "stats", "limit", "constants", "functions"],
  ...["herbrand", "project", "component", "plugins", "semantics", "reasoning"],
  ...["goal", "duplicates", "assume", "without", "occursCheck", "search"],
  ...["atom", "model", "minimal", "onStep", "sequential", "strong", "trace"],
  ...["select", "rule", "depth", "keep", "partial"],
  ...["optimise", "improving", "propagators", "minimiseVariable"],
  ...["onOutput", "memory", "notion", "domain", "procedure"],
];

/** A warning for each key that no call reads. */
export function unknownOptions(options: Options): Diagnostic[] {
  const unknown = Object.keys(options).filter((name) => !OPTIONS.includes(name));
  return unknown.map((name) => {
    const meant = LIMITS.includes(name) ? `budget.${name}` : closest(name, OPTIONS);
    return {
      severity: "warning",
      code: "unknown-option",
      message: `there is no option named ${name}, so it is ignored`,
      hint: meant && `did you mean ${meant}?`,
    };
  });
}

export function checkOptions(options: Options): void {
  if (!isRecord(options)) throw badArgument("the options", "an object", options);
  const { budget, signal, onProgress, limit, constants, functions } = options;

  if (budget !== undefined) checkBudget(budget);
  if (limit !== undefined && !(isAmount(limit) && limit === Math.floor(limit))) {
    throw badArgument("limit", "a whole number from 0", limit);
  }
  if (signal !== undefined && typeof signal?.aborted !== "boolean") {
    throw badArgument("signal", "an AbortSignal", signal, "of an AbortController, pass its signal");
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw badArgument("onProgress", "a function", onProgress);
  }
  for (const [name, table] of Object.entries({ constants, functions })) {
    if (table !== undefined && !isRecord(table)) throw badArgument(name, "an object", table);
  }
  for (const [name, each] of Object.entries(functions ?? {})) {
    if (typeof each !== "function") throw badArgument(`functions.${name}`, "a function", each);
  }
}

export function checkBudget(budget: Budget): void {
  if (!isRecord(budget))
    throw badArgument("budget", "an object", budget, "write { time: 5 } for five seconds");

  for (const [name, amount] of Object.entries(budget)) {
    if (!LIMITS.includes(name)) {
      const meant = closest(name, LIMITS);
      const hint = meant ? `did you mean ${meant}?` : `choose from ${LIMITS.join(", ")}`;
      throw programError("bad-argument", `a budget has no limit named ${name}`, undefined, hint);
    }
    if (amount !== undefined && !isAmount(amount))
      throw badArgument(`budget.${name}`, "a number from 0", amount);
  }
}

function isRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isAmount(value: unknown): boolean {
  return typeof value === "number" && value >= 0;
}
