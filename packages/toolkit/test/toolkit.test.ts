import { createModel } from "@nonmono/core";
import { build, parse, printTerm } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { check, compare, query, solve } from "../src/index.js";

const datalog = (text) => parse(text, { dialect: "datalog" });

function ask(program, goal, options) {
  const results = query(typeof program === "string" ? parse(program) : program, goal, options);
  const answers = [...results].map(({ bindings, truth }) => {
    return `${Object.values(bindings).map((term) => printTerm(term))}${truth === "true" ? "" : "?"}`;
  });
  return [results.outcome.verdict, ...answers.sort()];
}

describe("a query over several models", () => {
  const cases = "a :- not b. b :- not a. c(1) :- a. c(1) :- b. c(2) :- a.";

  test.each([
    ["c(X)", "stable", ["yes", "1"]],
    ["c(2)", "stable", ["unknown"]],
    ["c(3)", "stable", ["no"]],
    ["a, b", "stable", ["no"]],
    ["c(_X)", "stable", ["yes", ""]],
    ["c(X)", "well-founded", ["unknown", "1?", "2?"]],
    ["c(X)", "regular", ["yes", "1"]],
  ])("%s under %s", (goal, semantics, expected) => {
    expect(ask(cases, goal, { semantics })).toEqual(expected);
  });

  test("is inconsistent where there is none", () => {
    expect(ask("p :- not p.", "p")).toEqual(["inconsistent"]);
  });

  test("sees what #show hides", () => {
    expect(ask("p(1). #show.", "p(X)")).toEqual(["yes", "1"]);
  });
});

test("compare tells the completion from the stable semantics on p :- p", () => {
  const readings = [...compare(parse("p :- p."))];
  const truths = Object.fromEntries(
    readings.map(({ semantics, models }) => [
      semantics,
      models?.map((model) => model.truth("p")).sort(),
    ]),
  );
  expect(truths).toMatchObject({
    least: ["false"],
    supported: ["false", "true"],
    fitting: ["undefined"],
    "well-founded": ["false"],
    stable: ["false"],
  });
});

test("a refusal names the semantics that do take the program", () => {
  expect(() => [...solve(parse("a | b."), { semantics: "well-founded" })]).toThrow(
    /disjunction.*under stable, answer-set/s,
  );
  expect(() => solve(parse("a."), { semantics: "stabel" })).toThrow("did you mean stable?");
});

test("a plug-in is solved and queried by its name", () => {
  const constant = {
    name: "constant",
    summary: "one model, whatever the program",
    accepts: [],
    *models() {
      yield createModel(
        [build.atom("p", [build.integer(1)])],
        [build.atom("p", [build.integer(2)])],
      );
    },
  };
  const options = { semantics: "constant", plugins: [{ semantics: [constant] }] };
  expect(ask("", "p(X)", options)).toEqual(["yes", "1", "2?"]);
  expect(() =>
    solve(parse(""), { plugins: [{ semantics: [{ ...constant, name: "stable" }] }] }),
  ).toThrow(/already/);
});

describe("datalog under the other semantics", () => {
  const game = datalog(
    "move(a,b). move(b,a). move(c,d). win(X) :- (move(X,Y) ; move(X,X), Y = X), not win(Y).",
  );

  test("has disjunction and negated goals", () => {
    expect(ask(game, "win(X)", { semantics: "well-founded" })).toEqual(["yes", "a?", "b?", "c"]);
    expect(ask(game, "move(X,_), not (move(X,Y), move(Y,X))", { semantics: "stable" })).toEqual([
      "yes",
      "c",
    ]);
  });

  test("is pointed to them where it is not stratified", () => {
    expect(() => ask(game, "win(X)")).toThrow(/win\/1 -> not win\/1.*well-founded/s);
  });

  test.each([
    ["p(a). -p(a).", "p(X)", /restricting atoms/],
    ["p(a). r(X) :- q => p(X).", "r(X)", /assumptions/],
    ["p(a).", "avg(p(X),X,N)", /aggregates/],
  ])("refuses %s ?- %s", (text, goal, message) => {
    expect(() => ask(datalog(text), goal, { semantics: "stable" })).toThrow(message);
  });
});

test("each context has a graph and strata of its own", () => {
  // Section 5.3.2 of the paper on restricted predicates.
  const program = datalog("p(X) :- t(X). q(X) :- (p(Y) :- t(Y), not r(Y)) => s(X).");
  const layers = ({ strata }) =>
    strata.map((stratum) =>
      stratum
        .map(({ name }) => name)
        .sort()
        .join(""),
    );
  const analysis = check(program, { goal: "q(X)" });
  expect([analysis, ...analysis.contexts].map(layers)).toEqual([["pqst"], ["qrst", "p"]]);
  expect(check(program, { goal: "p(1)" }).contexts).toEqual([]);
});

test.each(["asp", "datalog", "prolog"])("check of %s stops at a limit", (dialect) => {
  const program = parse("p(a). q(X) :- p(X).", { dialect });
  expect(() => check(program, { signal: AbortSignal.abort() })).toThrow(
    expect.objectContaining({ name: "LimitError", limit: "aborted" }),
  );
});

test("a goal that is no logic goes to SLG, though the tables below it are", () => {
  const text = ":- table r/1.\nr(a). r(b) :- r(_).";
  const found = query(parse(text, { dialect: "prolog" }), "findall(_X,r(_X),_L), length(_L,N)");
  expect([...found].map(({ bindings }) => bindings.N.value)).toEqual([2]);
  expect(found.semantics).toBe("slg");
});
