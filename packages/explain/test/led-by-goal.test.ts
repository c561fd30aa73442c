import { stable } from "@nonmono/stable";
import { parse } from "@nonmono/syntax";
import { wellFounded } from "@nonmono/well-founded";
import { expect, test } from "vitest";
import { explain } from "../src/index.js";

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");

/** The claims, under a budget that the whole model would exceed. */
function claimsOn(text, atom, { dialect = "asp", semantics = stable } = {}) {
  const budget = { atoms: 20_000 };
  const [{ claims }] = explain(parse(text, { dialect }), { atom, semantics, budget });
  return claims.map(({ text, truth }) => `${text} ${truth}`);
}

test.each(["asp", "datalog"])("a denial in a large policy needs a few facts, in %s", (dialect) => {
  const text = `yes(U,D) :- member(U,G), grant(G,D). no(U,D) :- member(U,G), deny(G,D).
    may(U,D) :- yes(U,D), not no(U,D).
    ${lines(3000, (at) => `member(${at},0). grant(0,${at}). deny(0,${2 * at}).`)}`;
  expect(claimsOn(text, "may(1,2)", { dialect })).toEqual([
    "may(1,2) false",
    "no(1,2) true",
    "member(1,0) true",
    "deny(0,2) true",
  ]);
});

test("a short proof in a large closure derives little of it", () => {
  const text = `path(X,Y) :- e(X,Y). path(X,Z) :- path(X,Y), e(Y,Z).
    ${lines(2000, (at) => `e(${at},${at + 1}).`)}`;
  expect(claimsOn(text, "path(5,7)").sort()).toEqual(
    ["e(5,6)", "e(6,7)", "path(5,6)", "path(5,7)"].map((atom) => `${atom} true`),
  );
});

test("an undefined position of a huge game has its cycle", () => {
  const text = `win(X) :- move(X,Y), not win(Y). move(X,Y) :- n(X), n(Y), X > 3.
    move(1,2). move(2,1). move(3,1). n(1..5000).`;
  const claims = claimsOn(text, "win(3)", { semantics: wellFounded });
  expect(claims.filter((each) => each.startsWith("win")).sort()).toEqual(
    [1, 2, 3].map((position) => `win(${position}) undefined`),
  );
});

test.each(["asp", "datalog"])("a rule may count on the atom for its values, in %s", (dialect) => {
  const text = `fib(0,0). fib(1,1).
    fib(N,F) :- N > 1, A = N-1, B = N-2, fib(A,X), fib(B,Y), F = X+Y.`;
  expect(claimsOn(text, "fib(10,F)", { dialect })).toEqual(
    expect.arrayContaining(["fib(10,55) true", "fib(9,34) true", "fib(0,0) true"]),
  );
  expect(claimsOn(text, "fib(10,3)", { dialect })[0]).toBe("fib(10,3) false");
});
