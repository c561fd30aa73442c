/** What a run found. `--json` prints it as it is. */
import type { Diagnostic } from "@nonmono/syntax";
import type { Theorem, TheoremResult } from "@nonmono/testkit";
import { DEFAULT_TIMEOUT, FEATURES, type Flags } from "./flags.js";

export type Claim = Pick<Theorem, "id" | "kind" | "claim" | "condition" | "source" | "semantics">;

export interface Entry extends TheoremResult, Claim {
  /** The command that finds the same again, where there is a failure or a counterexample. */
  readonly replay?: string;
}

export interface Report {
  readonly seed: number;
  readonly results: readonly Entry[];
  /** What fails the run though it is no claim's fault. */
  readonly diagnostics?: readonly Diagnostic[];
}

/** An error for each outside engine that decided no run, lest one that always gives up should pass. */
export function untestedEngines(results: readonly Entry[], flags: Flags): Diagnostic[] {
  return (flags.engine ?? []).flatMap(({ semantics }): Diagnostic[] => {
    const claims = results.filter((entry) => entry.semantics?.includes(semantics));
    if (claims.some(({ status }) => status !== "skipped")) return [];
    // Its claims may all have gone to other shards.
    if (claims.length === 0 && flags.shard) return [];
    const message = `the engine for ${semantics} decided no run`;
    return [{ severity: "error", code: "untested-engine", message, hint: whyUntested(claims) }];
  });
}

function whyUntested(claims: readonly Entry[]): string {
  if (claims.length === 0) return "none of the chosen claims mentions that semantics";
  return claims.some(({ stopped }) => stopped > 0)
    ? "it gave up, or the runs hit --step-limit"
    : "the chosen claims need more than it reads: see --engine-accepts";
}

export function claimOf({ id, kind, claim, condition, source, semantics = [] }: Theorem): Claim {
  return { id, kind, claim, condition, source, semantics };
}

export function entryOf(result: TheoremResult, theorem: Theorem, flags: Flags): Entry {
  const isNotable = result.status === "failed" || result.case !== undefined;
  return {
    ...result,
    ...claimOf(theorem),
    replay: isNotable ? replayOf(result, flags) : undefined,
  };
}

function replayOf(result: TheoremResult, flags: Flags): string {
  const { adapter } = flags;
  const accepted = Object.keys(FEATURES).filter((name) =>
    flags.engineAccepts?.includes(FEATURES[name][0]),
  );
  const settings: (readonly [string, string | number | undefined])[] = [
    ["only", result.id],
    ["seed", flags.seed],
    ["exhaustive", flags.exhaustive],
    result.case === undefined ? ["runs", flags.runs] : ["case", result.case],
    ["step-limit", flags.stepLimit],
    ["timeout", flags.timeout === DEFAULT_TIMEOUT ? undefined : flags.timeout],
    ...(flags.plugin ?? []).map((file) => ["plugin", file] as const),
    ["adapter", adapter && [adapter.name, adapter.command ?? []].flat().join("=")],
    ...(adapter ? [] : (flags.engine ?? [])).map(
      ({ semantics, command }) => ["engine", `${semantics}=${command}`] as const,
    ),
    ["engine-accepts", accepted.join(",") || undefined],
  ];
  const words = settings.flatMap(([flag, value]) =>
    value === undefined ? [] : [`--${flag}`, forShell(String(value))],
  );
  // Under `npm run conformance` the app is not on the user's path.
  const app =
    process.env.npm_lifecycle_event === "conformance"
      ? "npm run -s conformance --"
      : "nonmono-conformance";
  return [app, ...words].join(" ");
}

function forShell(word: string): string {
  return /^[\w./,=:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function summaryOf({ seed, results, diagnostics = [] }: Report): string {
  const total = (of: (entry: Entry) => number): number =>
    results.reduce((sum, entry) => sum + of(entry), 0);
  const counts = (["passed", "failed", "skipped"] as const)
    .map((status) => ({ status, count: total((entry) => Number(entry.status === status)) }))
    .filter(({ status, count }) => count > 0 || status === "passed")
    .map(({ status, count }) => `${count} ${status}`);
  const stopped = total((entry) => entry.stopped);
  const undecided = stopped > 0 ? `; ${stopped} more hit the budget` : "";
  const errors = diagnostics.map(({ message }) => `; ${message}`).join("");
  return `${counts.join(", ")} in ${runsText(total((entry) => entry.runs))} from seed ${seed}${undecided}${errors}`;
}

export function runsText(runs: number): string {
  return `${runs.toLocaleString("en")} ${runs === 1 ? "run" : "runs"}`;
}

export function percent(count: number, runs: number): string {
  return `${Math.floor((100 * count) / Math.max(runs, 1))}%`;
}
