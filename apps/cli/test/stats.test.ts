import { expect, test } from "vitest";
import { inFolder } from "./nonmono.js";

const files = {
  "pairs.lp": "n(1..20).\n{ a(X) } :- n(X).\n:- a(X), a(Y), X < Y.\n:- not 2 { a(X) }.",
  "chain.dl": "e(1,2). e(2,3). e(3,4).\np(X,Y) :- e(X,Y).\np(X,Z) :- p(X,Y), e(Y,Z).",
  "endless.lp": "n(0).\nn(X+1) :- n(X).",
};
const statsOf = (...args) => inFolder(files).json([...args, "--stats"]).stats;

test("solve counts the instances of each rule, the ground program and the search", () => {
  const { seconds, ground, rules, solver } = statsOf("solve", "pairs.lp");
  expect(Object.keys(seconds)).toEqual(["reading", "checking", "grounding", "solving"]);
  expect(rules[0]).toMatchObject({ file: "pairs.lp", line: 3, instances: (20 * 19) / 2 });
  expect(ground).toEqual({ atoms: 20, rules: 20 + 190 + 1 });
  expect(solver.conflicts).toBeGreaterThan(0);
});

test("query counts the facts that a rule derives, and has no solver", () => {
  const { rules, solver } = statsOf("query", "chain.dl", "-q", "p(X,Y)");
  expect(rules).toContainEqual(expect.objectContaining({ line: 3, instances: 3 }));
  expect(solver).toBeUndefined();
});

test("a run that a limit stops names the rule that keeps growing", () => {
  expect(statsOf("solve", "endless.lp", "--atom-limit", "5000").rules[0].line).toBe(2);
});

test("the report goes to standard error, and only when it is asked for", () => {
  const { run, json } = inFolder(files);
  const { stdout, stderr } = run(["solve", "pairs.lp", "--stats"]);
  expect(stdout).toBe("No model under stable.\n");
  expect(stderr).toMatch(/190 .* s {2}pairs.lp:3 {2}:- a\(X\), a\(Y\), X < Y\./);
  expect(json(["solve", "pairs.lp"]).stats).toBeUndefined();
});
