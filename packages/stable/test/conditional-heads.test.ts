import { stable } from "@nonmono/stable";
import { parse } from "@nonmono/syntax";
import { expect, test } from "vitest";

// By the definition in "Abstract Gringo".
// clingo agrees on the first program, and lacks {p(2), p(3)} in the second.
test.each([
  ["b. { p(1..2) }. a; not p(1..2) : b.", ["a b p(1)", "a b p(1) p(2)", "a b p(2)", "b"]],
  [
    "d(1..2). p(2). { p(1); p(3) }. not not p(X..X+1) : d(X). #show p/1.",
    ["p(1) p(2)", "p(1) p(2) p(3)", "p(2) p(3)"],
  ],
])("a negated disjunct under a condition holds for all of its interval: %s", (text, expected) => {
  const models = [...stable.models(parse(text))].map((model) =>
    model.toJSON().true.sort().join(" "),
  );
  expect(models.sort()).toEqual(expected);
});

// clingo gives the same.
test.each([
  ["{ p(k) }. { b }. not q(3-X) : b :- p(X).", ["", "b", "b p(k)"]],
  ["{ p(k) }. { b }. not q(3-X) : b, p(X).", ["b p(k)"]],
  ["{ q(2) }. p : q(1..2). { q(1) : p }.", ["p q(1) q(2)", "p q(2)"]],
  ["{ q(2) }. p : q(1); p : q(2). { q(1) : p }.", ["p q(2)"]],
])("a term of a conditional disjunct may have no value, or several: %s", (text, expected) => {
  const models = [...stable.models(parse(text))].map((model) =>
    model.toJSON().true.sort().join(" "),
  );
  expect(models.sort()).toEqual(expected);
});
