import { finish, Meter } from "@nonmono/core/internal";
import { FALSE, TRUE, UNDEFINED } from "@nonmono/ground/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  gamma,
  groundOf,
  isViolated,
  numRuns,
  type Rule,
  samples,
  trueSet,
  undefinedSet,
} from "../../completion/test/ground-programs.js";
import { wellFoundedValuation } from "../src/internal.js";

test("the model is the alternating fixpoint", () => {
  const property = fc.property(samples("normal", 24), (sample) => {
    let certain = 0;
    while (gamma(sample, gamma(sample, certain)) !== certain)
      certain = gamma(sample, gamma(sample, certain));
    const possible = gamma(sample, certain);
    const ground = groundOf(sample);
    const found = finish(wellFoundedValuation(ground, new Meter()));
    const model = ground.symbols.model(found.valuation);
    expect([trueSet(model), undefinedSet(model)]).toEqual([certain, possible & ~certain]);
    expect(found.isViolated).toBe(isViolated(sample, certain, possible));
  });
  fc.assert(property, { seed: 1, numRuns: 5 * numRuns });
});

describe("the steps grow linearly", () => {
  const size = 50_000;
  const rule = (head: number, ...body: number[]): Rule => ({ head: [head], body });
  const next = (index: number) => (index % size) + 1;
  const [a, b, c] = [0, 1, 2].map((row) => (index: number) => row * size + index);

  /** The values that the atoms of each row take, under a budget that a quadratic run would break. */
  function valuesOf(rulesAt: (index: number) => Rule[]) {
    const rules = Array.from({ length: size }, (_, index) => rulesAt(index + 1)).flat();
    const ground = groundOf({ atomCount: 3 * size, rules });
    const { valuation } = finish(wellFoundedValuation(ground, new Meter({ steps: 150 * size })));
    return [a, b, c].map((row) => [...new Set(valuation.subarray(row(1), row(size) + 1))]);
  }

  /** Each `a` is unfounded only once the `b` before it is true. */
  const dominoes = (index: number) => [
    rule(a(index), a(index)),
    rule(b(index), -a(index)),
    ...(index > 1 ? [rule(a(index), -b(index - 1))] : []),
  ];

  test("on a chain of negations", () => {
    expect(valuesOf((index) => (index < size ? [rule(index, -index - 1)] : []))[0]).toEqual([
      TRUE,
      FALSE,
    ]);
  });

  test("on a cycle of negations", () => {
    expect(valuesOf((index) => [rule(index, -next(index))])[0]).toEqual([UNDEFINED]);
  });

  test("on a chain of unfounded sets", () => {
    expect(valuesOf(dominoes)).toEqual([[FALSE], [TRUE], [FALSE]]);
  });

  test("where all those sets lie in one positive component", () => {
    const values = valuesOf((index) => [
      ...dominoes(index),
      rule(a(index), a(index), a(next(index))),
    ]);
    expect(values).toEqual([[FALSE], [TRUE], [FALSE]]);
  });

  test.each([
    ["along", (index: number) => index],
    ["against", (index: number) => size + 1 - index],
  ])("where a ring loses its supports one by one, %s its direction", (_, order) => {
    const ring = (index: number) => [
      rule(c(index), c(next(index))),
      rule(c(index), -b(order(index))),
    ];
    expect(valuesOf((index) => [...dominoes(index), ...ring(index)])).toEqual([
      [FALSE],
      [TRUE],
      [FALSE],
    ]);
  });
});
