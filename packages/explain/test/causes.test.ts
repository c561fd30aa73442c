import { explain, explanationText } from "@nonmono/explain";
import { parse } from "@nonmono/syntax";
import { expect, test } from "vitest";

const explained = (text, atom) => [...explain(parse(text), { atom })][0];

test("a clash names the members of a pool", () => {
  const { statements } = explained("p(1;2;3). :- p(1), p(3).");
  expect(statements.map(({ text }) => text)).toEqual(["p(1).", "p(3).", ":- p(1), p(3)."]);
});

test("the objective is named where the opposite costs more", () => {
  const why = explained("{ a; b } = 1. #minimize { 5 : a; 2 : b }.", "a");
  expect(why.costs).toEqual({ own: [2], opposite: [5] });
  expect(explanationText(why)).toContain("The objective decides");
});

test("the objective is not blamed for a tie", () => {
  const why = explained("{ a; b } = 1. #minimize { 2,a : a; 2,b : b }.", "a");
  expect(explanationText(why)).toContain("costs the same");
});

test("a choice rule allows an atom once, however many instances it has", () => {
  const text = explanationText(explained("d(1..5). { c } :- d(X). :- c.", "c"));
  expect(text.match(/allows it/g)).toHaveLength(1);
});
