import { LimitError } from "@nonmono/core";
import { describe, expect, test } from "vitest";
import { heard, opened, PATHS, texts, thrownBy } from "./support.js";

describe("a program is refused", () => {
  test.each([
    ["{ p }.", "stable takes it"],
    ["p ; q.", "stable takes it"],
    ["p(1) :- #count { X : p(X) } = 0.", "stable takes it"],
    ["p. :~ p. [1]", "stable takes it"],
  ])("%s", (text, hint) => {
    const [first] = thrownBy(() => opened(text)).diagnostics;
    expect(first).toMatchObject({
      code: "undefined-construct",
      hint: expect.stringContaining(hint),
    });
    expect(first.place).toBeDefined();
  });

  test("where it is unsafe, or breaks its own constraint", () => {
    expect(thrownBy(() => opened("p :- not q(X).")).diagnostics[0].code).toBe("unsafe-variable");
    expect(thrownBy(() => opened("p(1). :- p(X).")).message).toContain("X = 1");
  });

  test("where it has nothing of the name to keep", () => {
    expect(thrownBy(() => opened(PATHS, { keep: ["paht"] })).diagnostics[0].hint).toContain("path");
  });
});

test("an update that breaks a constraint is not committed, and says which", () => {
  const database = opened(`${PATHS} edge(a,b).\n:- path(X,X).`);
  const news = heard(database, "edge(X,Y)");
  const { committed, reason } = database.update({ insert: { edge: [["b", "a"]] } });
  expect(committed).toBe(false);
  expect(reason.place.source.text.slice(reason.place.start, reason.place.end)).toBe(
    ":- path(X,X).",
  );
  expect(news).toEqual([]);
  const swap = { insert: { edge: [["b", "a"]] }, delete: { edge: [["a", "b"]] } };
  expect(database.update(swap).committed).toBe(true);
});

test("an atom and its classical negation cannot both hold", () => {
  const database = opened("open(D) :- door(D). door(a).");
  expect(database.update({ insert: { "-open": [["a"]] } }).committed).toBe(false);
  expect(database.update({ insert: { "-open": [["b"]] } }).committed).toBe(true);
  expect(database.update({ insert: { door: [["b"]] } }).committed).toBe(false);
});

describe("the database is as it was, and no listener has heard anything", () => {
  const text = "n(Y) :- start(Y). n(@next(X)) :- n(X), X < B, bound(B). start(0). bound(1).";
  const next = (n) => {
    if (n === 50_000) throw new Error("too far");
    return n + 1;
  };
  const far = { insert: { start: [[-1]], bound: [[1e9]] }, delete: { start: [[0]] } };

  test.each([
    ["after a bad row", { insert: { start: [[7]], bound: [[null]] } }, {}],
    ["after a row that is no array", { insert: { start: [[7], 8] } }, {}],
    ["after rows outside both parts", { start: [[7]] }, {}],
    ["after a limit", far, { budget: { atoms: 1000 } }],
    ["after an abort", far, { signal: AbortSignal.abort() }],
    ["after a host function has thrown", far, {}],
  ])("%s", (_, update, options) => {
    const database = opened(text, { functions: { next } });
    const news = heard(database, "n(X)");
    const error = thrownBy(() => database.update(update, options));
    expect(error.diagnostics ?? error.limit).toBeDefined();
    expect(texts(database.ask("start(X)"))).toEqual(["0"]);
    expect(texts(database.ask("n(X)"))).toEqual(["0", "1"]);
    database.update({ insert: { bound: [[2]] } });
    expect(news).toEqual(["+2"]);
  });
});

test("answers that a limit has cut short do not pass for all", () => {
  const database = opened("n(0). n(X+1) :- n(X). none(X) :- n(X), X < 0.");
  const budget = { atoms: 100 };
  expect(() => [...database.ask("none(X)", { budget })]).toThrow(LimitError);
  const partial = database.ask("n(X)", { budget, partial: true });
  expect(texts(partial)).toContain("5");
  expect(partial.outcome).toMatchObject({ stopped: "atoms", exhausted: false });
});

test("a subscription that has ended cannot fail a later update", () => {
  const database = opened("n(X) :- start(X). n(X+1) :- n(X).", { budget: { atoms: 1000 } });
  heard(database, "n(X)").stop();
  expect(database.update({ insert: { start: [[0]] } }).committed).toBe(true);
});

test("a listener that throws disturbs nothing", () => {
  const database = opened("p(0).");
  database.subscribe("p(X)", () => {
    throw new Error("broken");
  });
  const news = heard(database, "p(X)");
  const { committed, diagnostics } = database.update({ insert: { p: [[1]] } });
  expect([committed, news]).toEqual([true, ["+1"]]);
  expect(diagnostics[0].message).toContain("broken");
});

test("all hear of a listener's own update after the one that set it off", () => {
  const database = opened("p(0).");
  const before = heard(database, "p(X)");
  database.subscribe("p(1)", () => database.update({ delete: { p: [[1]] } }));
  const after = heard(database, "p(X)");
  database.update({ insert: { p: [[1]] } });
  expect([before, after]).toEqual([
    ["+1", "-1"],
    ["+1", "-1"],
  ]);
});

test("a host function cannot use the database that calls it", () => {
  const functions = { f: () => [...database.ask("p(X)")].length };
  const database = opened("q(@f(X)) :- p(X). p(1).", { functions });
  expect(thrownBy(() => [...database.ask("q(X)")]).message).toContain("cannot use the database");
});

test("a predicate that the program does not mention is a warning", () => {
  const database = opened(`${PATHS} edge(a,b).`);
  const asked = database.ask("paht(X,Y)");
  expect([...asked]).toEqual([]);
  const all = [
    asked.outcome,
    database.subscribe("paht(X,Y)", () => {}),
    database.update({ insert: { paht: [["a", "b"]] } }),
  ];
  for (const { diagnostics } of all) {
    expect(diagnostics).toMatchObject([
      { code: "unknown-predicate", hint: "did you mean path/2?" },
    ]);
  }
});

test("premises go with a program that is not stratified", () => {
  const game = opened("win(X) :- edge(X,Y), not win(Y). edge(a,b). edge(b,a).", {
    dialect: "datalog",
  });
  const truths = (goal, options) => [...game.ask(goal, options)].map(({ truth }) => truth);
  expect(truths("win(b)")).toEqual(["undefined"]);
  expect(truths("win(b)", { assume: { edge: [["b", "c"]] } })).toEqual(["true"]);
  expect(truths("win(b)", { without: { edge: [["b", undefined]] } })).toEqual([]);
  game.update({ delete: { edge: [["b", "a"]] } });
  expect(truths("edge(b,a) => win(b)")).toEqual(["undefined"]);
});

test.each(["asp", "prolog"])("premises may close a cycle through negation in %s", (dialect) => {
  const not = dialect === "asp" ? "not" : "\\+";
  const database = opened(`n(1). n(2). p(X) :- n(X), ${not} q(X). q(3).`, { dialect });
  const options = { assume: `q(X) :- n(X), ${not} p(X).`, without: { q: [[1]] } };
  const truths = [...database.ask("p(X)", options)].map(({ truth }) => truth);
  expect(truths).toEqual(["true", "undefined"]);
});
