// What would else pass unnoticed, by every route that has diagnostics.
import { generalisedStable } from "@nonmono/abduction";
import { createModel, defineSemantics } from "@nonmono/core";
import { loadDatabase } from "@nonmono/hypothetical";
import { stable } from "@nonmono/stable";
import { parse } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { ground } from "../../ground/src/index.js";
import { check, compare, explain, query, solve, transact, transform } from "../src/index.js";

function diagnosticsOf(result) {
  if (!result.outcome) return result.diagnostics;
  Array.from(result);
  return result.outcome.diagnostics;
}

const codesOf = (result) => diagnosticsOf(result).map(({ code }) => code);

const RULES = "q(X) :- edge(X,_).";
const ROUTES = [
  ["models", "asp", (program, options) => stable.models(program, options)],
  ["model", "asp", (program, options) => stable.model(program, options)],
  ["consequences", "asp", (program, options) => stable.consequences(program, "brave", options)],
  ["ground", "asp", ground],
  ["compare", "asp", compare],
  ["explain", "asp", explain],
  ["residual", "asp", (program, options) => transform(program, "residual", options)],
  ["abduce", "asp", (program, options) => generalisedStable.explanations(program, "q(1)", options)],
  ["loadDatabase", "datalog", loadDatabase],
  ...["asp", "datalog", "prolog"].flatMap((dialect) => [
    ["solve", dialect, solve],
    ["check", dialect, check],
    ["query", dialect, (program, options) => query(program, "q(1)", options)],
  ]),
];

describe.each(ROUTES)("%s in %s", (_, dialect, call) => {
  const program = parse(RULES, { dialect }).withFacts({ edge: [[1, 2]] });

  test("has nothing to say of good input", () => {
    expect(diagnosticsOf(call(program, { limit: 1, budget: { time: 60 } }))).toEqual([]);
  });

  test("warns once of an unknown option", () => {
    expect(diagnosticsOf(call(program, { limt: 1 }))).toMatchObject([
      { severity: "warning", code: "unknown-option", hint: "did you mean limit?" },
    ]);
  });

  test.each([[{ egde: [[2, 3]] }], [{ edge: [[2, 3, 4]] }]])("warns once of %j", (facts) => {
    expect(diagnosticsOf(call(program.withFacts(facts), {}))).toMatchObject([
      { severity: "warning", code: "unread-facts", hint: "did you mean edge/2?" },
    ]);
  });
});

test("a limit outside the budget is pointed there", () => {
  expect(diagnosticsOf(solve(parse("a."), { time: 1 }))[0].hint).toBe("did you mean budget.time?");
});

test("a transaction warns of both, and reads the facts that it updates", () => {
  const program = parse("#transaction t/0. t :- -old(1).", { dialect: "datalog" });
  const result = transact(program.withFacts({ old: [[1]], odd: [[1]] }), "t", { strng: true });
  expect(codesOf(result)).toEqual(["unknown-option", "unread-facts"]);
});

test.each([
  ["asp", "a.", "e(1)", undefined],
  ["asp", "#show e/1. a.", "a", undefined],
  ["asp", "a :- #count { X : e(X) } > 0.", "a", undefined],
  ["datalog", "a :- (b :- e(1)) => b.", "a", undefined],
  ["prolog", "a(L) :- findall(X, e(X), L).", "a(L)", undefined],
  ["prolog", "a. b :- e(1).", "a", "well-founded"],
])("in %s, facts are read by %j or the goal %s", (dialect, text, goal, semantics) => {
  const program = parse(text, { dialect }).withFacts({ e: [[1]] });
  expect(codesOf(query(program, goal, { semantics }))).toEqual([]);
});

test("a model that comes alone has the diagnostics of its run", async () => {
  const model = await stable.modelAsync(parse("a :- not b. #minimize { 2 : a }."));
  expect(codesOf(model)).toEqual(["undefined-predicate"]);
  expect([model.truth("a"), model.rows("a"), model.cost]).toEqual(["true", [[]], [2]]);

  const frozen = Object.freeze(createModel([]));
  const definition = { name: "empty", summary: "", accepts: [], models: () => [frozen].values() };
  expect(codesOf(defineSemantics(definition).model(parse("a :- b.")))).toHaveLength(1);
});

describe("a variable that ranges over the constants", () => {
  const semantics = "answer-set";

  test.each([
    "p(f(a)). r :- not p(X), X != a.",
    "p(a). q((a,a)) :- p(a). r :- not p(X).",
    "p(a). r(g(X)) :- not p(X).",
    "p(f(a)). r :- #count { X : not p(X) } > 1.",
  ])("is told of in %s", (text) => {
    const [warning] = diagnosticsOf(solve(parse(text), { semantics }));
    expect(warning).toMatchObject({ severity: "warning", code: "constants-only" });
    expect(warning.hint).toContain("sldnf");
    expect(text.slice(warning.place.start, warning.place.end)).toBe("X");
    expect(codesOf(solve(parse(text), { herbrand: true }))).toEqual(["constants-only"]);
    expect(codesOf(ground(parse(text), { herbrand: true }))).toEqual(["constants-only"]);
  });

  test("is told of where only the goal has a function symbol", () => {
    const program = parse("p(a). r(X) :- not p(X).");
    expect(codesOf(query(program, "r(f(a))", { semantics }))).toEqual(["constants-only"]);
    expect(codesOf(query(program, "r(X)", { semantics }))).toEqual([]);
  });

  test.each([
    "p(a). r :- not p(X).",
    "p(f(a)). r :- p(X).",
    "p(a). r(X) :- not p(X). #show f(X) : r(X).",
  ])("is all that there is in %s", (text) =>
    expect(codesOf(solve(parse(text), { semantics }))).toEqual([]),
  );
});

test.each([
  ["#project p/1.", 1],
  ["#project c(3).", 1],
  ["#project c(X) : c(X), X > 5.", 1],
  ["#project c/1. #project c/2.", 1],
  ["#project c/1.", 0],
  ["#project c(1;3).", 0],
  ["p(1). #project p/1. #project p(1).", 0],
  ["#include <incmode>. #project d/1. #program step(t). d(t). #program check(t). :- query(0).", 0],
  ["#include <incmode>. #project e/1. #program step(t). d(t). #program check(t). :- query(0).", 1],
])("%s has %i that matches no atom", (text, count) => {
  const codes = codesOf(solve(parse(`{ c(1) }. ${text}`), { project: true }));
  expect(codes).toEqual(Array(count).fill("idle-projection"));
});
