/** Each connective, nested far deeper than a call stack goes. */
import { parse, printProgram } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { check, explain, query, solve, transform } from "../src/index.js";

const DEPTH = 20_000;
const FACTS = "q. d(1). d(2). e(1,2). e(2,1). r :- d(3).\n";

function nest(open, core, close = () => ")", depth = DEPTH) {
  const levels = Array.from({ length: depth }, (_, level) => level);
  return `${levels.map(open).join("")}${core}${levels.reverse().map(close).join("")}`;
}

const nothing = () => "";
const read = (body, dialect) => parse(`${FACTS}p(X) :- d(X), ${body}.`, { dialect });

function valuesOfP(program, semantics) {
  const [model] = solve(program, { semantics });
  return model.rows("p").flat();
}

const NEGATIONS = nest(() => "not ", "e(X,2)", nothing);
const DISJUNCTIONS = nest((level) => `(X > ${level + 2} ; X > 0, `, "X = 1");

// Each holds of 1 and not of 2. The depth is even.
describe.each([
  ["negations", NEGATIONS],
  ["disjunctions", DISJUNCTIONS],
  [
    "a variable for each level",
    `X0 = X, ${nest((at) => `not (e(X${at},X${at + 1}), `, `X${DEPTH} = 1`)}`,
  ],
])("datalog with %s", (_, body) => {
  test.each(["perfect", "well-founded"])("runs under %s", (semantics) => {
    expect(valuesOfP(read(body, "datalog"), semantics)).toEqual([1]);
  });
});

test.each([
  ["a chain of implications", nest((level) => `a${level} => `, "(a0, X = 1)", nothing)],
  ["implications and conjunctions", nest((level) => `(a(${level}) => q, `, "a(X), X < 2")],
  ["a chain of exceptions", nest((level) => `without d(${level + 2}) => `, "d(X)", nothing)],
  [
    "aggregates",
    `${nest(
      () => "count(",
      "d(_)",
      (level) => `,N${level})`,
    )}, X = N0`,
  ],
])("datalog runs %s", (_, body) => {
  expect(valuesOfP(read(`(${body})`, "datalog"), "perfect")).toEqual([1]);
});

test("modus ponens proves a nest of negations", () => {
  const answers = (goal) => [
    ...query(read(NEGATIONS, "datalog"), goal, { semantics: "modus-ponens" }),
  ];
  expect([answers("p(1)").length, answers("p(2)").length]).toEqual([1, 0]);
});

test("a nest of assumed rules is read, checked and printed", () => {
  const body = nest(
    (level) => `((a${level} :- `,
    "q",
    (level) => `) => a${level})`,
  );
  const program = read(body, "datalog");
  expect(check(program).diagnostics).toEqual([]);
  expect(printProgram(program).replace(/[()]/g, "")).toContain(body.replace(/[()]/g, ""));
});

test.each([
  ["negations", nest(() => "\\+ ", "e(X,2)", nothing)],
  ["cases", `(${nest((level) => `X =:= ${DEPTH + 1 - level} -> fail ; `, "true", nothing)})`],
])("Prolog with %s is read bottom-up, and translated", (_, body) => {
  const program = read(body, "prolog");
  expect(valuesOfP(program, "stable")).toEqual([1]);
  const translated = transform(program, "hypothetical-to-prolog").program;
  expect(["p(1)", "p(2)"].map((goal) => [...query(translated, goal)].length)).toEqual([1, 0]);
});

test("files include each other in a long chain", () => {
  const include = (path) => {
    const next = Number(path) + 1;
    return { file: path, text: next > DEPTH ? "p(1)." : `#include "${next}".` };
  };
  expect(valuesOfP(parse('#include "1".', { include }), "stable")).toEqual([1]);
});

test("pools nest", () => {
  const text = `a(${nest((level) => `(${level};`, "x")}). p(N) :- N = #count { X : a(X) }.`;
  expect(valuesOfP(parse(text), "stable")).toEqual([DEPTH + 1]);
});

describe("a refusal names the limit and the place", () => {
  const beyond = (open, close) => nest(open, "q", close, 100_020);
  const names = Array.from({ length: 3000 }, (_, level) => `X${level}`);
  const twice = () => ",[],(count > 0, count_distinct > 0))";

  test.each([
    ["datalog", beyond(() => "not ", nothing), /deeper than 100000/],
    ["datalog", `(${beyond(() => "q => ", nothing)})`, /deeper than 100000/],
    ["prolog", beyond(() => "\\+ ", nothing), /deeper than 100000/],
    ["datalog", nest(() => "group_by(", "q", twice, 40), /read it more than 1000 times/],
    [
      "datalog",
      nest(
        (at) => `distinct((d(X${at}), `,
        "q",
        () => "))",
        3000,
      ),
      /pass more than/,
    ],
    ["datalog", nest((at) => `d(X${at}), not (`, `s(${names})`, undefined, 3000), /pass more than/],
    ["datalog", `${"(q ; r), ".repeat(20)}(d(Y) ; q), (e(Y,1) ; q)`, /a branch gives Y no value/],
    ["asp", `d(${nest((level) => `-(${level};`, "x")})`, /pools of this term/],
  ])("%s, case %#", (dialect, body, message) => {
    const attempt = () => valuesOfP(read(body, dialect), "stable");
    expect(attempt).toThrow(message);
    expect(attempt).toThrow(/--> .*:2:\d+/);
  });

  test.each([
    nest(() => "not ", "e(X,2)", nothing, 300),
    `${"(q ; r), ".repeat(20)}q`,
    nest(() => "(q ; r), not (", "q", undefined, 40),
  ])("an explanation, case %#", (body) => {
    expect(() => [...explain(read(body, "datalog"), { atom: "p(1)" })]).toThrow(
      /to be quoted.*\n.*:2:/,
    );
  });
});

test("check finds no cycle through the predicate of a negated goal", () => {
  const text = "r(1). e(1,2). w(3). r(X) :- r(Y), e(Y,X), not (w(Z), Z < X).";
  expect(check(parse(text, { dialect: "datalog" })).cliques).toEqual([]);
});
