import { expect, test } from "vitest";
import { Tries, valuesOf } from "../src/contexts/trie.js";

const tries = new Tries(String);
const of = (indexes) =>
  indexes.reduce((trie, index) => tries.update(trie, index, () => index), undefined);

test("equal maps are one object, in whatever order they were filled", () => {
  expect(of([1, 6, 7, 1000])).toBe(of([1000, 7, 1, 6, 7]));
  expect(of([1, 6, 7, 1000])).not.toBe(of([1, 6, 7]));
});

test("a change leaves the old map as it was", () => {
  const before = of([2, 5, 9]);
  const after = tries.map(
    tries.update(before, 5, (old) => old + 1),
    (value) => -value,
  );
  expect(new Set(valuesOf(before))).toEqual(new Set([2, 5, 9]));
  expect(new Set(valuesOf(after))).toEqual(new Set([-2, -6, -9]));
});
