import { lp, parse } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { least, perfect } from "../src/index.js";

const chain = (length) => Array.from({ length }, (_, at) => [at, at + 1]);

test.each(["t(X,Z) :- t(X,Y), e(Y,Z).", "t(X,Z) :- e(X,Y), t(Y,Z).", "t(X,Z) :- t(X,Y), t(Y,Z)."])(
  "the closure of a chain of n edges has n(n+1)/2 tuples, by %s",
  (rule) => {
    const program = parse(`t(X,Y) :- e(X,Y). ${rule}`).withFacts({ e: chain(100) });
    expect(least.model(program).rows("t")).toHaveLength(5050);
  },
);

test("the work of a recursion grows with its tuples, and not with their square", () => {
  const program = lp`r(0). r(Y) :- r(X), e(X,Y).`.withFacts({ e: chain(50_000) });
  expect(least.model(program, { budget: { steps: 1_000_000 } }).truth("r(50000)")).toBe("true");
});

test("negation and aggregates see a complete stratum", () => {
  const model = perfect.model(lp`
    n(1..5). e(1,2). e(2,3).
    r(1). r(Y) :- r(X), e(X,Y).
    far(X) :- n(X), not r(X).
    total(S) :- S = #sum { X : far(X) }.`);
  expect([model.rows("far"), model.rows("total")]).toEqual([[[4], [5]], [[9]]]);
});

test("a broken constraint or a complementary pair leaves no model", () => {
  expect([...perfect.models(lp`a. :- a.`), ...perfect.models(lp`a. -a.`)]).toEqual([]);
});

test("a cycle through negation is refused, and shown", () => {
  expect(() => perfect.model(lp`a :- not b. b :- a.`)).toThrow("a/0 -> not b/0 -> a/0");
});

test.each([
  [{ atoms: 1000 }, "p(0). q(1).\np(X+1) :- p(X)."],
  [{ depth: 50 }, "p(0). q(1).\np(f(X)) :- p(X)."],
])("endless grounding stops at %j and names the rule", (budget, text) => {
  const results = least.models(parse(text), { budget });
  expect([...results]).toEqual([]);
  expect(results.outcome.stopped).toBe(Object.keys(budget)[0]);
  expect(results.outcome.diagnostics[0]).toMatchObject({
    message: expect.stringContaining("p/1 keeps growing"),
    place: { start: 12 },
  });
});

test("an undefined operation drops the instance, with a note", () => {
  const results = least.models(lp`n(0;2). p(4/X) :- n(X).`);
  expect([...results][0].rows("p")).toEqual([[2]]);
  expect(results.outcome.diagnostics.map(({ message }) => message)).toEqual([
    "4/0 is undefined, so this instance is dropped",
  ]);
});

test("@f calls the caller's function, and nothing else", () => {
  const functions = { twice: (x) => 2 * x, each: (xs) => new Set(xs), fail: () => null.x };
  const model = least.model(lp`p(@twice(@each((1,2)))).`, { functions });
  expect(model.rows("p")).toEqual([[2], [4]]);
  expect(() => least.model(lp`p(@twcie(1)).`, { functions })).toThrow("did you mean @twice?");
  expect(() => least.model(lp`p(@toString(1)).`, { functions })).toThrow("no function @toString");
  expect(() => least.model(lp`p(@fail(1)).`, { functions })).toThrow("@fail failed");
});

test("names that objects have are names like any other", () => {
  const model = least.model(lp`constructor(toString). valueOf(X) :- constructor(X). __proto__.`);
  expect(model.toJSON().true.sort()).toEqual([
    "__proto__",
    "constructor(toString)",
    "valueOf(toString)",
  ]);
});

test("a body of 20,000 atoms in any order is joined along its variables", () => {
  const links = Array.from({ length: 20_000 }, (_, at) => (at * 7919) % 20_000);
  const body = links.map((at) => `e(X${at},X${at + 1})`).join();
  const program = parse(`e(1,2). e(2,1). r(X0,X20000) :- ${body}.`);
  expect(least.model(program, { budget: { steps: 1_000_000 } }).toJSON().true).toEqual(
    expect.arrayContaining(["r(1,1)", "r(2,2)"]),
  );
});
