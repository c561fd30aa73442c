import { writeFileSync } from "node:fs";
import { Dice } from "@nonmono/testkit";
import { Command, InvalidArgumentError } from "commander";
import { measure } from "./measure.js";
import { outsideGroups } from "./outside.js";
import { type GroupReport, machine, type Row, versions } from "./report.js";
import { chart } from "./reports/chart.js";
import { heading, table } from "./reports/tables.js";
import type { Group } from "./workload.js";
import { groups } from "./workloads/index.js";

interface Flags {
  readonly only?: readonly string[];
  readonly without?: readonly string[];
  readonly outside?: string;
  readonly seed: number;
  readonly scale: number;
  readonly rounds: number;
  readonly timeout: number;
  readonly json?: string;
  readonly chart?: string;
}

function positive(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

const listing = groups.map(
  ({ name, workloads }) => `  ${name}: ${Object.keys(workloads).join(" ")}`,
);
const command = new Command("bench")
  .description("Measure nonmono beside its peers.")
  .option("--only <names...>", "just these groups and workloads")
  .option("--without <contenders...>", "leave these out, such as swipl-wasm")
  .option("--outside <folder>", "also the workloads that its manifest.json lists")
  .option("--seed <n>", "for the random workloads", positive, 1)
  .option("--scale <factor>", "multiplies the work, roughly", positive, 1)
  .option("--rounds <n>", "the runs of each contender", positive, 3)
  .option("--timeout <seconds>", "for one run", positive, 60)
  .option("--json <file>", "write the measurements")
  .option("--chart <file>", "write an SVG chart")
  .addHelpText("after", `\nGroups:\n${listing.join("\n")}`)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse();
const flags = command.opts<Flags>();
const { only, without = [], seed, scale, rounds, timeout } = flags;

function withOutside(folder: string | undefined): readonly Group[] {
  try {
    return folder === undefined ? groups : [...groups, ...outsideGroups(folder)];
  } catch (error) {
    return command.error(`error: ${error instanceof Error ? error.message : error}`);
  }
}

const offered = withOutside(flags.outside);
const known = offered.flatMap(({ name, workloads }) => [name, ...Object.keys(workloads)]);
const unknown = only?.find((name) => !known.includes(name));
if (unknown) command.error(`error: there is no group or workload ${unknown}; --help lists them`);
// The default would end this process and leave the one that it is measuring.
process.on("SIGINT", () => process.exit(130));

const setting = { seed, scale, rounds, timeout, machine: machine(), versions: versions() };
console.log(heading(setting));

const measured: GroupReport[] = [];
for (const { name, ratios, workloads } of offered) {
  const rows: Row[] = [];
  for (const [workload, make] of Object.entries(workloads)) {
    if (only && !only.includes(name) && !only.includes(workload)) continue;
    if (process.stderr.isTTY) process.stderr.write(`${workload}…\x1b[K\r`);
    const { files, entries } = make({ dice: new Dice(seed), scale });
    const chosen = Object.entries(entries).filter(([contender]) => !without.includes(contender));
    const measurements = await measure({ files, entries: Object.fromEntries(chosen) }, flags);
    rows.push({ workload, measurements });
  }
  if (rows.length === 0) continue;
  measured.push({ name, ratios, rows });
  console.log(table({ name, ratios, rows }));
}

const report = { ...setting, groups: measured };
if (flags.json) writeFileSync(flags.json, `${JSON.stringify(report, null, 2)}\n`);
if (flags.chart) writeFileSync(flags.chart, chart(report));

const all = measured.flatMap(({ rows }) => rows).flatMap((row) => Object.values(row.measurements));
if (all.some(({ status }) => status === "disagrees")) process.exitCode = 1;
