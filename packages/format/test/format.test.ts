import { describe, expect, test } from "vitest";
import { format } from "../src/index.js";

function expectLayout(dialect, text, expected, width = 40) {
  expect(format(text, { dialect, width })).toBe(expected);
  expect(format(expected, { dialect, width })).toBe(expected);
}

describe("asp", () => {
  test.each([
    ["a|b:-c,not  d,X=|Y|,p (1;2).", "a | b :- c, not d, X = |Y|, p(1;2).\n"],
    ["#const n=0x1F.#include <incmode>.", "#const n = 0x1F.\n#include <incmode>.\n"],
    ['#include "nowhere.lp" .', '#include "nowhere.lp".\n'],
    [":~a(X).[X@1 , b]", ":~ a(X). [X@1,b]\n"],
    ["a:- -b.#show X: -p(X).", "a :- -b.\n#show X : -p(X).\n"],
    ["&a{x::y;1 .. 2}>= -1:-b.", "&a { x::y; 1 .. 2 } >= -1 :- b.\n"],
    ["p(1).p(2).\n\n\n%* a %* b *% *%\nq.  % c", "p(1). p(2).\n\n\n%* a %* b *% *%\nq. % c\n"],
    ["a:-b,% why\r\nc.\r\n\r\n", "a :-\r\n    b, % why\r\n    c.\r\n"],
    [
      "#minimize{C,X:go(X),cost(X,C);1@2,X:late(X)}.",
      "#minimize {\n    C,X : go(X), cost(X,C);\n    1@2,X : late(X)\n}.\n",
    ],
    ["%! input p(x: string).\np(1).", "%! input p(x: string).\np(1).\n"],
    [" \n", ""],
  ])("%j", (text, expected) => expectLayout("asp", text, expected));
});

describe("prolog", () => {
  test.each([
    ["p(- 1,-1,-(1),- (1),0' ,0'a,1_000).", "p(- 1, -1, -(1), - (1), 0' , 0'a, 1_000).\n"],
    ["a:- \\+ (b,c),\\+(d).", "a :- \\+ (b, c), \\+(d).\n"],
    ["a:-X= @ .", "a :- X = @ .\n"],
    ["s([ a | T ])-->T,{b}.", "s([a|T]) --> T, { b }.\n"],
    ["#!/usr/bin/env swipl\n:-dynamic a/1,b/2.", "#!/usr/bin/env swipl\n:- dynamic a/1, b/2.\n"],
    ["a.\nend_of_file.\n  not ' Prolog", "a.\nend_of_file.\n  not ' Prolog"],
  ])("%j", (text, expected) => expectLayout("prolog", text, expected, 60));
});

test("datalog", () => {
  expectLayout(
    "datalog",
    "n(X,N):-group_by(e(X,_),[X],N=count).\nq:-(a/\\b=>c).",
    "n(X,N) :-\n    group_by(e(X,_), [X], N = count).\nq :- ( a /\\ b => c ).\n",
  );
});

test.each(["asp", "prolog"])("a term 20,000 deep is no trouble in %s", (dialect) => {
  const text = `p(${"f(".repeat(20_000)}a${")".repeat(20_000)})  .`;
  expect(format(text, { dialect })).toBe(`${text.replace("  ", "")}\n`);
});

test("a syntax error is thrown with its place", () => {
  expect(() => format("a.\nb :- .c(", { file: "x.lp" })).toThrow("x.lp:2:");
});
