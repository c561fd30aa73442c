import { parse } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { unsafeVariables } from "../src/internal.js";

test.each([
  ["p(X) :- not q(X).", ["X"]],
  ["p(X,Y) :- q(X), Y > X.", ["Y"]],
  ["p :- q(X*X).", ["X"]],
  ["p :- #count { X,Y : q(X) } > 1.", ["Y"]],
  ["p(_).", ["_"]],
  ["p(X) :- q(2*X+1), not r(_).", []],
  ["p(Y) :- Y = X+1, X = #count { Z : q(Z) }.", []],
])("the unsafe variables of %s", (text, names) => {
  const found = unsafeVariables(parse(text)).map(({ message }) => message.split(" ")[2]);
  expect(found).toEqual(names);
});
