// The examples of Gelfond and Lifschitz, Classical Negation in Logic Programs and Disjunctive Databases.
import { parse } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { query, solve, transform } from "../src/index.js";

function answerSets(program, semantics = "answer-set") {
  const results = solve(typeof program === "string" ? parse(program) : program, { semantics });
  const sets = [...results].map((model) => model.toJSON().true.sort().join(" "));
  return results.outcome.contradictory ? ["Lit"] : sets.sort();
}

function verdict(text, goal) {
  const results = query(parse(text), goal, { semantics: "answer-set" });
  Array.from(results);
  return results.outcome.verdict;
}

test.each([
  ["-q :- not p.", ["-q"]],
  ["-p. p :- -q.", ["-p"]],
  ["-p. q :- -p.", ["-p q"]],
  ["p. -p.", ["Lit"]],
  ["p :- not p.", []],
  ["p :- not -p. q :- p. -q :- p.", []],
  ["p | q.", ["p", "q"]],
  ["q :- p. p | -p.", ["-p", "p q"]],
  ["p. -p. :- q.", []],
])("the answer sets of %s", (text, expected) => {
  expect(answerSets(text)).toEqual(expected);
});

test("stable has no model where the answer set is contradictory", () => {
  expect(answerSets("p. -p.", "stable")).toEqual([]);
});

describe("the scholarship", () => {
  const rules = `
    eligible(X) :- highGPA(X).
    eligible(X) :- minority(X), fairGPA(X).
    -eligible(X) :- -fairGPA(X).
    interview(X) :- not eligible(X), not -eligible(X).
    fairGPA(ann). -highGPA(ann).`;

  test.each([
    ["interview(ann)", "yes"],
    ["highGPA(ann)", "no"],
    ["eligible(ann)", "unknown"],
  ])("%s: %s", (goal, expected) => {
    expect(verdict(rules, goal)).toBe(expected);
  });
});

test("a contradictory program is inconsistent, whatever is asked", () => {
  expect(verdict("p. -p.", "q")).toBe("inconsistent");
});

test("the positive form of a program with no answer set may have one", () => {
  expect(
    answerSets(transform(parse("p :- not -p. q :- p. -q :- p."), "positive-form").program),
  ).toHaveLength(1);
});

test("the closed world decides every atom", () => {
  expect(answerSets(transform(parse("p(a). q(b)."), "closed-world").program)).toEqual([
    "-p(b) -q(a) p(a) q(b)",
  ]);
});
