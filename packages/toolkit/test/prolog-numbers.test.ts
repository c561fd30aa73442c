/** Resolution, which is held against SWI-Prolog, says what the other engines must compute. */
import { sldnf } from "@nonmono/resolution";
import { parse, printTerm } from "@nonmono/syntax";
import { wellFounded } from "@nonmono/well-founded";
import { describe, expect, test } from "vitest";
import { query, solve } from "../src/index.js";

const prolog = (text) => parse(text, { dialect: "prolog" });

function rows(answers) {
  const row = ({ bindings }) => Object.values(bindings).map((term) => printTerm(term, "prolog"));
  return [...new Set([...answers].map((each) => row(each).join(" ")))].sort();
}

const INTEGERS = [1, -2, -3, 7, 2n ** 53n - 1n, 2n ** 53n + 1n, -(2n ** 70n)];
const MIXED = [1, "1.0", -2, "-2.0", 0.1, 2.5, 3];

describe.each([
  ["integers", INTEGERS, ["X//Y", "X mod Y", "X rem Y", "X div Y", "X/\\Y", "X\\/Y", "X xor Y"]],
  ["floats", MIXED, ["abs(X)**Y", "X** -1", "X^0"]],
])("on %s", (_, values, own) => {
  const expressions = ["X+Y", "X-Y", "X*Y", "-X", "abs(X)", "min(X,Y)", "max(X,Y)", "X^3", ...own];
  const tests = "=:= =\\= < =< > >= == \\== @< @=< @> @>=".split(" ").map((op) => `X ${op} Y`);
  test.each([
    ...expressions.map((each) => `Z is ${each}`),
    ...tests.flatMap((each) => [`${each}, Z = a`, `\\+ ${each}, Z = a`]),
    "( X =:= Y -> Z = a ; Z = b )",
    "n(Z), Z is X+Y",
    "n(Z), Z =:= X*Y",
    "Z is X+1, Z is Y+1",
  ])("%s", (body) => {
    const facts = values.map((value) => `n(${value}).`).join(" ");
    const program = prolog(`${facts} p(X,Y,Z) :- n(X), n(Y), ${body}.`);
    const expected = rows(sldnf.answers(program, "p(X,Y,Z)"));
    expect(expected).not.toEqual([]);
    expect(rows(query(program, "p(X,Y,Z)", { semantics: wellFounded }))).toEqual(expected);
    const [model] = solve(program);
    const atoms = [...model.atoms()].filter(({ name }) => name === "p");
    expect(rows(atoms.map(({ args }) => ({ bindings: args })))).toEqual(expected);
  });
});

test("a tabled factorial goes past 2^8192", () => {
  const program = prolog(":- table f/2. f(0,1). f(N,F) :- N > 0, M is N-1, f(M,G), F is G*N.");
  expect(rows(query(program, "f(1200,F)", { semantics: wellFounded }))).toEqual(
    rows(sldnf.answers(program, "f(1200,F)")),
  );
});

test.each([
  ["p(2). p(Y) :- p(X), Y is X*X.", /an integer here is too large/],
  ["p(X) :- between(1,99,N), X is 2^10000000+N.", /fill more than 32 MB/],
])("integers that grow too far are an error: %s", (text, message) => {
  expect(() => [...solve(prolog(text))]).toThrow(message);
});

test("a float in the goal is not compared as a term", () => {
  const program = prolog(":- table same/2. same(X,Y) :- X =:= Y.");
  expect([...query(program, "same(1,1.0)")]).toHaveLength(1);
  expect(() => [...query(program, "same(1,1.0)", { semantics: wellFounded })]).toThrow(/a float/);
});

test.each([
  ["Y is X+1", "2"],
  ["Y =:= X*3", "1"],
  ["X =:= Y", "3"],
  ["Z is X-1, Y is 2+Z", "2"],
  ["( Y is X+1 ; X = 7 )", "2 7"],
  ["( Y is Z+1 ; Y is Z-1 ), Z is X+1", "1 3"],
  ["Y is X+1, w(W), W*2 =:= Y", "2"],
])("a float elsewhere leaves %s solvable", (body, values) => {
  const [model] = solve(prolog(`w(1.5). q(3). p(X) :- q(Y), ${body}.`));
  const found = [...model.atoms()].filter(({ name }) => name === "p");
  expect(rows(found.map(({ args }) => ({ bindings: args })))).toEqual(values.split(" "));
});
