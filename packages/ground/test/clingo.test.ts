// clingo solves the text and what we ground it to, so no solver of ours takes part.
import { compute } from "@nonmono/core/internal";
import { ProgramError, parse, printProgram } from "@nonmono/syntax";
import clingo from "clingo-wasm";
import { describe, expect, test } from "vitest";
import { groundToProgram } from "../src/formats/text.js";
import { groundProgram } from "../src/ground.js";
import { ground, parseAspif } from "../src/index.js";

async function modelsOf(text) {
  const result = await clingo.run(text, 0, ["--opt-mode=enum"]);
  expect(result.Result, text).toMatch(/SATISFIABLE|OPTIMUM/);
  const witnesses = result.Call.at(-1).Witnesses ?? [];
  return witnesses
    .map(({ Value, Costs = [] }) => `${[...new Set(Value)].sort().join(" ")} [${Costs}]`)
    .sort();
}

const PROGRAMS = {
  "a closure": "e(1,2;2,3;3,1;4,4). p(X,Y) :- e(X,Y). p(X,Z) :- p(X,Y), p(Y,Z).",
  arithmetic: "n(-3..3). q(X/2, X\\2, |X|, X**2) :- n(X). r(X) :- n(2*X+1).",
  "undefined arithmetic": "n(0..2). n(a). q(4/X) :- n(X).",
  "the order of terms": 't(1;a;"s";f(1);(1,2);-a). less(X,Y) :- t(X), t(Y), X < Y.',
  "a game": "m(1,2;2,1;2,3;3,4;5,5;5,4). w(X) :- m(X,Y), not w(Y).",
  "an odd loop": "a :- not b. b :- not c. c :- not a.",
  "a positive loop": "{ c }. a :- b. b :- a. a :- c.",
  "anonymous variables": "n(1..2). { p(X,1..2) } :- n(X). none(X) :- n(X), not p(X,_).",
  "double negation": "a :- not not a. b :- not not c. c.",
  "classical negation": "{ p(1..2) }. -p(1). -p(X) :- X = 2, not p(X).",
  "a head cycle": "a | b. a :- b. b :- a. c | d :- a.",
  "conditional literals": "n(1..3). { p(X) : n(X) }. all :- p(X) : n(X). q(X) : p(X) :- all.",
  "a bounded choice": "n(1..4). 2 { p(X) : n(X) } 3.",
  "negative weights": "{ p(-2..2) }. ok :- #sum { X : p(X) } = 1.",
  "equal tuples": "{ a; b }. s(S) :- S = #sum { 1 : a; 1 : b }.",
  extremes: "{ p(1..3) }. least(M) :- M = #min { X : p(X) }. big :- #max { X : p(X) } > 2.",
  "a recursive count": "{ p(1..2) }. p(3) :- #count { X : p(X) } >= 2. p(1) :- p(3).",
  "a recursive sum that is not convex": "{ c }. a :- #sum { 1 : a; -1 : b } != 1. b :- a, c.",
  externals: "#external a. [true] #external b. #external c. [free] d :- a, c, not b.",
  "shown terms": "{ p(1..2) }. #show. #show f(X) : p(X). #show g : not p(1).",
  "an objective": "{ p(1..3) }. :~ p(X). [X@1,X] :~ not p(1). [2@2]",
  edges: "{ a; b }. #edge (1,2) : a. #edge (2,1) : b.",
};

describe.each(Object.entries(PROGRAMS))("%s", (_, text) => {
  test("keeps clingo's models as text and through aspif", async () => {
    const expected = await modelsOf(text);
    const grounded = ground(parse(text));
    expect(await modelsOf(printProgram(grounded.toProgram()))).toEqual(expected);
    expect(await modelsOf(printProgram(parseAspif(grounded.toAspif())))).toEqual(expected);
  });

  test.each(["stages", "whole"])("keeps them in the mode %s", async (mode) => {
    const { value } = compute((run) => groundProgram(parse(text), run, mode));
    expect(await modelsOf(printProgram(groundToProgram(value)))).toEqual(await modelsOf(text));
  });
});

test.each(["p(X) :- not q(X).", "p(X) :- q(X*X).", "p :- #count { X : not q(X) } > 0."])(
  "%s is unsafe, as it is to clingo",
  async (text) => {
    expect((await clingo.run(text)).Result).toBe("ERROR");
    expect(() => ground(parse(text))).toThrow(ProgramError);
  },
);
