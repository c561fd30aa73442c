import { openSession, stable } from "@nonmono/stable";
import { parse } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { difference } from "../src/index.js";

const propagators = [difference];
const solve = (text, options) => stable.models(parse(text), { propagators, ...options });
const valuesOf = (text, options) => Array.from(solve(text, options), ({ values }) => values);

test.each([
  ["&diff { 0 - cut } <= 0. &diff { cut - glue } <= -3.", [{ cut: 0, glue: 3 }]],
  ["&diff { a - b } <= -1. &diff { b - a } <= 0.", []],
  ["&diff { a - a } <= -1.", []],
  ["&diff { a - 0 } <= -4.", [{ a: -4 }]],
  ["&diff { a } >= b + 2*3. &diff { b - 1 } = 7/2.", [{ a: 10, b: 4 }]],
  ["p(-2). &diff { 0 - t(X+1,-a) } <= X :- p(X).", [{ "t(-1,-a)": 2 }]],
  ['&diff { (1,2) - "b" } < 0.', [{ "(1,2)": 0, '"b"': 1 }]],
  ["&diff { a } = 2**3**2 + 7 \\ 4 + -7/2.", [{ a: 512 }]],
  ["&diff { 0 - constructor } <= -1.", [{ constructor: 1 }]],
  ["&diff { a - b } != 0. &diff { b - a } <= 0.", [{ a: 1, b: 0 }]],
  ["&diff { 0 - a } <= -10000000000000.", [{ a: 1e13 }]],
])("%s", (text, expected) => {
  expect(valuesOf(text)).toEqual(expected);
});

test.each([
  ["&diff { a + b } <= 1.", /no difference/],
  ["&diff { 2*a - b } <= 1.", /no difference/],
  ["&diff { a*b } <= 1.", /neither a number/],
  ["&diff { a - b; c - d } <= 1.", /one term/],
  ["&diff { a - b }.", /a bound/],
  ["{ p }. &diff { a - b : p } <= 1.", /no fact/],
  ["&diff { a - b } <= 1/0.", /divides by zero/],
  ["&diff { a - b } <= 9007199254740991.", /2\^50/],
  ["&diff { a - X } <= 1.", /unsafe/],
  ["&dif { a - b } <= 1.", /did you mean &diff/],
])("%s is refused", (text, message) => {
  expect(() => valuesOf(text)).toThrow(message);
});

test("numbers are no variables, and a warning says so", () => {
  const found = solve("&diff { 1 - 2 } <= 0.");
  expect([...found]).toHaveLength(1);
  expect(found.outcome.diagnostics.map(({ code }) => code)).toEqual(["no-variable"]);
});

test("a variable is minimised after the objective, and below zero if it can be", () => {
  const text = `{ a; b }. &diff { 0 - x } <= 9 . &diff { 0 - x } <= 5 :- not a. &diff { 0 - x } <= 2 :- not b.
    :~ a. [1]`;
  const models = [...solve(text, { minimiseVariable: "x" })];
  expect(models.map((model) => [model.toJSON().true, model.cost, model.values])).toEqual([
    [["b"], [0, -5], { x: -5 }],
  ]);
  expect(() => valuesOf("&diff { y - x } <= 0.", { minimiseVariable: "x" })).toThrow(/no least/);
  expect(() => valuesOf(text, { minimiseVariable: "z" })).toThrow(/no theory has a variable z/);
});

// The instance ft06 of Fisher and Thompson, whose shortest schedule takes 55: machine, time, machine, …
const FT06 = [
  [2, 1, 0, 3, 1, 6, 3, 7, 5, 3, 4, 6],
  [1, 8, 2, 5, 4, 10, 5, 10, 0, 10, 3, 4],
  [2, 5, 3, 4, 5, 8, 0, 9, 1, 1, 4, 7],
  [1, 5, 0, 5, 2, 5, 3, 3, 4, 8, 5, 9],
  [2, 9, 1, 3, 4, 5, 5, 4, 0, 3, 3, 1],
  [1, 3, 3, 3, 5, 9, 0, 10, 4, 4, 2, 1],
];

test.each([1, 3600])(
  "a job shop has its known optimum within the same budget, in units of %d",
  (unit) => {
    const task = FT06.flatMap((row, job) =>
      [0, 1, 2, 3, 4, 5].map((step) => [[job, step], row[2 * step], unit * row[2 * step + 1]]),
    );
    const shop = parse(`{ before(A,B); before(B,A) } = 1 :- task(A,M,_), task(B,M,_), A < B.
    before((J,S),(J,S+1)) :- task((J,S),_,_), task((J,S+1),_,_).
    before(A,end) :- task(A,_,_).
    &diff { 0 - A } <= 0 :- task(A,_,_).
    &diff { A - B } <= -D :- before(A,B), task(A,_,D).`).withFacts({ task });
    const options = { propagators, minimiseVariable: "end", budget: { steps: 1e6 } };
    expect(stable.model(shop, options).values.end).toBe(55 * unit);
  },
);

test("a long chain takes linear work from either end", () => {
  for (const link of ["t(I) - t(I+1)", "t(I+1) - t(I)"]) {
    const text = `&diff { ${link} } <= -1 :- I = 1..5000. &diff { 0 - t(I) } <= 0 :- I = 1..5001.
      &diff { t(I) - 0 } <= 5000 :- I = 1..5001.`;
    expect(valuesOf(text, { budget: { steps: 2e6 } })[0]["t(2501)"]).toBe(2500);
  }
});

test("a session adds constraints step by step, and finds conflicts among them", () => {
  const text = `{ rush; careful }. &diff { 0 - t(0) } <= 0.
    #program step(k). &diff { t(k-1) - t(k) } <= -10 :- careful. &diff { t(k) - 0 } <= 25 :- rush.`;
  const session = openSession(parse(text), { propagators });
  const assume = { rush: true, careful: true };
  const conflicts = [1, 2, 3].map((step) => {
    session.ground("step", [step]);
    return session.conflict({ assume });
  });
  expect(conflicts).toEqual([undefined, undefined, assume]);
});

test("a session refuses a bad constraint when it comes, and goes on without it", () => {
  const session = openSession(parse("{ p }. &diff { 0 - a } <= -2 :- p."), { propagators });
  expect(() => session.add("q. &diff { a + b } <= 1.")).toThrow(/no difference/);
  session.add("&diff { a - b } <= -1.");
  const [model] = session.models({ assume: { p: true } });
  expect(model.toJSON()).toEqual({ true: ["p"], undefined: [], values: { a: 2, b: 3 } });
});
