import { expect, test } from "vitest";
import { calculate, EXACT, product, solveFor } from "../src/internal.js";

test("an operand is solved for exactly where an integer fits", () => {
  const apply = (operator, x, y) => calculate(operator, x, y) + 0;
  const range = (most) => Array.from({ length: 2 * most + 1 }, (_, at) => at - most);
  const cases = product([["left", "right"], ["add", "subtract", "multiply"], range(4), range(4)]);
  for (const [side, operator, known, result] of cases) {
    if (operator === "multiply" && known === 0) continue;
    const fits = (x) =>
      (side === "left" ? apply(operator, x, known) : apply(operator, known, x)) === result;
    expect(solveFor(side, operator, known, result, apply)).toBe(range(8).find(fits));
  }
});

test.each([
  ["**", 2n, 64n, 18446744073709551616n],
  ["**", 2n, 10n ** 30n, "too_large"],
  ["<<", 1n, 101n, "too_large"],
  ["*", 2n ** 60n, 2n ** 60n, "too_large"],
  ["*", 1e308, 10n, "float_overflow"],
  ["mod", 1.5, 2n, "not_integer"],
  ["//", 1n, 0n, "zero_divisor"],
  ["/", 0, 0n, "undefined"],
])("%s of %s and %s within 100 bits", (name, x, y, expected) => {
  expect(EXACT[name](x, y, 100)).toBe(expected);
});

test("a negative power is the nearest float, as in SWI-Prolog", () => {
  expect([10, 10n].map((base) => EXACT["**"](base, -4n, 64))).toEqual([0.0001, 0.0001]);
});
