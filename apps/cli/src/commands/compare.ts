import type { Diagnostic } from "@nonmono/syntax";
import { compare, type Reading, type Refused } from "@nonmono/toolkit";
import { comparisonOf, comparisonText } from "../comparison.js";
import { type CommonFlags, DEFAULT_COUNT, type Job, jobOf, watchedJob } from "../flags.js";
import { diagnosticsJson, report, statusOf, write, writeJson } from "../output.js";

export interface CompareFlags extends CommonFlags {
  readonly models?: number;
}

export async function compareCommand(
  files: readonly string[],
  flags: CompareFlags,
): Promise<number> {
  return watchedJob(await jobOf(files, flags), (job) => compareJob(job, flags));
}

export async function compareJob({ program, options }: Job, flags: CompareFlags): Promise<number> {
  const found = compare(program, { ...options, limit: flags.models ?? DEFAULT_COUNT });
  const readings: Reading[] = [];
  for await (const reading of found) readings.push(reading);
  const solved = readings.filter((reading) => reading.kind === "models");
  const refused = readings.filter((reading) => reading.kind === "refused");
  const comparison = comparisonOf(solved);
  const diagnostics = distinct([
    ...unsafeIn(refused),
    ...solved.flatMap(({ outcome }) => outcome.diagnostics),
  ]);
  const stopped = solved.find(({ outcome }) => outcome.stopped)?.outcome.stopped;

  if (flags.json) {
    const results = solved.map(({ semantics, models, outcome: { diagnostics: _, ...outcome } }) => {
      return { semantics, models, count: models.length, cost: models.at(-1)?.cost, ...outcome };
    });
    const refusals = refused.map(({ semantics, reasons }) => ({
      semantics,
      reasons: diagnosticsJson(reasons),
    }));
    await writeJson(
      { results, refused: refusals, differences: comparison.differing, stopped },
      diagnostics,
    );
  } else {
    await write(comparisonText(comparison, process.stdout.columns) + refusalsText(refused));
    report(diagnostics);
  }
  return statusOf({ stopped });
}

function refusalsText(refused: readonly Refused[]): string {
  const byReason = new Map<string, string[]>();
  for (const { semantics, reasons } of refused) {
    const reason = reasons[0].message.replace(`${semantics} is `, "");
    byReason.set(reason, [...(byReason.get(reason) ?? []), semantics]);
  }
  return [...byReason].map(([reason, names]) => `${names.join(", ")}: ${reason}\n`).join("");
}

/** An unsafe variable is more often a slip than a wish for answer-set, so its place is shown. */
function unsafeIn(refused: readonly Refused[]): Diagnostic[] {
  return refused
    .flatMap(({ reasons }) => reasons)
    .filter(({ code }) => code === "unsafe-variable")
    .map((reason) => ({ ...reason, severity: "warning" }));
}

/** Every semantics warns of the same things. */
function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ code, message, place }: Diagnostic): string =>
    place && code !== "undefined-predicate"
      ? `${code} ${place.source.file} ${place.start}`
      : message;
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}
