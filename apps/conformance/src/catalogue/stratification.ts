import {
  type Dice,
  defineTheorem,
  type GroundRule,
  groundRules,
  programs,
  same,
  type Theorem,
} from "@nonmono/testkit";
import {
  type Atoms,
  atomsIn,
  closure,
  predicateIn,
  total,
  unlessRejected,
} from "../definitions/rules.js";

const leastModel = defineTheorem({
  id: "least-model",
  claim: "Naive and semi-naive iteration, the well-founded model and the stable model agree.",
  condition: "definite programs with constraints",
  source: "van Emden and Kowalski, The Semantics of Predicate Logic as a Programming Language",
  semantics: ["least", "well-founded", "stable"],
  given: programs({ class: "definite", constraints: true }),
  check(program, { models }) {
    const rules = groundRules(program);
    same({
      naive: unlessRejected(total(closure(rules, new Set())), rules),
      "semi-naive": models("least", program),
      "well-founded": models("well-founded", program),
      stable: models("stable", program),
    });
  },
});

const perfectModel = defineTheorem({
  id: "perfect-model",
  claim: "Any stratification gives one model, which is well-founded and the only stable one.",
  condition: "stratified programs with constraints",
  source: "Apt, Blair and Walker, Towards a Theory of Declarative Knowledge",
  semantics: ["perfect", "well-founded", "stable"],
  given: programs({ class: "stratified", constraints: true }),
  check(program, { models, dice }) {
    const rules = groundRules(program);
    let model: Atoms = new Set();
    for (const stratum of someStratification(rules, dice)) model = closure(stratum, model, model);

    same({
      "by strata": unlessRejected(total(model), rules),
      perfect: models("perfect", program),
      "well-founded": models("well-founded", program),
      stable: models("stable", program),
    });
  },
});

/** Starts each predicate at a random level, and raises it as far as its rules demand. */
function someStratification(all: readonly GroundRule[], dice: Dice): GroundRule[][] {
  const rules = all.filter(({ head }) => head.length > 0);
  const levels = new Map(
    rules.flatMap(atomsIn).map((atom) => [predicateIn(atom), dice.integer(0, 4)]),
  );
  const levelOf = (atom: string): number => levels.get(predicateIn(atom)) ?? 0;
  for (let round = 0; round < levels.size; round++) {
    for (const { head, positive, negative } of rules) {
      const least = [...head, ...positive]
        .map(levelOf)
        .concat(negative.map((atom) => levelOf(atom) + 1));
      levels.set(predicateIn(head[0]), Math.max(...least));
    }
  }
  const order = [...new Set(levels.values())].sort((a, b) => a - b);
  return order.map((level) => rules.filter(({ head }) => levelOf(head[0]) === level));
}

export const stratification: readonly Theorem[] = [leastModel, perfectModel];
