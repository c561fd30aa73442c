import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Dice } from "@nonmono/testkit";
import { expect, onTestFinished, test } from "vitest";
import { inWorkspace } from "../src/contenders.js";
import { measure } from "../src/measure.js";
import { outsideGroups } from "../src/outside.js";
import { table } from "../src/reports/tables.js";
import { groups } from "../src/workloads/index.js";

const node = (script, more = {}) => ({
  command: [process.execPath, "-e", script],
  answer: (output) => output.trim(),
  ...more,
});
const printing = (text, more) => node(`console.log("${text}")`, more);

async function statuses(entries, timeout = 60) {
  const measured = await measure({ files: {}, entries }, { rounds: 2, timeout });
  return Object.values(measured).map(({ status, isConfirmed }) =>
    isConfirmed === false ? "unconfirmed" : status,
  );
}

test("a time is reported only where the answers agree", async () => {
  expect(await statuses({ a: printing("1"), b: printing("1") })).toEqual(["timed", "timed"]);
  expect(await statuses({ a: printing("1"), b: printing("2") })).toEqual([
    "disagrees",
    "disagrees",
  ]);
  expect(await statuses({ a: printing("1", { expected: "2" }) })).toEqual(["disagrees"]);
  expect(await statuses({ a: node("console.log(process.pid)") })).toEqual(["disagrees"]);
  expect(await statuses({ a: printing(""), b: printing("") })).toEqual([
    "unconfirmed",
    "unconfirmed",
  ]);
});

test("a peer that is missing, fails or hangs is shown as such", async () => {
  const absent = { command: ["no-such-solver"], answer: String };
  expect(await statuses({ a: printing("1"), b: absent, c: node("process.exit(4)") })).toEqual([
    "unconfirmed",
    "missing",
    "failed",
  ]);
  expect(await statuses({ a: node("for (;;);") }, 0.2)).toEqual(["timeout"]);
});

test("a group is summed up by its geometric mean and its worst case", () => {
  const timed = (seconds) => ({ status: "timed", seconds, spread: 0, isConfirmed: true });
  const row = (ours) => ({ workload: "w", measurements: { ours, peer: timed(2) } });
  const ratios = [{ of: "ours", over: "peer" }];
  const text = (...rows) => table({ name: "group", ratios, rows: rows.map(row) });
  expect(text(timed(2), timed(8))).toContain("ours over peer: 2.00, and at most 4.00, on w");
  expect(text(timed(2), { status: "timeout", detail: "" })).toContain("1.00 on 1 of 2");
});

test("outside workloads come from a folder's manifest", async () => {
  const folder = mkdtempSync(join(tmpdir(), "nonmono-outside-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const manifest = join(folder, "manifest.json");
  writeFileSync(join(folder, "a.lp"), "1 { a; b }. #minimize { 2 : a; 3 : b }.");
  const listing = { group: "g", name: "w", ours: ["solve", "a.lp"], peer: ["clingo", "a.lp"] };
  writeFileSync(manifest, JSON.stringify([listing]));
  const { files, entries } = outsideGroups(folder)[0].workloads.w();
  const ours = { ...entries.nonmono, expected: "2" };
  const measured = await measure({ files, entries: { ours } }, { rounds: 1, timeout: 60 });
  expect(measured.ours.status).toBe("timed");

  writeFileSync(manifest, JSON.stringify([{ ...listing, peer: [] }]));
  expect(() => outsideGroups(folder)).toThrow("must be an array of");
});

test("a workload depends on its seed and its scale alone", () => {
  const { closure } = groups[0].workloads;
  const filesOf = (seed, scale) => closure({ dice: new Dice(seed), scale }).files;
  expect(filesOf(1, 1)).toEqual(filesOf(1, 1));
  expect(filesOf(1, 1)).not.toEqual(filesOf(2, 1));
  expect(filesOf(1, 4)["program.lp"].match(/edge\(\d/g)).toHaveLength(10_000);
});

test("every workload runs, and agrees with its peers", () => {
  const folder = mkdtempSync(join(tmpdir(), "nonmono-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const flags = "--scale 0.01 --rounds 1 --json out.json --chart out.svg".split(" ");
  const bench = inWorkspace("apps/bench/bin/bench.js");
  const { status, stdout } = spawnSync(process.execPath, [bench, ...flags], { cwd: folder });
  expect(status, `${stdout}`).toBe(0);

  const report = JSON.parse(readFileSync(join(folder, "out.json"), "utf8"));
  const rows = report.groups.flatMap(({ rows }) => rows);
  const found = rows.flatMap(({ measurements }) => Object.values(measurements));
  expect(rows.map(({ workload }) => workload)).toEqual(
    groups.flatMap(({ workloads }) => Object.keys(workloads)),
  );
  expect(found.filter(({ status }) => status !== "timed" && status !== "missing")).toEqual([]);
  expect(readFileSync(join(folder, "out.svg"), "utf8")).toContain("strategic-companies");
});
