import { finish, Meter } from "@nonmono/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fittingValuation, supportedModels } from "../src/internal.js";
import { loopsAmong } from "../src/strong-subsets.js";
import {
  allSets,
  ascending,
  atomsOf,
  bodyHolds,
  groundOf,
  has,
  isSubset,
  isViolated,
  modelsBy,
  numRuns,
  type Sample,
  samples,
  setOf,
  trueSet,
  undefinedSet,
} from "./ground-programs.js";

const heads = ({ rules }: Sample, positive: number, negative: number) =>
  setOf(rules.filter((rule) => bodyHolds(rule, positive, negative)).flatMap(({ head }) => head));

test("supported models are the models whose atoms all head a rule that applies", () => {
  const property = fc.property(samples("choice", 8), (sample) => {
    const isModel = (set: number) =>
      sample.rules.every(
        (rule) => rule.choice || !bodyHolds(rule, set) || rule.head.some((atom) => has(set, atom)),
      );
    const expected = allSets(sample).filter(
      (set) => isModel(set) && isSubset(set, heads(sample, set, set)),
    );
    expect(ascending(modelsBy(supportedModels, sample).map(trueSet))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns });
});

test("Fitting's model is the least fixpoint of the three-valued operator", () => {
  const property = fc.property(samples("normal", 12), (sample) => {
    let [certain, possible] = [0, setOf(atomsOf(sample))];
    for (const _ of atomsOf(sample)) {
      [certain, possible] = [heads(sample, certain, possible), heads(sample, possible, certain)];
    }
    const ground = groundOf(sample);
    const valuation = finish(fittingValuation(ground, new Meter()));
    const model = valuation && ground.symbols.model(valuation);
    const expected = isViolated(sample, certain, possible)
      ? undefined
      : [certain, possible & ~certain];
    expect(model && [trueSet(model), undefinedSet(model)]).toEqual(expected);
  });
  fc.assert(property, { seed: 2, numRuns });
});

test("each loop is listed once", () => {
  const property = fc.property(samples("normal", 7), (sample) => {
    const successors = (atom: number) =>
      sample.rules.flatMap(({ head, body }) =>
        head[0] === atom ? body.filter((literal) => literal > 0) : [],
      );
    const isLoop = (set: number) => {
      const members = atomsOf(sample).filter((atom) => has(set, atom));
      return members.every((start) => {
        const reached = new Set(successors(start).filter((atom) => has(set, atom)));
        for (const atom of reached)
          for (const next of successors(atom)) if (has(set, next)) reached.add(next);
        return reached.size === members.length;
      });
    };
    const found = [...loopsAmong(atomsOf(sample), successors, new Meter())].filter(
      (loop) => loop !== undefined,
    );
    expect(ascending(found.map(setOf))).toEqual(allSets(sample).slice(1).filter(isLoop));
  });
  fc.assert(property, { seed: 3, numRuns });
});
