import { parse } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { createPrologMemory, runScript, sldnf } from "../src/index.js";
import { ask, run } from "./ask.js";

const UNITS = `
:- use_module(library(plunit)).
:- dynamic ready/0.
test(outside).
:- begin_tests(good, [setup(assertz(ready)), cleanup(retract(ready))]).
test(plain) :- ready.
test(value, X == 2) :- X is 1 + 1.
test(true, [true(X > 1)]) :- X = 2.
test(fails, fail) :- 1 > 2.
test(throws, throws(ball)) :- throw(ball).
test(error, error(type_error(_, _))) :- atom_length(f(x), _).
test(all, all(X == [1,2])) :- member(X, [1,2]).
test(set, set(X == [1,2])) :- member(X, [2,1,2]).
test(each, forall(member(X, [1,2]))) :- X > 0.
test(blocked, blocked(later)) :- fail.
test(unmet, condition(fail)) :- fail.
:- end_tests(good).
:- begin_tests(bad).
test(plain) :- ready.
test(value, X == 3) :- X is 1 + 1.
test(fails, fail) :- true.
test(throws, throws(ball)) :- true.
test(raises) :- throw(ball).
test(all, all(X == [1])) :- member(X, [1,2]).
:- end_tests(bad).`;

test.each([
  ["run_tests(good)", "yes", "10 passed, 0 failed"],
  ["run_tests(bad)", "no", "0 passed, 6 failed"],
  ["run_tests(good:value)", "yes", "1 passed, 0 failed"],
  ["run_tests", "no", "10 passed, 6 failed"],
])("%s", (goal, verdict, summary) => {
  let output = "";
  const onOutput = (text) => {
    output += text;
  };
  expect(run(UNITS, goal, { onOutput })).toMatchObject({ verdict, diagnostics: [] });
  expect(output).toContain(summary);
});

test("a test/1 outside the blocks is the program's own", () => {
  expect(ask(UNITS, "test(X)")).toEqual(["X=outside"]);
});

test("a directive's pending cleanup runs before the next directive", async () => {
  let output = "";
  const text = ":- call_cleanup(member(_, [a,b]), write(1)).\n:- write(2).";
  await runScript(parse(text, { dialect: "prolog" }), { onOutput: (each) => (output += each) });
  expect(output).toBe("12");
});

test("an assignment never reaches the program", () => {
  const program = parse("box(f(0)).", { dialect: "prolog" });
  const memory = createPrologMemory();
  for (const goal of ["box(f(0))", "box(B), nb_setarg(1, B, 1), B = f(1)", "box(f(0))"]) {
    expect([...sldnf.answers(program, goal, { memory })]).toHaveLength(1);
  }
  expect(() => ask("", "setarg(1, [a], b)")).toThrow("cannot be changed");
});

test("the occurs check sees what was assigned", () => {
  expect(ask("", "T = f(g(a)), dif(Z, b), Z = h(T), arg(1, T, G), setarg(1, G, X), X = T")).toEqual(
    [],
  );
});

test("a program may assert a predicate that a library has too", () => {
  expect(ask("go(X) :- assertz(option(a, 1)), option(a, X).", "go(X)")).toEqual(["X=1"]);
});
