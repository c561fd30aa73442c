import { parse, printProgram } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { transactionsToXy } from "../src/index.js";

function linesOf(text, goal, options) {
  const compiled = transactionsToXy(parse(text, { dialect: "datalog" }), goal, options);
  return printProgram(compiled).trimEnd().split("\n");
}

const SWAP = "p(a). #transaction swap/0. swap :- -p(a), +p(b).";

test("Definition 4.1: updates in parallel share their exit rule and their copy rule", () => {
  expect(linesOf(SWAP)).toEqual([
    "p(a).",
    "p_stage(nil,X1) :- p(X1).",
    "p_del(s(nil),a).",
    "p_stage(s(nil),b).",
    "p_stage(s(nil),X1) :- p_stage(nil,X1), not p_del(s(nil),X1).",
    "swap.",
    "p_new(X1) :- p_stage(s(nil),X1).",
  ]);
});

test.each([
  ["each call", {}, "s(s(s(nil)))"],
  ["in sequence, each update", { sequential: true }, "s(s(s(s(s(s(s(nil)))))))"],
])("%s takes two stages", (_, options, last) => {
  expect(linesOf(SWAP, "swap, swap", options).at(-1)).toBe(`p_new(X1) :- p_stage(${last},X1).`);
});

test("a strong update derives an abort, which leaves the old state", () => {
  expect(linesOf(SWAP, "swap", { strong: true })).toEqual(
    expect.arrayContaining(["abort :- not p(a).", "abort :- p(b).", "p_new(X1) :- p(X1), abort."]),
  );
});

test("the new names are none of the user's", () => {
  expect(linesOf(`${SWAP} p_new(c).`).filter((line) => line.startsWith("p_new("))).toEqual([
    "p_new(c).",
  ]);
});

test("an implication is refused, since it would miss the stages", () => {
  expect(() => linesOf(`${SWAP} q :- p(c) => p(c).`)).toThrow(/not defined for restrictions/);
});
