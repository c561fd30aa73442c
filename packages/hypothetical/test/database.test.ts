import { lp } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { loadDatabase } from "../src/index.js";
import { datalog, textsOf } from "./ask.js";

const LENGTH = 300;
const edge = Array.from({ length: LENGTH }, (_, at) => [at, at + 1]);
const program = datalog(`
  path(X,Y) :- edge(X,Y) ; path(X,Z), edge(Z,Y).
  depot(298).
  served(Y) :- depot(X), path(X,Y).`).withFacts({ edge });
const database = loadDatabase(program);

describe("premises", () => {
  test.each([
    [{}, ["299", "300"]],
    [{ assume: { depot: [[297]] } }, ["298", "299", "300"]],
    [{ assume: { edge: [[300, "O'Hare"]] } }, ["'O\\'Hare'", "299", "300"]],
    [{ assume: { "-edge": [[299, 300]] } }, ["299"]],
    [{ assume: "depot(X) :- edge(X,298). without edge(_,300)." }, ["298", "299"]],
    [{ without: { edge: [[undefined, 299]] } }, []],
  ])("%j", (options, expected) => {
    expect(textsOf(database.ask("served(Y)", options))).toEqual(expected);
  });
});

test("a premise on a small predicate derives nothing of the large one again", () => {
  const results = database.ask("served(Y)", { assume: { depot: [[290]] }, budget: { atoms: 50 } });
  expect([[...results].length, results.outcome.exhausted]).toEqual([10, true]);
});

test("an assumed fact does not copy its relation", () => {
  const results = database.ask("edge(a,b) => edge(a,Y), edge(7,Z)", {
    budget: { atoms: 10, steps: 1000 },
  });
  expect(textsOf(results)).toEqual(["b 8"]);
});

test("questions may be interleaved, stopped or refused, and change nothing", async () => {
  const count = (premise) => database.ask(`${premise} => count(path(_,_),N)`);
  const collect = async (results) => {
    const answers = [];
    for await (const answer of results) answers.push(answer);
    return textsOf(answers);
  };
  const stopped = database.ask("edge(300,0) => path(X,Y)", { budget: { steps: 5000 } });
  expect([[...stopped], stopped.outcome.verdict]).toEqual([[], "unknown"]);
  expect(() => [...database.ask("(edge(X,X) :- depot(X), not served(X)) => depot(_)")]).toThrow(
    /stratify/,
  );

  const counts = await Promise.all([count("edge(300,0)"), count("-edge(0,1)")].map(collect));
  expect(counts).toEqual([[`${301 * 301}`], [`${(299 * 300) / 2}`]]);
  expect(database.model.rows("path")).toHaveLength((300 * 301) / 2);
});

test("the model has what a restricted predicate means", () => {
  const { model } = loadDatabase(datalog("p(1). p(2). -p(2)."));
  expect([model.rows("p"), model.rows("-p"), model.truth("p(2)"), model.truth("-p(2)")]).toEqual([
    [[1]],
    [[2]],
    "false",
    "true",
  ]);
});

test("loading refuses a broken constraint and another dialect", () => {
  expect(() => loadDatabase(datalog("p(1). :- p(X), X > 0."))).toThrow("is broken for X = 1");
  expect(() => loadDatabase(lp`p.`)).toThrow("datalog dialect");
});
