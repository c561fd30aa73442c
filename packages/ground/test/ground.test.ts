import { parse, printProgram } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { ground, parseAspif } from "../src/index.js";

const groundText = (text) => printProgram(ground(parse(text)).toProgram());

test("what is stratified comes out as facts", () => {
  const lines = groundText("n(1..3). e(1). o(X) :- n(X), not e(X). { c(X) } :- o(X), X > 2.");
  expect(lines.trim().split("\n").sort()).toEqual(
    ["n(1).", "n(2).", "n(3).", "e(1).", "o(2).", "o(3).", "{ c(3) }."].sort(),
  );
});

test("an aggregate becomes a weight constraint, and not a rule for each subset", () => {
  const aspif = ground(parse("{ p(1..200) }. ok :- 50 < #sum { X : p(X) } < 9000.")).toAspif();
  expect(aspif.split("\n").length).toBeLessThan(500);
});

test.each([
  ["asp 1 0 0\n1 0 1 x\n0\n", /:2:/],
  ["asp 1 0 0\n1 0 1 1 0 0\n", /end/],
  ["asp 1 0 0\n9 5 1 2 0\n0\n", /no earlier line/],
])("bad aspif is refused: %j", (text, message) => {
  expect(() => parseAspif(text)).toThrow(message);
});
