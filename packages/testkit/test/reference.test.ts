// The expected models are those of the papers, or worked out from the definitions.
import { parse } from "@nonmono/syntax";
import { groundRules, reference } from "@nonmono/testkit";
import { expect, test } from "vitest";

/** A model is its atoms in order, with `?` after an undefined one. */
function modelsOf(semantics, text) {
  const found = semantics.models(parse(text));
  const models = [...found].map((model) => {
    const shown = model.toJSON();
    return [...shown.true, ...shown.undefined.map((atom) => `${atom}?`)].sort().join(" ");
  });
  return [...models, ...(found.outcome.contradictory ? ["Lit"] : [])].sort();
}

const ODD_ONE_OUT = "a :- not b. b :- not a. c :- not c, a.";

test.each([
  [
    "least",
    "e(1,2). e(2,3). t(X,Y) :- e(X,Y). t(X,Z) :- t(X,Y), t(Y,Z). #show t/2.",
    ["t(1,2) t(1,3) t(2,3)"],
  ],
  ["least", "n(0). n(X+1) :- n(X), X < 2.", ["n(0) n(1) n(2)"]],
  ["least", "p. -p.", []],
  ["perfect", "p :- not q. q :- q. r :- not p.", ["p"]],
  [
    "perfect",
    "w(1,5). w(2,5). s(S) :- S = #sum { W,X : w(X,W) }. u(S) :- S = #sum { W : w(X,W) }. #show s/1. #show u/1.",
    ["s(10) u(5)"],
  ],
  ["perfect", "d(1..2). e(1,3). p(X) :- d(X), not e(X,_). #show p/1.", ["p(2)"]],
  ["supported", "p :- p.", ["", "p"]],
  ["supported", "d(1). p(X) :- p(X).", ["d(1)", "d(1) p(1)"]],
  ["fitting", "p :- p. q :- not r.", ["p? q"]],
  ["wellFounded", "p :- p. q :- not p. r :- not r.", ["q r?"]],
  ["wellFounded", "r :- not r. :- r.", ["r?"]],
  ["wellFounded", "r. :- r.", []],
  ["partialStable", ODD_ONE_OUT, ["a c?", "a? b? c?", "b"]],
  ["regular", ODD_ONE_OUT, ["a c?", "b"]],
  ["lStable", ODD_ONE_OUT, ["b"]],
  ["lStable", `${ODD_ONE_OUT} :- b.`, []],
  ["stable", ODD_ONE_OUT, ["b"]],
  ["stable", "a | b. a :- b. b :- a.", ["a b"]],
  ["stable", "a :- not not a.", ["", "a"]],
  ["stable", "1 { p(1..3) } 1.", ["p(1)", "p(2)", "p(3)"]],
  ["stable", "2 { a; b : a }.", ["a b"]],
  ["stable", "a :- #count { 1 : a } >= 1.", [""]],
  ["stable", "a :- not #count { 1 : a } < 1.", ["", "a"]],
  ["stable", "a :- #sum { 1 : a; -1 : b } >= 0. a :- b. b :- a.", ["a b"]],
  ["stable", "a :- #sum { 1,1 : a; 1,2 : b } != 1. a :- b. b :- a.", ["a b"]],
  ["stable", "a :- a : a.", ["a"]],
  ["stable", "m(M) :- M = #min { X : p(X) }.", ["m(#sup)"]],
  ["stable", "p(1/0). q(X) :- r(X+1). r(0).", ["q(-1) r(0)"]],
  ["stable", "{ a; b }. :- not a, not b. :~ a. [1@2] :~ b. [5@1]", ["b"]],
  ["stable", "{ a; b }. :- not a, not b. :~ a. [1] :~ b. [1]", ["a", "a b", "b"]],
  // These four are clingo's answers.
  ["stable", "{ p(1) } :- not not p(_).", ["", "p(1)"]],
  ["stable", "d. p(1). z(2). q :- p(_) : d.", ["d p(1) q z(2)"]],
  ["stable", "#count { 1/0 : r }.", [""]],
  ["stable", "#sum { f(1) : a; 2 : e } != 2.", [""]],
  // Gelfond and Lifschitz: Π1 to Π4, Π7, and the database (18).
  ["answerSet", "-q :- not p.", ["-q"]],
  ["answerSet", "-p. p :- -q.", ["-p"]],
  ["answerSet", "-p. q :- -p.", ["-p q"]],
  ["answerSet", "p. -p.", ["Lit"]],
  ["answerSet", "p :- not -p. q :- p. -q :- p.", []],
  ["answerSet", "q :- p. p | -p.", ["-p", "p q"]],
  ["answerSet", "p. -p. :- q.", []],
  ["answerSet", "p(1). q(2). -p(X) :- not p(X).", ["-p(2) p(1) q(2)"]],
])("%s: %s", (name, text, expected) => {
  expect(modelsOf(reference[name], text)).toEqual(expected);
});

test("a reference refuses what it cannot get right", () => {
  expect(() => modelsOf(reference.supported, "n(0). n(X+1) :- n(X), X < 2.")).toThrow(
    "finite universe",
  );
  expect(() => modelsOf(reference.wellFounded, "{ a }.")).toThrow("choice");
  expect(() => groundRules(parse("p(f(1)). q(X) :- p(X)."))).toThrow("finite universe");
  expect(() => groundRules(parse("{ a }."))).toThrow("reads only atoms");
});

test("a reference obeys the budget", () => {
  const found = reference.stable.models(parse("{ p(1..30) }."), { budget: { steps: 10_000 } });
  expect([...found]).toEqual([]);
  expect(found.outcome.stopped).toBe("steps");
});
