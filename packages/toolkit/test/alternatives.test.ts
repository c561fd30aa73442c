import { parse } from "@nonmono/syntax";
import { query } from "@nonmono/toolkit";
import { expect, test } from "vitest";

test("a semantics that refuses the goal is not recommended for the program", () => {
  const program = parse("p(X) :- q(X).", { dialect: "prolog" });
  const asking = () => [...query(program, "q(1) => p(X)", { semantics: "well-founded" })];
  expect(asking).toThrow("=>/2");
  expect(asking).not.toThrow("has a meaning under");
});
