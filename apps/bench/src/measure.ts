/** The contenders of a workload take turns, so that a slow spell of the machine hits them alike. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Mishap, run, type Sample } from "./process.js";
import type { Workload } from "./workload.js";

export interface Timing {
  readonly status: "timed";
  /** The median of the wall times. */
  readonly seconds: number;
  /** The slowest run minus the fastest, as a share of the median. */
  readonly spread: number;
  /** The highest peak of any run. */
  readonly megabytes?: number;
  /** False where no other contender answered, and the answer was not known. */
  readonly isConfirmed: boolean;
}

export type Measurement = Timing | Mishap;

export interface Method {
  readonly rounds: number;
  /** For one run, in seconds. */
  readonly timeout: number;
}

export async function measure(
  { files, entries }: Workload,
  { rounds, timeout }: Method,
): Promise<Record<string, Measurement>> {
  const folder = mkdtempSync(join(tmpdir(), "nonmono-bench-"));
  const samples = new Map<string, Sample[]>();
  const mishaps = new Map<string, Mishap>();
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    for (let round = 0; round < rounds; round++) {
      for (const [name, entry] of Object.entries(entries)) {
        if (mishaps.has(name)) continue;
        const result = await run(entry, folder, timeout);
        if ("status" in result) mishaps.set(name, result);
        else samples.set(name, [...(samples.get(name) ?? []), result]);
      }
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }

  const measured = Object.entries(entries).map(([name, { expected }]) => {
    const others = [...samples].flatMap(([other, runs]) => (other === name ? [] : runs));
    const witnesses = expected === undefined ? others.map(({ answer }) => answer) : [expected];
    const own = samples.get(name) ?? [];
    return [name, mishaps.get(name) ?? judged(own, witnesses, expected !== undefined)];
  });
  return Object.fromEntries(measured);
}

/** A time stands only if no witness has another answer. To agree on nothing proves nothing. */
function judged(runs: readonly Sample[], witnesses: string[], isKnown: boolean): Measurement {
  const answers = [...new Set([...runs.map(({ answer }) => answer), ...witnesses])];
  if (answers.length > 1) {
    const detail = answers.map((answer) => JSON.stringify(answer.slice(0, 60))).join(" against ");
    return { status: "disagrees", detail };
  }

  const times = runs.map(({ seconds }) => seconds).sort((a, b) => a - b);
  const middle = (times.length - 1) / 2;
  const seconds = (times[Math.floor(middle)] + times[Math.ceil(middle)]) / 2;
  const peaks = runs.flatMap(({ megabytes }) => megabytes ?? []);
  return {
    status: "timed",
    seconds,
    spread: (times[times.length - 1] - times[0]) / seconds,
    megabytes: peaks.length > 0 ? Math.max(...peaks) : undefined,
    isConfirmed: isKnown || (witnesses.length > 0 && answers[0] !== ""),
  };
}
