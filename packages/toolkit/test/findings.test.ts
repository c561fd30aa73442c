import { parse } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { check } from "../src/index.js";

const CODES = ["singleton-variable", "mixed-arity", "unneeded-rule"];

function findings(dialect, text) {
  return check(parse(text, { dialect }))
    .diagnostics.filter(({ code }) => CODES.includes(code))
    .map(({ code, place }) => `${code} ${text.slice(place.start, place.end)}`);
}

test.each(["asp", "datalog", "prolog"])("each is found in %s", (dialect) => {
  const text = `%! output a(x: any).
    e(1,2). e(2,3). e(4).
    a(X) :- e(X,Y), e(_,_Z).
    b(X) :- e(X,X).`;
  expect(findings(dialect, text)).toEqual([
    "singleton-variable Y",
    expect.stringMatching(/^mixed-arity e\(4\)/),
    "unneeded-rule b(X)",
  ]);
});

test.each([
  ["asp", "q(1,2). p(X;Y) :- q(X,Y).", []],
  ["asp", "q(1,2). p(X;1) :- q(X,Y).", ["singleton-variable Y"]],
  ["asp", "p(X).", []],
  ["asp", "q(1). :~ q(X). [1,X]", []],
  ["asp", "p(1). p(1,2). #defined p/1. #defined p/2.", []],
  ["asp", "a :- b. b.", []],
  ["asp", "a. #show a/0. b :- a. c :- b. :- not c.", []],
  ["asp", "a. #show a/0. b :- a, not b.", []],
  ["asp", "a. #show a/0. b :- a. -b :- a.", []],
  ["asp", "a. #show a/0. b :- a. { c : b }.", []],
  ["asp", "a. #show a/0. b :- a. #show t : b.", []],
  ["asp", "a. #show a/0. b :- c. c :- b.", ["unneeded-rule b", "unneeded-rule c"]],
  ["datalog", "%! output a().\nd. c :- d. a :- ((b :- c) => b).", []],
  ["datalog", "e(1,2). n(X,N) :- group_by(e(X,_), [X], N = count).", []],
  ["prolog", "s --> [a], s. s --> [].", []],
  ["prolog", "len(L,N) :- len(L,0,N). len([],N,N).", []],
  ["prolog", "%! output a(x: any).\nb(X) :- X = 1. a(L) :- maplist(b,L).", []],
])("in %s, %j gives %j", (dialect, text, expected) => {
  expect(findings(dialect, text)).toEqual(expected);
});

test.each(["asp", "datalog", "prolog"])(
  "an output that nothing defines is found in %s",
  (dialect) => {
    const { diagnostics } = check(parse("%! output alowed(x: any).\nallowed(1).", { dialect }));
    expect(diagnostics).toMatchObject([
      { code: "undefined-predicate", hint: "did you mean allowed/1?" },
    ]);
  },
);
