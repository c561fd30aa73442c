import type { Run } from "@nonmono/core";
import type { GroundHeuristic, GroundProgram } from "@nonmono/ground/internal";
import { ALWAYS } from "@nonmono/sat";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  allSets,
  ascending,
  atomsOf,
  atomUpTo,
  bodyHolds,
  has,
  isSubset,
  literalUpTo,
  modelsBy,
  numRuns,
  type Sample,
  samples,
  setOf,
  trueSet,
} from "../../completion/test/ground-programs.js";
import { stableConsequences, stableModels, translate } from "../src/internal.js";
import { Optimisation } from "../src/optimisation.js";

const holds = (set: number, literal: number) => has(set, Math.abs(literal)) === literal > 0;

function satisfiesReduct({ rules }: Sample, set: number, candidate: number) {
  return rules.every((rule) => {
    if (!bodyHolds(rule, set, candidate)) return true;
    return rule.choice
      ? isSubset(setOf(rule.head) & candidate, set)
      : (setOf(rule.head) & set) !== 0;
  });
}

function isAcyclic({ edges = [] }: Sample, set: number) {
  let left = edges.filter(({ condition }) => condition.every((literal) => holds(set, literal)));
  for (const _ of edges)
    left = left.filter(({ to }, _index, all) => all.some(({ from }) => from === to));
  return left.length === 0;
}

function costOf({ objective = [] }: Sample, set: number) {
  return objective.map(({ offset, literals, weights }) =>
    literals.reduce(
      (sum, literal, index) => sum + (holds(set, literal) ? weights[index] : 0),
      offset,
    ),
  );
}

/** The optimal stable models, by the definition. */
function expectedOf(sample: Sample) {
  const sets = allSets(sample);
  let models = sets.filter(
    (set) =>
      satisfiesReduct(sample, set, set) &&
      isAcyclic(sample, set) &&
      !sets.some(
        (smaller) =>
          smaller !== set && isSubset(smaller, set) && satisfiesReduct(sample, smaller, set),
      ),
  );
  for (const level of sample.objective?.keys() ?? []) {
    const least = Math.min(...models.map((set) => costOf(sample, set)[level]));
    models = models.filter((set) => costOf(sample, set)[level] === least);
  }
  return models;
}

function expectModels(sample: Sample, engine = stableModels) {
  const found = modelsBy(engine, sample);
  expect(ascending(found.map(trueSet))).toEqual(expectedOf(sample));
  for (const model of found) expect(model.cost ?? []).toEqual(costOf(sample, trueSet(model)));
}

/** Samples with more free atoms, and so more models, and with further statements. */
function decorated(extras: (count: number) => fc.Arbitrary<Partial<Sample>>) {
  return samples("disjunctive", 8).chain((sample) =>
    fc
      .tuple(fc.subarray(atomsOf(sample)), fc.noBias(extras(sample.atomCount)))
      .map(([head, more]) => ({
        ...sample,
        ...more,
        rules: [...sample.rules, { head, body: [], choice: true }],
      })),
  );
}

const objective = (count: number, minLength: number) =>
  fc.array(
    fc
      .tuple(
        fc.array(fc.tuple(literalUpTo(count), fc.integer({ min: -4, max: 6 }))),
        fc.constantFrom(1, 2 ** 46 + 1),
        fc.integer({ min: -3, max: 3 }),
      )
      .map(([terms, scale, offset]) => ({
        priority: 0,
        offset,
        literals: terms.map(([literal]) => literal),
        weights: terms.map(([, weight]) => weight * scale),
      })),
    { minLength, maxLength: 3 },
  );
const condition = (count: number) => fc.array(literalUpTo(count), { maxLength: 2 });
const someAtoms = (count: number) => fc.uniqueArray(atomUpTo(count), { maxLength: count });

test.each(["normal", "choice", "disjunctive"] as const)(
  "the stable models of %s programs",
  (shape) => {
    fc.assert(fc.property(samples(shape, 9), expectModels), { seed: 1, numRuns });
  },
);

