// Parts of the solver that only a large problem reaches. Each count follows from how it is made.
import { type StableOptions, stable } from "@nonmono/stable";
import { parse } from "@nonmono/syntax";
import { expect, test } from "vitest";

function run(text: string, options: StableOptions = {}) {
  const found = stable.models(parse(text), { ...options, stats: true, budget: { steps: 3e7 } });
  const models = [...found];
  expect(found.outcome.stopped).toBeUndefined();
  return { models, stats: found.outcome.stats };
}

const QUEENS = `{ q(R,1..7) } = 1 :- R = 1..7.
  :- q(R,C), q(S,C), R < S.
  :- q(R,C), q(S,D), R < S, |C-D| = S-R.
  #show q/2.`;

test("seven queens have 40 placings, with hundreds of idle decisions between theirs", () => {
  const idle = `{ idle(1..7,1..300) }.
    #heuristic q(R,C) : R = 1..7, C = 1..7. [20-2*R, level]
    #heuristic idle(R,I) : R = 1..7, I = 1..300. [21-2*R, level]`;
  expect(run(QUEENS + idle, { project: true }).models).toHaveLength(40);
});

test("facts that are learnt deep in a search cost no descent each", () => {
  const { models, stats } = run(
    `n(1..3000). { a(X); b(X); idle(X) } :- n(X).
    :- n(X), not a(X), b(X).
    :- n(X), not a(X), not b(X).
    #show a/1.`,
    { limit: 1 },
  );
  expect(models[0].toJSON().true).toHaveLength(3000);
  expect(stats?.solver?.choices).toBeLessThan(1_000_000);
});

test("a cycle is forbidden however long its paths are", () => {
  const ring = `{ open(0;700;1400) }.
    #edge (X,(X+1)\\2100) : X = 0..2099, X\\700 > 0.
    #edge (X,X+1) : open(X).`;
  expect(run(ring).models).toHaveLength(7);
});

test("components with head cycles are each minimal, where they share a tester", () => {
  const { models } = run(`n(1..400). { c(1..3) }.
    a(X) | b(X) | d(X) :- n(X).
    a(X) :- b(X). b(X) :- a(X).
    a(X) :- d(X), not c(X). d(X) :- a(X), c(X), X > 1.`);
  // With c, the first has {a,b} or {d} and the others {d}. Without, each has {a,b}.
  expect(models).toHaveLength(3 * 2 * 2);
});

test("each value of a sum has the subsets that add up to it", () => {
  const { models } = run("{ p(1..9) }. s(S) :- S = #sum { X : p(X) }.");
  expect(models).toHaveLength(512);
  for (const model of models) {
    const numbers = model
      .toJSON()
      .true.sort()
      .map((atom) => Number(atom.slice(2, -1)));
    expect(numbers.pop()).toBe(numbers.reduce((sum, each) => sum + each, 0));
  }
});

test.each([
  [
    "a fact",
    "fits(1..5,1..40). { want(1..5) }. 1 { take(R,V) : fits(R,V) } :- want(R), fits(R,_).",
  ],
  ["an open atom", "{ a(1..5,1..20); b(1..5,1..20) }. :- a(X,_), b(Y,Z), X < Y."],
])("a variable that %s has to itself multiplies no instances", (_, text) => {
  expect(run(text, { limit: 1 }).stats?.ground?.rules).toBeLessThan(500);
});

test("a recursive condition leaves nothing to guess where its support is false", () => {
  const { stats } = run(
    `n(1..200). { on }. :- on.
    node(X) :- n(X), on.
    want(X) :- node(X). want(X) :- holds(X).
    has(X) :- node(X). has(X) :- holds(X), on.
    holds(X) :- node(X), has(X) : want(X).`,
  );
  expect(stats?.solver?.choices).toBe(0);
});
