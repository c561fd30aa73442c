import { parse } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { printFormula, weakCompletion } from "../src/index.js";

const axioms = (text) => weakCompletion(parse(text)).map((formula) => printFormula(formula));

test("Momigliano and Ornaghi's EVEN", () => {
  expect(axioms("even(0). even(s(X)) :- not even(X).")).toEqual([
    "even(0)",
    "forall X (not even(X) -> even(s(X)))",
    "forall V1 (even(V1) -> V1 = 0 or exists X (V1 = s(X) and not even(X)))",
  ]);
});

test("their Example 2 has a failure axiom for each literal of the second clause", () => {
  expect(axioms("t(X,0,0). t(X,s(Y),Z) :- t(X,Y,W), sum(W,X,Z).").slice(2)).toEqual([
    "forall V1 V2 V3 (t(V1,V2,V3) -> (V2 = 0 and V3 = 0) or exists Y W (V2 = s(Y) and t(V1,Y,W)))",
    "forall V1 V2 V3 (t(V1,V2,V3) -> (V2 = 0 and V3 = 0) or exists Y W (V2 = s(Y) and sum(W,V1,V3)))",
    "forall V1 V2 V3 not sum(V1,V2,V3)",
  ]);
});

test("every choice of literals has its axiom, and too many are refused", () => {
  expect(axioms("p :- a, b. p :- c, d.").filter((each) => each.startsWith("p ->"))).toEqual([
    "p -> a or c",
    "p -> a or d",
    "p -> b or c",
    "p -> b or d",
  ]);
  expect(() => axioms("p :- a, b. ".repeat(40))).toThrow(/p\/0 has too many failure axioms/);
});
