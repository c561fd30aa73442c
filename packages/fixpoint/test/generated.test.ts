import { parse } from "@nonmono/syntax";
import { afterEach, expect, test, vi } from "vitest";
import { perfect } from "../src/index.js";

// Large enough for each join to hand over to generated code in the middle of a run.
const NODES = 240;
const nodes = Array.from({ length: NODES }, (_, node) => node);
const successors = (node) => [(node * 7 + 3) % NODES, (node * node + 1) % NODES];

function reachable(start) {
  const found = new Set(successors(start));
  for (const node of found) for (const next of successors(node)) found.add(next);
  return found;
}

const closure = nodes.map(reachable);
const pairs = nodes.flatMap((x) => nodes.map((y) => [x, y]));
const reaches = (x, y) => closure[x].has(y);

const CASES = [
  ["p(X,Y) :- e(X,Y). p(X,Z) :- e(X,Y), p(Y,Z).", reaches],
  ["p(X,Y) :- n(X), n(Y), not t(X,Y).", (x, y) => !reaches(x, y)],
  ["p(X,Y) :- t(X,Y), t(Y,X), X < Y.", (x, y) => reaches(x, y) && reaches(y, x) && x < y],
  [
    "s(X,Y,Y) :- t(X,Y). s(X,Y,X) :- n(X), n(Y). p(X,Y) :- s(X,Y,Y).",
    (x, y) => reaches(x, y) || x === y,
  ],
  [
    "s(f(X,Y)) :- t(X,Y). p(X,Z) :- e(X,Y), s(f(Y,Z)).",
    (x, z) => successors(x).some((y) => reaches(y, z)),
  ],
  ["p(X,Z) :- t(X,Y), Z = Y-1..Y, n(Z).", (x, z) => reaches(x, z) || reaches(x, z + 1)],
  [
    "p(X,Y) :- n(X), n(Y), 2 = #count { Z : e(X,Z), t(Z,Y) }.",
    (x, y) => new Set(successors(x).filter((z) => reaches(z, y))).size === 2,
  ],
];

function rowsOf(rules) {
  const program = parse(`t(X,Y) :- e(X,Y). t(X,Z) :- t(X,Y), e(Y,Z). ${rules}`).withFacts({
    n: nodes.map((node) => [node]),
    e: nodes.flatMap((node) => successors(node).map((next) => [node, next])),
  });
  return perfect.model(program).rows("p").map(String).sort().join(" ");
}

const expected = (holds) =>
  pairs
    .filter(([x, y]) => holds(x, y))
    .map(String)
    .sort()
    .join(" ");

afterEach(() => vi.unstubAllGlobals());

test.each(CASES)("generated code derives what a search of the graph finds: %s", (rules, holds) => {
  const generated = vi.fn(Function);
  vi.stubGlobal("Function", new Proxy(Function, { construct: (_, args) => generated(...args) }));
  expect(rowsOf(rules)).toBe(expected(holds));
  expect(generated).toHaveBeenCalled();
});

test.each(CASES)("so does a host that forbids generated code: %s", (rules, holds) => {
  const forbid = () => {
    throw new EvalError("forbidden");
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct: forbid }));
  expect(rowsOf(rules)).toBe(expected(holds));
});

test("a run of numeric facts ends where anything else begins", () => {
  const text =
    "p(1,2). p(3,4). p(5,6,7). p(8,9). p(10,a). p(1234567890123,0).\npq(1,1). p(2,3):-q. p(0,0).";
  expect(perfect.model(parse(text)).toJSON().true.sort()).toEqual(
    [
      "p(1,2)",
      "p(3,4)",
      "p(5,6,7)",
      "p(8,9)",
      "p(10,a)",
      "p(1234567890123,0)",
      "pq(1,1)",
      "p(0,0)",
    ].sort(),
  );
});
