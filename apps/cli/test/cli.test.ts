import { describe, expect, test } from "vitest";
import { inFolder } from "./nonmono.js";

const atomsOf = ({ models }) => models.map((model) => model.true.sort().join(" ")).sort();

describe("solve", () => {
  const files = { "a.lp": "#const n = 4. { p(1..n) }. q. #show p/1. #show q/0." };

  test.each([
    [[], { count: 10, exhausted: false }],
    [["-n", "0"], { count: 16, exhausted: true }],
    [["-c", "n=1"], { count: 2, exhausted: true }],
    [["--cautious"], { models: [{ true: ["q"], undefined: [] }] }],
  ])("%j", (flags, expected) => {
    expect(inFolder(files).json(["solve", "a.lp", ...flags])).toMatchObject({
      status: 0,
      semantics: "stable",
      ...expected,
    });
  });

  test("leaves the models out with --quiet, and gives the cost", () => {
    const result = inFolder({ "a.lp": "1 { p(2..4) }. #minimize { X : p(X) }." }).json([
      "solve",
      "a.lp",
      "--quiet",
    ]);
    expect(result).toMatchObject({ count: 1, cost: [2] });
    expect(result).not.toHaveProperty("models");
  });

  test("ends with status 0 where there is no model", () => {
    expect(inFolder({}).json(["solve", "-"], { input: "p :- not p." })).toMatchObject({
      status: 0,
      count: 0,
    });
  });

  test("joins files, and finds an included one beside its includer", () => {
    const { json } = inFolder({
      "lib/a.lp": '#include "b.lp". a.',
      "lib/b.lp": "b.",
      "c.lp": "c :- a, b.",
    });
    expect(atomsOf(json(["solve", "lib/a.lp", "c.lp"]))).toEqual(["a b c"]);
  });

  test("reads the aspif that ground writes", () => {
    const { run, json } = inFolder({ "a.lp": "a | b. c :- a." });
    const input = run(["ground", "a.lp", "--aspif"]).stdout;
    expect(atomsOf(json(["solve", "-"], { input }))).toEqual(["a c", "b"]);
  });

  test("runs where code cannot be generated", () => {
    const { json } = inFolder({ "a.lp": "e(1,2). t(X,Y) :- e(X,Y). #show t/2." });
    const node = ["--disallow-code-generation-from-strings"];
    expect(atomsOf(json(["solve", "a.lp"], { node }))).toEqual(["t(1,2)"]);
  });
});

describe("bad input has status 2", () => {
  const files = {
    "ok.lp": "a.",
    "bad.lp": "a.\np(X) :- not q(X).",
    "odd.mjs": "export default 1;",
  };

  test.each([
    [["solve", "bad.lp"], { code: "unsafe-variable", file: "bad.lp", line: 2, column: 3 }],
    [["check", "bad.lp"], { code: "unsafe-variable" }],
    [["solve", "gone.lp"], { code: "unreadable-file" }],
    [["solve", "."], { code: "unreadable-file" }],
    [["solve", "ok.lp", "-n", "many"], { code: "usage" }],
    [["solve", "ok.lp", "-c", "n=X"], { code: "usage" }],
    [["solve", "ok.lp", "-s", "stabel"], { code: "unknown-semantics" }],
    [["solve", "ok.lp", "--plugin", "odd.mjs"], { code: "plugin" }],
    [["query", "ok.lp"], { code: "usage" }],
    [["query", "ok.lp", "-q", "a("], { code: "syntax", file: "<goal>" }],
    [["query", "ok.lp", "-q", "a", "--duplicates"], { code: "usage" }],
    [["transform", "shfit", "ok.lp"], { code: "unknown-transformation" }],
    [["slove", "ok.lp"], { code: "usage" }],
    [["ok.lp", "0"], { hint: expect.stringContaining("nonmono solve ok.lp") }],
    [["solve", "ok.lp", "0"], { hint: expect.stringContaining("-n 0") }],
    [["solve", "ok.lp", "--opt-mode=optN"], { hint: expect.stringContaining("optimal") }],
    [["solve", "--outf", "2", "ok.lp"], { hint: expect.stringContaining("--json") }],
    [["solve", "ok.lp", "--enum-mode=brave"], { hint: expect.stringContaining("--brave") }],
    [["solve", "ok.lp", "-ecautious"], { hint: expect.stringContaining("--cautious") }],
    [["solve", "ok.lp", "--text"], { hint: expect.stringContaining("nonmono ground") }],
    [["solve", "ok.lp", "--brav"], { hint: expect.stringContaining("mean --brave") }],
  ])("%j", (args, diagnostic) => {
    const { status, diagnostics } = inFolder(files).json(args);
    expect(status).toBe(2);
    expect(diagnostics[0]).toMatchObject({ severity: "error", ...diagnostic });
  });

  test("and a message for people on standard error", () => {
    const { stdout, stderr } = inFolder(files).run(["solve", "bad.lp"]);
    expect(stdout).toBe("");
    expect(stderr).toMatch(/bad\.lp:2:3\n 2 \| p\(X\) :- not q\(X\)\.\n.*\^\n {2}hint: /);
  });
});

test("a limit has status 3, and names the rule that keeps growing", () => {
  const result = inFolder({ "a.lp": "p(0).\np(X+1) :- p(X)." }).json([
    "solve",
    "a.lp",
    "--time-limit",
    "0.2",
  ]);
  expect(result).toMatchObject({
    status: 3,
    stopped: "time",
    exhausted: false,
    diagnostics: [{ line: 2 }],
  });
});

test("query gives all answers of a database, with their duplicates on request", () => {
  const { json } = inFolder({ "a.dl": "n(1). n(1). n(X) :- n(Y), Y < 20, X = Y+1." });
  expect(json(["query", "a.dl", "-q", "n(X)"]).answers).toHaveLength(20);
  expect(json(["query", "a.dl", "-q", "n(X)", "--duplicates"]).answers).toHaveLength(21);
});

test("compare shows where a variable is unsafe, beside the semantics that take it", () => {
  const { json } = inFolder({ "a.lp": "q(a). r(b).\np(X) :- not q(X)." });
  expect(json(["compare", "a.lp"])).toMatchObject({
    status: 0,
    results: [{ semantics: "answer-set", count: 1 }],
    diagnostics: [{ severity: "warning", code: "unsafe-variable", line: 2 }],
  });
});
