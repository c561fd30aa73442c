// clingo solves the text and what we ground it to, so no solver of ours takes part.
import { parse, printProgram } from "@nonmono/syntax";
import clingo from "clingo-wasm";
import { expect, test } from "vitest";
import { ground, parseAspif } from "../src/index.js";

const THEORY = `#theory t {
  term { - : 3, unary; + : 1, binary, left; * : 2, binary, left; ^ : 2, binary, right; not : 0, unary };
  &a/0 : term, { <=, = }, term, any; &a/1 : term, any; &d/0 : term, directive; &h/0 : term, head
}.`;

const grounded = (text) => ground(parse(`${THEORY} ${text}`));

async function modelsOf(text) {
  const result = await clingo.run(text, 0);
  expect(result.Result, text).toMatch(/SATISFIABLE/);
  return (result.Call.at(-1).Witnesses ?? []).map(({ Value }) => Value.sort().join(" ")).sort();
}

test.each([
  "x :- &a { 1 }. y :- not &a { 2 }.",
  "{ c }. &a { 1; 2 } :- c. x :- &a { 2; 1 }.",
  "x :- &a { }. &a { } :- x.",
  "{ c; d }. &a { } :- c. &a { } :- d. x :- not not &a { }.",
  "p(-1;2). x(X) :- &a(X) { X }, p(X). &a(-1) { -1 }.",
  "{ q(1..2) }. x :- &a { X : q(X) } <= 1. y :- &a { 1 : q(1); 2 : q(2) } <= 1.",
  'x :- &a(1..2). &d { [a,b], {c}, (d,), "s" }. #show y : &a(3;4).',
])("%s keeps clingo's models as text and through aspif", async (text) => {
  const expected = await modelsOf(`${THEORY} ${text}`);
  expect(await modelsOf(grounded(text).toText())).toEqual(expected);
  expect(await modelsOf(printProgram(parseAspif(grounded(text).toAspif())))).toEqual(expected);
  expect(await modelsOf(printProgram(parse(`${THEORY} ${text}`)))).toEqual(expected);
});

test("operators group as in clingo", () => {
  expect(grounded("&a { -a*b + c^d^e*f; not a + b } = 1+2+3.").toText()).toContain(
    "&a { ((-a) * b) + ((c ^ (d ^ e)) * f); not (a + b) } = (1 + 2) + 3.",
  );
});

test.each([
  ["&b { }.", /no theory defines &b\/0/],
  ["&a { 1--2 }.", /no binary operator --/],
  ["&a { +1 }.", /no unary operator \+/],
  ["&a { } < 1.", /no guard </],
  ["{ c }. &d { } :- c.", /only as a directive/],
  ["x :- &h { }.", /only as a head/],
  ["&a { X }.", /unsafe/],
  ["x(X) :- &a(X) { }.", /unsafe/],
  ["#theory u { term { }; &h/0 : term, any }.", /defined twice/],
  [`&a { ${"(".repeat(9999)} }.`, /nested/],
])("a theory atom that fits no definition is refused: %#", (text, message) => {
  expect(() => grounded(text)).toThrow(message);
});
