import { parse, printTerm } from "@nonmono/syntax";
import fc from "fast-check";
import { expect, test } from "vitest";
import { check, createPrologMemory, defaultSemantics, query } from "../src/index.js";

const prolog = (text) => parse(text, { dialect: "prolog" });

/** `p`, `q` and `r` have tables. `u` has none, and calls only those. */
function clauses(heads, callees) {
  const callee = fc.constantFrom(...callees);
  const literal = fc.oneof(
    fc.tuple(callee, fc.constantFrom("X", "Y", "1")).map(([name, arg]) => `${name}(${arg})`),
    fc
      .tuple(fc.constantFrom("tnot", "\\+"), callee, fc.constantFrom("X", "Y", "2"))
      .map(([not, name, arg]) => `${not}(${name}(${arg}))`),
    fc.tuple(callee, callee).map(([one, other]) => `(${one}(Z), e(Z,X) ; Z = 1, ${other}(Y))`),
    fc.constantFrom("X = 1", "e(X,Y)"),
  );
  const clause = fc
    .tuple(fc.constantFrom(...heads), fc.array(literal, { minLength: 1, maxLength: 2 }))
    .map(
      ([head, body]) =>
        `${head}(X) :- e(X,Y), ${body.map((each, at) => each.replaceAll("Z", `Z${at}`))}.`,
    );
  return fc.array(clause, { minLength: heads.length, maxLength: 2 * heads.length });
}

test("slg has the well-founded answers through untabled calls and disjunctions", () => {
  const rules = fc.tuple(
    clauses(["p", "q", "r"], ["p", "q", "r", "u"]),
    clauses(["u"], ["p", "q", "r"]),
  );
  const property = fc.property(rules, (drawn) => {
    const text = `:- table p/1, q/1, r/1. e(1,2). e(2,1). e(2,3). e(3,3). ${drawn.flat().join("\n")}`;
    const rows = (semantics) =>
      [...query(prolog(text), "p(X)", { semantics })]
        .map(({ bindings, truth }) => `${printTerm(bindings.X)} ${truth}`)
        .sort();
    expect(rows("slg")).toEqual(rows("well-founded"));
  });
  fc.assert(property, { seed: 4, numRuns: Number(process.env.NONMONO_RUNS ?? 100) });
});

test.each([
  ["p(1).", "well-founded"],
  ["p(X) :- findall(1, true, X).", "slg"],
  ["p(X) :- divmod(7, 2, X, 1).", "slg"],
  [":- dynamic q/1. :- assertz(q(1)). p(X) :- q(X).", "slg"],
])("a table over %s is left to %s", (text, semantics) => {
  const found = query(prolog(`:- table p/1. ${text}`), "p(X)");
  expect([found.semantics, [...found].length]).toEqual([semantics, 1]);
});

test("a query sees what an earlier one asserted, though the program is normal", () => {
  const program = prolog(":- table p/1. :- dynamic q/1. p(X) :- q(X).");
  const memory = createPrologMemory();
  expect(defaultSemantics(program, "p(X)", { memory })).toBe("well-founded");
  expect([...query(program, "assertz(q(1))", { memory })]).toHaveLength(1);
  expect([...query(program, "p(X)", { memory })]).toHaveLength(1);
});

test("check warns of each call that nothing defines or asserts", () => {
  const text = "p :- assertz(q(1)), q(_), findall(X, nope(X), L), maplist(absent, L), print(L).";
  expect(check(prolog(text)).diagnostics.map(({ message }) => message)).toEqual([
    "nope/1 is used but never defined",
    "absent/1 is used but never defined",
  ]);
});
