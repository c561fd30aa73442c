import { parse, printGoal, toValues } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { eshghiKowalski, generalisedStable, kakasMancarella } from "../src/index.js";

const program = parse(`#abducible a/0. #abducible b/0. #abducible c/0.
  p :- a, not b.  p :- a, not c.  p :- a, b.
  q(1) :- a, not b.  q(2) :- a, not b, not c.`);

describe.each([kakasMancarella, eshghiKowalski])("$name", ({ explanations }) => {
  test("lists a minimal set once, however many derivations assume it", () => {
    const found = explanations(program, "p", { minimal: true });
    expect([...found].map(({ assumed }) => printGoal(assumed))).toEqual(["a"]);
    expect(found.outcome.diagnostics).toMatchObject([{ code: "minimal-among-found" }]);
  });

  test("keeps every answer of that set, and denies what they all deny", () => {
    const [only, ...others] = explanations(program, "q(X)", { minimal: true });
    expect(others).toEqual([]);
    expect(only.answers.map(toValues)).toEqual([{ X: 1 }, { X: 2 }]);
    expect(printGoal(only.denied)).toBe("b");
  });
});

test("a complete search needs no such note", () => {
  const found = generalisedStable.explanations(program, "p", { minimal: true });
  expect([[...found].length, found.outcome.diagnostics]).toEqual([1, []]);
});
