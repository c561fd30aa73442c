import { describeResult } from "@nonmono/testkit/internal";
import colours from "picocolors";
import { type Claim, type Entry, percent, type Report, runsText, summaryOf } from "../report.js";

const { bold, dim, green, red, yellow } = colours.createColors(
  Boolean(process.stdout.isTTY) && !process.env.NO_COLOR,
);
const PAINT = { passed: green, failed: red, skipped: yellow };

export function listing(claims: readonly Claim[]): string {
  const width = Math.max(...claims.map(({ id }) => id.length));
  const lineOf = ({ id, kind, claim, condition }: Claim): string =>
    `${bold(id.padEnd(width))}  ${kind === "theorem" ? "" : "False: "}${claim}${condition ? dim(` (${condition})`) : ""}\n`;
  return claims.map(lineOf).join("");
}

export function resultLine(entry: Entry, width: number): string {
  const status = PAINT[entry.status](entry.status.padEnd(7));
  const stopped = entry.stopped > 0 ? [`${entry.stopped} more hit the budget`] : [];
  const declined =
    entry.declined > 0 && entry.runs > 0 ? [`${entry.declined} more were not for the engine`] : [];
  const notes = [...remarks(entry), ...stopped, ...declined].join("; ");
  return `${`${status} ${entry.id.padEnd(width)} ${runsText(entry.runs).padStart(10)}  ${notes && dim(notes)}`.trimEnd()}\n`;
}

function remarks(entry: Entry): string[] {
  if (entry.status !== "passed") return [entry.reason ?? entry.message ?? ""];
  if (entry.kind === "non-theorem") {
    return [
      `false, by ${entry.case === undefined ? "its stored counterexample" : `case ${entry.case}`}`,
    ];
  }
  const [rarest] = entry.covers.toSorted((a, b) => entry.coverage[a] - entry.coverage[b]);
  return rarest ? [`rarest kind: ${rarest}, ${percent(entry.coverage[rarest], entry.runs)}`] : [];
}

export function failureText(entry: Entry): string {
  return `${describeResult(entry)}\n\n    replay: ${entry.replay}\n`;
}

/** Each failure in full, and the totals. */
export function closing(report: Report): string {
  const failures = report.results.filter(({ status }) => status === "failed");
  return [...failures.map(failureText), `${bold(summaryOf(report))}\n`]
    .map((text) => `\n${text}`)
    .join("");
}

const BAR = 24;

/** One line on standard error, where that is a terminal. */
export class ProgressLine {
  readonly #start = performance.now();

  show(id: string, share: number): void {
    if (!process.stderr.isTTY) return;
    const bar = "█".repeat(Math.round(BAR * share)).padEnd(BAR, "░");
    const seconds = Math.round((performance.now() - this.#start) / 1000);
    const line = `${bar} ${percent(share, 1).padStart(3)}  ${seconds} s  ${id}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }
}
