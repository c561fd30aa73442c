/** From what a search found to what it means. */
import type { Failure, Stretch, Tally } from "./search.js";
import type { Theorem } from "./theorem.js";
import { judge, type Setting } from "./trial.js";

/** What came of checking a theorem, as plain data. */
export interface TheoremResult {
  readonly id: string;
  readonly kind: "theorem" | "non-theorem";
  readonly status: "passed" | "failed" | "skipped";
  /** The runs that were decided. */
  readonly runs: number;
  /** The runs that hit the budget, which count as neither pass nor failure. */
  readonly stopped: number;
  /** The runs that were not for the outside engine, mostly as it does not read their programs. */
  readonly declined: number;
  /** How many runs were of each kind. */
  readonly coverage: Readonly<Record<string, number>>;
  /** The kinds that must turn up in one run of ten. */
  readonly covers: readonly string[];
  /** Why it failed. `unrefuted` is for a non-theorem, and `coverage` for a kind that is too rare. */
  readonly reason?: "refuted" | "crash" | "hang" | "unreadable" | "unrefuted" | "coverage";
  readonly message?: string;
  /** The shrunk input. */
  readonly counterexample?: string;
  /** What each side of the claim came to on it. */
  readonly sides?: Readonly<Record<string, string>>;
  /** The number of the case that found it. A stored counterexample has none. */
  readonly case?: number;
}

type Verdict = Omit<
  TheoremResult,
  "id" | "kind" | "runs" | "stopped" | "declined" | "coverage" | "covers"
>;

const BEYOND_ENGINE = "it has no program for the engine, with what that reads";

export async function conclude(
  theorem: Theorem,
  tally: Tally,
  stretch: Stretch,
  setting: Setting,
): Promise<TheoremResult> {
  const { id, kind, given } = theorem;
  const covers = [...new Set([...(given.covers ?? []), ...(theorem.covers ?? [])])];
  const kinds = [...new Set([...covers, ...[...tally.coverage.keys()].sort()])];
  const coverage = Object.fromEntries(kinds.map((each) => [each, tally.coverage.get(each) ?? 0]));
  const required = kind === "theorem" && stretch.exhaustive === undefined ? covers : [];

  const { status, ...details } =
    kind === "theorem" ? ofTheorem(tally, required) : await ofNonTheorem(theorem, tally, setting);
  const { runs, stopped, declined } = tally;
  return { id, kind, status, runs, stopped, declined, coverage, covers: required, ...details };
}

function ofTheorem(tally: Tally, covers: readonly string[]): Verdict {
  const { runs, stopped, declined, coverage, failure } = tally;
  if (failure) return failed(failure);
  if (runs === 0) return { status: "skipped", message: whyNoRun(tally) };

  // Runs that an engine declines are no random sample, so they say nothing of the generator.
  const rare = covers.filter(
    (kind) => declined === 0 && isRare(coverage.get(kind) ?? 0, runs + stopped),
  );
  if (rare.length === 0) return { status: "passed" };
  const counts = rare.map((kind) => `${kind} in ${coverage.get(kind) ?? 0}`).join(", ");
  const message = `of ${runs + stopped} runs, too few met a case that matters: ${counts}`;
  return { status: "failed", reason: "coverage", message };
}

/** Three standard deviations below one in ten, so that bad luck alone fails nothing. */
function isRare(met: number, runs: number): boolean {
  return met < 0.1 * runs - 3 * Math.sqrt(0.1 * 0.9 * runs);
}

function whyNoRun({ stopped, declined }: Tally): string {
  if (stopped > 0) return "every run hit the budget";
  return declined > 0 ? BEYOND_ENGINE : "it has no inputs to try";
}

async function ofNonTheorem(theorem: Theorem, tally: Tally, setting: Setting): Promise<Verdict> {
  if (tally.failure) return refuted(tally.failure);

  const { counterexample: input, given } = theorem;
  const stored =
    input === undefined ? undefined : await judge(theorem, given.parse?.(input), 0, setting);
  if (input !== undefined && stored?.kind === "fault") return refuted({ ...stored.fault, input });
  if (stored?.kind === "stopped")
    return { status: "skipped", message: "its counterexample hit the budget" };
  if (stored?.kind === "declined") return { status: "skipped", message: BEYOND_ENGINE };
  if (!stored && tally.runs === 0) return { status: "skipped", message: whyNoRun(tally) };

  const message = `the claim is false, yet it held in ${tally.runs} runs${stored ? " and on its stored counterexample" : ""}`;
  return {
    status: "failed",
    reason: "unrefuted",
    message,
    ...(stored && { counterexample: input }),
  };
}

function failed({ input, ...fault }: Failure): Verdict {
  return { status: "failed", ...fault, counterexample: input };
}

/** A crash refutes nothing. */
function refuted(found: Failure): Verdict {
  const { reason, ...verdict } = failed(found);
  return reason === "refuted" ? { ...verdict, status: "passed" } : failed(found);
}

/** What went wrong, the input, and each side's result. */
export function describeResult({ id, message, counterexample, sides = {} }: TheoremResult): string {
  const indented = (text: string): string => text.trimEnd().replace(/^/gm, "    ");
  const width = Math.max(...Object.keys(sides).map((name) => name.length));
  const rows = Object.entries(sides).map(([name, side]) => `${name.padEnd(width)}  ${side}`);
  const input =
    counterexample === undefined ? [] : [indented(counterexample || "% the empty program")];
  return [
    `${id}: ${message}`,
    ...input,
    ...(rows.length > 0 ? [indented(rows.join("\n"))] : []),
  ].join("\n\n");
}
