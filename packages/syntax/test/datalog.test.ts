import { describe, expect, test } from "vitest";
import { createProgram, parse, positionOf, printProgram } from "../src/index.js";

const read = (text) => parse(text, { dialect: "datalog" });

describe("is read as", () => {
  test.each([
    ["p:-a,b;c.", "p :- a, b ; c."],
    ["p:-a/\\-b=>c,d;e.", "p :- a /\\ -b => c, d ; e."],
    ["p:-(a=>b),not(c),not (d,e).", "p :- (a => b), not c, not (d, e)."],
    ["p(X):-X=-1,X is 2^3+ln(pi).", "p(X) :- X = -1, X = 2**3+log(3.141592653589793)."],
    ["p(X):-X=e.", "p(X) :- X = e."],
    ["p(D,N):-count(e(_,D,S),N).", "p(D,N) :- group_by(e(_,D,S), [D], N = count)."],
    [
      "p(N):-count_distinct(e(D,_),D,N).",
      "p(N) :- group_by(distinct([D], e(D,_)), [], N = count(D)).",
    ],
    [
      "p(D):-group_by(e(D,S),[D],sum(S)>5).",
      "p(D) :- group_by(e(D,S), [D], _A1 = sum(S)), _A1 > 5.",
    ],
    ["max(X,_,X):-n(X). p(Z):-max(1,2,Z).", "max(X,_,X) :- n(X).\np(Z) :- max(1,2,Z)."],
    ["t:-q,-p(a),+p(b). #transaction t/0.", "t :- q, -p(a), +p(b).\n#transaction t/0."],
    [
      "p(1, -2,'null'). without p(_,1,_). :-p(X,X,X).",
      "p(1,-2,'null').\nwithout p(_,1,_).\n:- p(X,X,X).",
    ],
  ])("%s", (text, printed) => {
    expect(printProgram(read(text))).toBe(`${printed}\n`);
    expect(printProgram(read(printed))).toBe(`${printed}\n`);
  });
});

test("any JavaScript string survives as a constant", () => {
  const row = ["null", "not", "A b", "it's", "+", "", "a.b", "/\\", "é", "1"];
  const printed = printProgram(createProgram([], "datalog").withFacts({ "my p": [row] }));
  const [{ head }] = read(printed).statements;
  expect([head.name, ...head.args.map(({ name }) => name)]).toEqual(["my p", ...row]);
});

test.each([
  ["p.\n/assert q.\nr.", /\/assert.*commands/, 2],
  ["p.\nSELECT * FROM t;", /SELECT.*SQL/, 2],
  ["p(a,null).", /nulls/, 1],
  ["p(X) :-\n lj(a(X),b(Y),X=Y).", /lj\/3.*outer joins/, 2],
  ["p(X) :- top(1,q(X)).", /top\/2/, 1],
  ["p(X) :- q(S), X = length(S).", /length/, 1],
  ["p.\nsea ~ lake = 0.6.", /'~'.*fuzzy/, 2],
  ["p(X) :- q(X), X~~a.", /'~~'.*fuzzy/, 1],
  ["p(X,D) :-\n q(X)@D.", /'@'.*fuzzy/, 2],
  ["p :- q with 0.5.", /'with'.*fuzzy/, 1],
  [":- fuzzy_relation(~,[reflexive]).", /fuzzy_relation\/2.*fuzzy/, 1],
  [":- lambda_cut(0.5).", /lambda_cut\/1.*fuzzy/, 1],
  ["p(X) :- q(X), X @< 1.", /found '@'/, 1],
  ["p(X) :- q(X), X <= 1.", /datalog writes =</, 1],
  ["p :- a, b => c.", /join premises by/, 1],
  ["p :- +q.", /#transaction/, 1],
  ["p(X) :- X is a+1.", /a is no number/, 1],
  ["#show p/1.", /only statements with #/, 1],
  [`p :- ${"not ".repeat(100_001)}q.`, /deeper than 100000/, 1],
])("refuses %# by name", (text, message, line) => {
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).toThrow(
    expect.objectContaining({
      diagnostics: [expect.toSatisfy(({ place }) => positionOf(place).line === line)],
    }),
  );
});
