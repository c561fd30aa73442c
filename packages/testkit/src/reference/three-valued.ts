/** The definitions of the three-valued semantics of normal rules. Constraints play no part. */
import type { Meter } from "@nonmono/core";
import { FALSE, TRUE, UNDEFINED, type Valuation } from "./formula.js";
import { type GroundRule, headsOf } from "./ground-rules.js";
import { assignments, type Condition, isSubset, leastFixpoint } from "./search.js";

/** Each atom that is not listed is false. */
export type PartialModel = ReadonlyMap<string, number>;

export function valuesIn(model: PartialModel): Valuation {
  return (atom) => model.get(atom) ?? FALSE;
}

export function atomsWith(model: PartialModel, value: number): Set<string> {
  return new Set([...model.keys()].filter((atom) => model.get(atom) === value));
}

function bodyValue(rule: GroundRule, positive: Valuation, negative: Valuation = positive): number {
  let value = TRUE;
  for (const atom of rule.positive) value = Math.min(value, positive(atom));
  for (const atom of rule.negative) value = Math.min(value, TRUE - negative(atom));
  return value;
}

/** Gives each atom the value of its best body. */
function best(rules: readonly GroundRule[], value: (rule: GroundRule) => number): PartialModel {
  const model = new Map<string, number>();
  for (const rule of rules) {
    for (const atom of rule.head) model.set(atom, Math.max(model.get(atom) ?? FALSE, value(rule)));
  }
  return model;
}

function areEqual(a: PartialModel, b: PartialModel): boolean {
  return [...a].every(([atom, value]) => b.get(atom) === value);
}

/** Iterates an operator from the model that gives every head the same value. */
function iterate(
  operator: (value: Valuation) => PartialModel,
  start: number,
  rules: readonly GroundRule[],
  meter: Meter,
): PartialModel {
  for (let model = best(rules, () => start); ; ) {
    meter.tick(rules.length);
    const next = operator(valuesIn(model));
    if (areEqual(next, model)) return model;
    model = next;
  }
}

/** Fitting, "A Kripke-Kleene Semantics for Logic Programs": the least fixpoint of Φ. */
export function fittingModel(rules: readonly GroundRule[], meter: Meter): PartialModel {
  const phi = (value: Valuation): PartialModel => best(rules, (rule) => bodyValue(rule, value));
  return iterate(phi, UNDEFINED, rules, meter);
}

/**
 * Van Gelder, Ross and Schlipf: the least fixpoint of W, which makes true what has a true body, and
 * false the greatest unfounded set.
 */
export function wellFoundedModel(rules: readonly GroundRule[], meter: Meter): PartialModel {
  function w(value: Valuation): PartialModel {
    const usable = rules.filter((rule) => bodyValue(rule, value) !== FALSE);
    const founded = leastFixpoint(
      (atoms) =>
        headsOf(usable.filter(({ positive }) => positive.every((atom) => atoms.has(atom)))),
      meter,
    );
    return best(rules, (rule) => {
      if (bodyValue(rule, value) === TRUE) return TRUE;
      return founded.has(rule.head[0]) ? UNDEFINED : FALSE;
    });
  }
  return iterate(w, UNDEFINED, rules, meter);
}

/** Przymusinski: the least model of the program in which each `not a` has its value in the model. */
function isPartialStable(model: PartialModel, rules: readonly GroundRule[], meter: Meter): boolean {
  const psi = (value: Valuation): PartialModel =>
    best(rules, (rule) => bodyValue(rule, value, valuesIn(model)));
  return areEqual(iterate(psi, FALSE, rules, meter), model);
}

/** A partial stable model gives each atom the value of its best body, so only such are tried. */
export function partialStableModels(rules: readonly GroundRule[], meter: Meter): PartialModel[] {
  const heads = headsOf(rules);
  const conditions = [...heads].map((atom): Condition => {
    const own = rules.filter(({ head }) => head.includes(atom));
    return {
      atoms: [atom, ...own.flatMap(({ positive, negative }) => [...positive, ...negative])],
      isBroken(assignment) {
        const value = assignment.get(atom);
        if (value === undefined) return false;
        const low: Valuation = (each) => assignment.get(each) ?? FALSE;
        const high: Valuation = (each) => assignment.get(each) ?? (heads.has(each) ? TRUE : FALSE);
        return (
          own.some((rule) => bodyValue(rule, low, high) > value) ||
          own.every((rule) => bodyValue(rule, high, low) < value)
        );
      },
    };
  });
  const candidates = [...assignments([...heads], [FALSE, UNDEFINED, TRUE], conditions, meter)];
  return candidates.filter((model) => isPartialStable(model, rules, meter));
}

/** You and Yuan: the partial stable models with a maximal set of true and false literals. */
export function regularModels(rules: readonly GroundRule[], meter: Meter): PartialModel[] {
  const literals = (model: PartialModel): Set<string> =>
    new Set([...model].filter(([, value]) => value !== UNDEFINED).map(String));
  return maximal(partialStableModels(rules, meter), literals, meter);
}

/** Saccà and Zaniolo: the partial stable models with a maximal set of atoms that are defined. */
export function lStableModels(rules: readonly GroundRule[], meter: Meter): PartialModel[] {
  const defined = (model: PartialModel): Set<string> =>
    new Set([...atomsWith(model, TRUE), ...atomsWith(model, FALSE)]);
  return maximal(partialStableModels(rules, meter), defined, meter);
}

function maximal(
  models: readonly PartialModel[],
  setOf: (model: PartialModel) => Set<string>,
  meter: Meter,
): PartialModel[] {
  const sets = models.map(setOf);
  meter.tick(sets.length ** 2);
  return models.filter(
    (_, at) => !sets.some((other) => other.size > sets[at].size && isSubset(sets[at], other)),
  );
}