test("programs with many models and head cycles", () => {
  fc.assert(
    fc.property(
      decorated(() => fc.constant({})),
      expectModels,
    ),
    { seed: 2, numRuns },
  );
});

test("a long disjunction", () => {
  const long = samples("disjunctive", 10).map(({ rules }) => {
    const sample = { atomCount: 10, rules };
    return { ...sample, rules: [...rules, { head: atomsOf(sample), body: [] }] };
  });
  fc.assert(fc.property(long, expectModels), { seed: 3, numRuns: numRuns / 4 });
});

test("the optimal models, with their cost", () => {
  const sample = decorated((count) => fc.record({ objective: objective(count, 1) }));
  fc.assert(fc.property(sample, expectModels), { seed: 4, numRuns });
});

test("cores and descent agree, however their turns fall", () => {
  const sample = decorated((count) => fc.record({ objective: objective(count, 1) }));
  // With no steps to spare, a turn is one search, and the cores do much of the work.
  const engine = function* (program: GroundProgram, { meter }: Run) {
    const completion = yield* translate(program, meter);
    const optimisation = new Optimisation({ encoding: completion, guard: ALWAYS }, meter);
    yield* optimisation.run(1);
    for (const _ of completion.solver.models()) {
      yield program.symbols.model(completion.valuation(), optimisation.best?.cost);
    }
  };
  fc.assert(
    fc.property(sample, (each) => expectModels(each, engine)),
    { seed: 9, numRuns: 2 * numRuns },
  );
});

test("edges stay acyclic", () => {
  const edge = (count: number) =>
    fc.record({ from: fc.nat(4), to: fc.nat(4), condition: condition(count) });
  const sample = decorated((count) => fc.record({ edges: fc.array(edge(count)) }));
  fc.assert(fc.property(sample, expectModels), { seed: 5, numRuns });
});

test("heuristics change no model", () => {
  const heuristic = (count: number) =>
    fc.record<GroundHeuristic>({
      atom: atomUpTo(count),
      modifier: fc.constantFrom("level", "sign", "factor", "init", "true", "false"),
      weight: fc.integer({ min: -3, max: 3 }),
      priority: fc.nat(2),
      condition: condition(count),
    });
  const sample = decorated((count) => fc.record({ heuristics: fc.array(heuristic(count)) }));
  fc.assert(fc.property(sample, expectModels), { seed: 6, numRuns });
});

test("each projection comes once", () => {
  const sample = decorated((count) =>
    fc.record({
      shown: someAtoms(count),
      projection: fc.option(someAtoms(count), { nil: undefined, freq: 2 }),
      objective: objective(count, 0),
    }),
  );
  const property = fc.property(sample, (each) => {
    const mask = setOf(each.projection ?? each.shown ?? []);
    const expected = expectedOf(each);
    const found = modelsBy(stableModels, each, { project: true }).map(trueSet);
    expect(expected).toEqual(expect.arrayContaining(found));
    expect(ascending(found.map((set) => set & mask))).toEqual(
      ascending(new Set(expected.map((set) => set & mask))),
    );
  });
  fc.assert(property, { seed: 7, numRuns });
});

test.each(["brave", "cautious"] as const)("the %s consequences", (reasoning) => {
  const sample = decorated((count) =>
    fc.record({ shown: someAtoms(count), objective: objective(count, 0) }),
  );
  const property = fc.property(sample, (each) => {
    const models = expectedOf(each).map((set) => set & setOf(each.shown ?? []));
    const expected =
      models.length === 0 ? [] : [models.reduce((a, b) => (reasoning === "brave" ? a | b : a & b))];
    const found = modelsBy((program, run) => stableConsequences(program, reasoning, run), each);
    expect(found.map(trueSet)).toEqual(expected);
  });
  fc.assert(property, { seed: 8, numRuns });
});
