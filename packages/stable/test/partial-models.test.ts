import type { Model } from "@nonmono/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  allSets,
  atomsOf,
  gamma,
  isSubset,
  isViolated,
  modelsBy,
  numRuns,
  type Sample,
  samples,
  setOf,
  trueSet,
  undefinedSet,
} from "../../completion/test/ground-programs.js";
import {
  lStableModels,
  partialStableConsequences,
  partialStableModels,
  regularModels,
} from "../src/internal.js";

/** The true atoms, and those that are not false. */
type Pair = readonly [certain: number, possible: number];

const pairOf = (model: Model): Pair => [trueSet(model), trueSet(model) | undefinedSet(model)];
const texts = (pairs: readonly Pair[]) => pairs.map(String).sort();

/** Those that no other betters, less those that break a constraint. */
function expectedOf(sample: Sample, isAsGood: (first: Pair, second: Pair) => boolean) {
  const all = allSets(sample)
    .map((certain): Pair => [certain, gamma(sample, certain)])
    .filter(
      ([certain, possible]) => isSubset(certain, possible) && gamma(sample, possible) === certain,
    );
  return all
    .filter((pair) => all.every((other) => !isAsGood(other, pair) || isAsGood(pair, other)))
    .filter((pair) => !isViolated(sample, ...pair));
}

/** With even loops, which few random programs have enough of. */
const sample = samples("normal", 8).chain((each) =>
  fc
    .tuple(fc.subarray(atomsOf(each).slice(1)), fc.subarray(atomsOf(each)))
    .map(([atoms, shown]) => ({
      ...each,
      shown,
      rules: [
        ...each.rules.slice(0, each.atomCount),
        ...atoms.flatMap((atom) => [
          { head: [atom], body: [1 - atom] },
          { head: [atom - 1], body: [-atom] },
        ]),
      ],
    })),
);

test.each([
  ["partial stable", partialStableModels, () => true],
  ["regular", regularModels, (a: Pair, b: Pair) => isSubset(b[0], a[0]) && isSubset(a[1], b[1])],
  ["L-stable", lStableModels, (a: Pair, b: Pair) => isSubset(a[1] & ~a[0], b[1] & ~b[0])],
])("the %s models, whole and projected", (_, engine, isAsGood) => {
  const property = fc.property(fc.oneof(sample, samples("normal", 8)), (each: Sample) => {
    const expected = expectedOf(each, isAsGood);
    expect(texts(modelsBy(engine, each).map(pairOf))).toEqual(texts(expected));

    const mask = setOf(each.shown ?? atomsOf(each));
    const project = ([certain, possible]: Pair): Pair => [certain & mask, possible & mask];
    const projected = modelsBy(engine, each, { project: true }).map(pairOf).map(project);
    expect(texts(projected)).toEqual([...new Set(texts(expected.map(project)))]);
  });
  fc.assert(property, { seed: 1, numRuns });
});

test.each(["brave", "cautious"] as const)(
  "the %s consequences of the partial stable models",
  (reasoning) => {
    const property = fc.property(sample, (each) => {
      const models = expectedOf(each, () => true);
      const merged = (side: number) =>
        models
          .map((pair) => pair[side] & setOf(each.shown))
          .reduce((a, b) => (reasoning === "brave" ? a | b : a & b));
      const found = modelsBy(
        (program, run) => partialStableConsequences(program, reasoning, run),
        each,
      );
      expect(found.map(pairOf)).toEqual(models.length === 0 ? [] : [[merged(0), merged(1)]]);
    });
    fc.assert(property, { seed: 2, numRuns });
  },
);
