/** The report as Markdown that also reads well in a terminal. */
import type { Measurement } from "../measure.js";
import { type GroupReport, meanOf, type Report, type Row, ratioIn } from "../report.js";
import type { Ratio } from "../workload.js";

/** Below this, a ratio is written as a fraction. */
const SMALL_RATIO = 0.05;

export function heading({
  machine,
  versions,
  seed,
  scale,
  rounds,
}: Omit<Report, "groups">): string {
  return [
    `${machine}.`,
    `${versions.join(", ")}.`,
    `Seed ${seed}, scale ${scale}, rounds ${rounds}. A cell has the median wall time, the spread and the peak memory.\n`,
  ].join("\n");
}

export function table({ name, ratios, rows }: GroupReport): string {
  const contenders = [...new Set(rows.flatMap((row) => Object.keys(row.measurements)))];
  const body = rows.map((row) => [
    row.workload,
    ...contenders.map((contender) => cell(row.measurements[contender])),
    ...ratios.slice(0, 1).map((ratio) => ratioText(ratioIn(row, ratio))),
  ]);
  const head = [name, ...contenders, ...ratios.slice(0, 1).map(() => "ratio")];

  const mishaps = rows.flatMap(({ workload, measurements }) =>
    Object.entries(measurements).flatMap(([contender, found]) =>
      found.status === "timed" ? [] : `- ${contender} on ${workload}: ${found.detail}`,
    ),
  );
  const notes = [...ratios.flatMap((ratio) => summary(rows, ratio)), ...mishaps];
  return `${[aligned(head, body), notes.join("\n")].join("\n\n").trimEnd()}\n`;
}

function cell(found: Measurement | undefined): string {
  if (!found) return "not run";
  if (found.status !== "timed") return found.status;
  const { seconds, spread, megabytes, isConfirmed } = found;
  const memory = megabytes === undefined ? "" : `, ${Math.round(megabytes)} MB`;
  const doubt = isConfirmed ? "" : ", unconfirmed";
  const time = seconds < 0.01 ? `${(1000 * seconds).toFixed(3)} ms` : `${seconds.toFixed(2)} s`;
  return `${time}, ${Math.round(100 * spread)}%${memory}${doubt}`;
}

function summary(rows: GroupReport["rows"], ratio: Ratio): string[] {
  const { mean, count } = meanOf(rows, ratio);
  if (count === 0) return [];
  const part = count < rows.length ? ` on ${count} of ${rows.length}` : "";
  const line = `- ${ratio.of} over ${ratio.over}: ${ratioText(mean)}${part}`;
  if (count === 1) return [line];
  const valueIn = (row: Row): number => ratioIn(row, ratio) ?? 0;
  const [worst] = rows.toSorted((a, b) => valueIn(b) - valueIn(a));
  return [`${line}, and at most ${ratioText(valueIn(worst))}, on ${worst.workload}`];
}

function ratioText(ratio: number | undefined): string {
  if (ratio === undefined) return "";
  return ratio < SMALL_RATIO ? `1/${Math.round(1 / ratio)}` : ratio.toFixed(2);
}

function aligned(head: readonly string[], body: readonly string[][]): string {
  const widths = head.map((_, column) =>
    Math.max(...[head, ...body].map((row) => row[column].length)),
  );
  const line = (row: readonly string[]): string =>
    `| ${row.map((text, column) => text.padEnd(widths[column])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...body].map(line).join("\n");
}
