import { expect, test } from "vitest";
import { inFolder } from "./nonmono.js";

const files = {
  "cover.lp": `{ pick(1..3) }. :- not pick(1), not pick(2). :- not pick(2), not pick(3).
    #minimize { 1,X : pick(X) }.`,
  "jobs.lp": `{ fast }. &diff { 0 - cut } <= 0.
    &diff { cut - glue } <= -3 :- fast. &diff { cut - glue } <= -5 :- not fast.
    &diff { glue - 0 } <= 4 :- due. #external due. [free]`,
  "read.lp": "late :- &diff { 0 - x } <= -5.",
  "unknown.lp": "a.\n&nosuch { x } <= 3.",
  "script.lp": "#script (python)\n#end.",
};
const json = (...args) => inFolder(files).json(args);
const texts = ({ models }) => models.map((model) => model.true.sort().join(" ")).sort();

test.each([
  [["--assume", "not pick(2)"], ["pick(1) pick(3)"]],
  [["--assume", "pick(1)", "--assume", "not pick(1)"], []],
  [
    ["--no-optimise", "--minimal"],
    ["pick(1) pick(3)", "pick(2)"],
  ],
  [["--no-optimise", "--minimal", "--brave"], ["pick(1) pick(2) pick(3)"]],
  [
    ["--no-optimise", "--assume", "pick(1), pick(2)"],
    ["pick(1) pick(2)", "pick(1) pick(2) pick(3)"],
  ],
])("solve %j", (flags, expected) => {
  expect(texts(json("solve", "cover.lp", ...flags))).toEqual(expected);
});

test("difference constraints are built in, also through aspif", () => {
  const { run, json } = inFolder(files);
  const flags = ["--minimise-variable", "glue", "-n", "1"];
  const best = { cost: [3], models: [{ values: { cut: 0, glue: 3 } }] };
  expect(json(["solve", "jobs.lp", ...flags])).toMatchObject(best);
  const input = run(["ground", "jobs.lp", "--aspif"]).stdout;
  expect(json(["solve", "-", ...flags], { input })).toMatchObject(best);
});

test("a goal obeys difference constraints, even where the rules are stratified", () => {
  const input = "a. &diff { x - 0 } <= 3 :- a. &diff { 0 - x } <= -4.";
  expect(inFolder({}).json(["query", "-", "-q", "a"], { input }).verdict).toBe("inconsistent");
});

test("an assumption is written in the program's dialect", () => {
  const { json } = inFolder({ "two.pl": "p :- \\+ q. q :- \\+ p." });
  expect(texts(json(["solve", "two.pl", "-s", "stable", "--assume", "\\+ q"]))).toEqual(["p"]);
});

test("a clash names the assumptions and the constraints of the cycle", () => {
  const { statements } = json("explain", "jobs.lp", "--assume", "due, not fast");
  expect(statements.map(({ text }) => text).sort()).toEqual([
    "&diff { 0 - cut } <= 0.",
    "&diff { cut - glue } <= -5 :- not fast.",
    "&diff { glue - 0 } <= 4 :- due.",
    "assume due.",
    "assume not fast.",
  ]);
});

test.each([
  [["solve", "unknown.lp"], { code: "unknown-theory", line: 2 }],
  [["check", "unknown.lp"], { code: "unknown-theory", line: 2 }],
  [["solve", "script.lp"], { hint: expect.stringMatching(/propagators.*openSession/) }],
  [["solve", "cover.lp", "--assume", "pick(X)"], { code: "syntax" }],
  [["solve", "cover.lp", "--assume", "1 < 2"], { code: "usage" }],
  [["solve", "cover.lp", "--minimal", "-s", "supported"], { code: "usage" }],
  [["explain", "read.lp", "-q", "late"], { code: "unsupported", line: 1 }],
  [["query", "read.lp", "-q", "late", "-s", "sldnf"], { code: "undefined-construct", line: 1 }],
  [["transform", "t-completion", "read.lp"], { code: "undefined-construct", line: 1 }],
])("%j is refused", (args, diagnostic) => {
  expect(json(...args)).toMatchObject({ status: 2, diagnostics: [diagnostic] });
});
