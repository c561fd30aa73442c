import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inFolder } from "./nonmono.js";

const RULES = "#transaction move/1.\nmove(X) :- emp(X,toy), -emp(X,toy), +emp(X,'Shoe shop').\n";
const STAFF = `% The staff.\nemp(ann,toy).\n  emp('Bo',toy). % new\nemp(cat,hat). emp(dan, toy).\n${RULES}`;

function inOffice(files = { "db.dl": STAFF }) {
  const office = inFolder(files);
  return { ...office, read: (name) => fs.readFileSync(join(office.folder, name), "utf8") };
}

test("--output keeps the user's text, and may replace the input", () => {
  const { json, read, folder } = inOffice();
  fs.chmodSync(join(folder, "db.dl"), 0o640);
  expect(json(["transact", "db.dl", "-q", "move(X)", "--output", "db.dl"])).toMatchObject({
    status: 0,
    committed: true,
  });
  expect(read("db.dl")).toBe(
    `% The staff.\n  % new\nemp(cat,hat).\n${RULES}emp('Bo','Shoe shop').\nemp(ann,'Shoe shop').\nemp(dan,'Shoe shop').\n`,
  );
  expect([fs.readdirSync(folder), fs.statSync(join(folder, "db.dl")).mode & 0o777]).toEqual([
    ["db.dl"],
    0o640,
  ]);
  expect(json(["query", "db.dl", "-q", "emp(X,'Shoe shop')"]).answers).toHaveLength(3);
});

test("--output joins several files, keeps their line ends, and follows a link", () => {
  const { run, read, folder } = inOffice({
    "a.dl": "on.\r\non.\r\np(1). % end",
    "b.dl": "#transaction t/0. t :- -on, +p(-2).",
    "old.dl": "",
  });
  fs.symlinkSync("old.dl", join(folder, "link.dl"));
  run(["transact", "a.dl", "b.dl", "-q", "t", "--output", "link.dl"]);
  expect(read("old.dl")).toBe("p(1). % end\r\n#transaction t/0. t :- -on, +p(-2).\r\np(-2).\r\n");
});

test.each([
  [
    "an abort",
    ["-q", "move(cat)"],
    { status: 0, committed: false, inserted: [], deleted: [], reason: { code: "precondition" } },
  ],
  ["an error", ["-q", "emp(X,Y)"], { status: 2 }],
  ["a limit", ["-q", "move(X)", "--step-limit", "5"], { status: 3 }],
])("after %s the file is as it was", (_, flags, expected) => {
  const { json, read } = inOffice();
  expect(json(["transact", "db.dl", ...flags, "--output", "db.dl"])).toMatchObject(expected);
  expect(read("db.dl")).toBe(STAFF);
});

test.each(["gone/db.dl", "."])("a file that cannot be written, %s, is bad input", (output) => {
  const { json, folder } = inOffice();
  expect(json(["transact", "db.dl", "-q", "move(X)", "--output", output])).toMatchObject({
    status: 2,
    diagnostics: [{ code: "unwritable-file" }],
  });
  expect(fs.readdirSync(folder)).toEqual(["db.dl"]);
});

describe("--output as one of several inputs", () => {
  const files = { "facts.dl": "% Staff\nemp(ann,toy).\nemp(bob,toy).\n", "rules.dl": RULES };

  test.each(["facts.dl", "./facts.dl", "link.dl"])(
    "%s gets only its own text, run after run",
    (output) => {
      const { json, read, folder } = inOffice(files);
      fs.symlinkSync("facts.dl", join(folder, "link.dl"));
      for (const goal of ["move(ann)", "move(bob)"]) {
        const args = ["transact", "rules.dl", "facts.dl", "-q", goal, "--output", output];
        expect(json(args)).toMatchObject({ status: 0, committed: true });
      }
      expect(read("facts.dl")).toBe("% Staff\nemp(ann,'Shoe shop').\nemp(bob,'Shoe shop').\n");
      expect(read("rules.dl")).toBe(RULES);
    },
  );

  test.each([
    ["only in another file", "more.dl", "move(cat)", 2],
    ["in another file too", "more.dl", "move(ann)", 1],
    ["on standard input", "-", "move(cat)", 2],
  ])("is refused where a deleted fact is %s", (_, other, goal, line) => {
    const input = "emp(ann,toy).\nemp(cat,toy).\n";
    const { json, read } = inOffice({ ...files, "more.dl": input });
    const args = ["transact", "facts.dl", other, "rules.dl", "-q", goal, "--output", "facts.dl"];
    expect(json(args, { input })).toMatchObject({
      status: 2,
      diagnostics: [{ code: "change-elsewhere", line }],
    });
    expect([read("facts.dl"), read("more.dl")]).toEqual([files["facts.dl"], input]);
  });
});

test.each(["SIGINT", "SIGTERM", "SIGHUP"])(
  "%s during the writing leaves only the old file",
  (signal) => {
    const hook = `const fs = require("node:fs"), { writeFileSync } = fs;
    fs.writeFileSync = (...args) => { writeFileSync(...args); process.kill(process.pid, "${signal}"); };`;
    const { run, read, folder } = inOffice({ "db.dl": STAFF, "hook.cjs": hook });
    const args = ["transact", "db.dl", "-q", "move(X)", "--output", "db.dl"];
    expect(run(args, { node: ["--require", "./hook.cjs"] }).signal).toBe(signal);
    expect([fs.readdirSync(folder).sort(), read("db.dl")]).toEqual([["db.dl", "hook.cjs"], STAFF]);
  },
);
