import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inFolder } from "./nonmono.js";

const RULES =
  "%! input pay(name: string, amount: integer).\n%! output rich(name: string).\nrich(N) :- pay(N,A), A > 100.\n";
const PAY = "name,amount\nann,200\nbob,5\n";

describe.each(["lp", "dl", "pl"])("with a .%s file", (ending) => {
  const file = `a.${ending}`;

  test.each([
    ["solve"],
    ["query", "-q", "rich(N)"],
    ["compare"],
    ["explain", "-q", 'rich("ann")'],
    ["ground"],
    ["transform", "magic", "-q", "rich(N)"],
  ])("%s takes a table", (...command) => {
    const { run } = inFolder({ [file]: RULES, "pay.csv": PAY });
    const { status, stdout, stderr } = run([...command, file, "--facts", "pay.csv"]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toContain('"ann"');
  });

  test("an input may be empty", () => {
    const { json } = inFolder({ [file]: RULES });
    expect(json(["query", file, "-q", "rich(N)"])).toMatchObject({
      verdict: "no",
      diagnostics: [],
    });
    expect(json(["check", file, "--strict"])).toMatchObject({ status: 0, diagnostics: [] });
  });

  test("--csv names the columns, also with no rows", () => {
    const { run } = inFolder({ [file]: RULES, "pay.csv": PAY });
    expect(run(["query", file, "--facts", "pay.csv", "-q", "rich(N)", "--csv"]).stdout).toBe(
      "name\r\nann\r\n",
    );
    expect(run(["query", file, "-q", "pay(N,A), A < 0", "--csv"]).stdout).toBe("N,A\r\n");
  });
});

test("a table comes from standard input, and into the session", () => {
  const { run } = inFolder({ "a.lp": RULES, "pay.csv": PAY });
  expect(
    run(["query", "a.lp", "--facts", "pay=-", "-q", "rich(N)"], { input: PAY }).stdout,
  ).toContain("ann");
  expect(run(["repl", "a.lp", "--facts", "pay.csv"], { input: "rich(N)?\n" }).stdout).toContain(
    "ann",
  );
});

test("a table among the programs gets the flag as its mend", () => {
  const { run } = inFolder({ "a.dl": RULES, "pay.csv": PAY });
  expect(run(["solve", "a.dl", "pay.csv"]).stderr).toContain("--facts pay.csv");
});

test("--strict fails on a warning about a table or a rule", () => {
  const { json } = inFolder({
    "a.lp": "%! input p(x: string).",
    "p.csv": "bob\nx\nann\n",
    "b.lp": "q(1). r :- q(X).",
  });
  expect(json(["check", "a.lp", "--facts", "p.csv", "--strict"])).toMatchObject({
    status: 1,
    diagnostics: [{ code: "above-header", line: 1 }],
  });
  expect([json(["check", "b.lp"]).status, json(["check", "b.lp", "--strict"]).status]).toEqual([
    0, 1,
  ]);
});

test("--csv leaves out what is undefined, and says so", () => {
  const { run } = inFolder({ "a.lp": "p(1). p(2) :- not p(2)." });
  const { stdout, stderr } = run(["query", "a.lp", "-s", "well-founded", "-q", "p(X)", "--csv"]);
  expect([stdout, stderr]).toEqual(["X\r\n1\r\n", expect.stringContaining("leaves out 1 answer")]);
});

test("a transaction never loses a change to a table", () => {
  const text = `${RULES}#transaction drop/1.\ndrop(N) :- pay(N,A), -pay(N,A).\n#transaction add/1.\nadd(N) :- +pay(N,1).\n`;
  const { json, folder } = inFolder({ "a.dl": text, "pay.csv": PAY });
  const transact = (goal, output) =>
    json(["transact", "a.dl", "--facts", "pay.csv", "-q", goal, "--output", output]);
  expect(transact('drop("bob")', "a.dl")).toMatchObject({
    status: 2,
    diagnostics: [{ file: "pay.csv", line: 3 }],
  });
  expect(transact('add("eve")', "pay.csv").status).toBe(2);
  expect(transact("add(eve)", "a.dl").status).toBe(2);
  expect(transact('add("eve")', "a.dl").status).toBe(0);
  expect(readFileSync(join(folder, "a.dl"), "utf8")).toBe(`${text}pay("eve",1).\n`);
  expect(readFileSync(join(folder, "pay.csv"), "utf8")).toBe(PAY);
});
