import { supported } from "@nonmono/completion";
import type { Reasoning } from "@nonmono/core";
import { partialStable, stable } from "@nonmono/stable";
import {
  completed,
  type Dice,
  defineNonTheorem,
  defineTheorem,
  type GroundRule,
  groundRules,
  type PlainModel,
  programs,
  reference,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { shift } from "@nonmono/transform";
import { type Atoms, atomsIn, cautious, programOf, total, withFact } from "../definitions/rules.js";
import { keeping } from "../inputs/keeping.js";

const splitting = defineTheorem({
  id: "splitting",
  claim: "A stable model is one of the bottom, with one of the top simplified by it.",
  condition: "disjunctive programs with constraints, and any splitting set",
  source: "Lifschitz and Turner, Splitting a Logic Program",
  semantics: ["stable"],
  given: programs({ class: "disjunctive", constraints: true }),
  covers: ["proper-split"],
  check(program, { models, dice, cover }) {
    const rules = groundRules(program);
    const u = someSplittingSet(rules, dice);
    const bottom = rules.filter((rule) => atomsIn(rule).every((atom) => u.has(atom)));
    const top = rules.filter((rule) => !bottom.includes(rule));
    cover("proper-split", bottom.length > 1 && top.length > 1);

    const solutions = models(reference.stable, programOf(bottom)).flatMap((x) =>
      models(reference.stable, programOf(partialEvaluation(top, u, new Set(x.true)))).map((y) =>
        total([...x.true, ...y.true]),
      ),
    );
    same({ whole: models("stable", program), split: solutions });
  },
});

/** With an atom of a rule's head, a splitting set holds all atoms of the rule. */
function someSplittingSet(rules: readonly GroundRule[], dice: Dice): Atoms {
  const u = new Set(dice.shuffle(rules.flatMap(({ head }) => head)).slice(0, dice.integer(1, 2)));
  for (const member of u) {
    for (const atom of rules.filter(({ head }) => head.includes(member)).flatMap(atomsIn))
      u.add(atom);
  }
  return u;
}

/** e_U(Π, X) */
function partialEvaluation(rules: readonly GroundRule[], u: Atoms, x: Atoms): GroundRule[] {
  const outside = (atoms: readonly string[]): string[] => atoms.filter((atom) => !u.has(atom));
  return rules
    .filter(({ positive }) => positive.every((atom) => x.has(atom) || !u.has(atom)))
    .filter(({ negative }) => !negative.some((atom) => x.has(atom)))
    .map(({ head, positive, negative }) => ({
      head,
      positive: outside(positive),
      negative: outside(negative),
    }));
}

const shifting = defineTheorem({
  id: "shift",
  claim: "Shifting a disjunction into the body keeps the consistent answer sets.",
  condition: "head-cycle-free programs with constraints and classical negation",
  source: "Ben-Eliyahu and Dechter, Propositional Semantics for Disjunctive Logic Programs",
  semantics: ["stable"],
  given: keeping(
    "disjunction",
    programs({ class: "head-cycle-free", constraints: true, classicalNegation: true }),
  ),
  check(program, { models }) {
    same({ program: models(reference.stable, program), shifted: models("stable", shift(program)) });
  },
});

const consequences = defineTheorem({
  id: "consequences",
  claim:
    "Found without listing the models, the brave consequences are their union and the cautious ones their intersection.",
  condition: "normal programs with constraints, under stable, supported and partial-stable",
  source: "The definition",
  given: programs({ constraints: true }),
  check(program, { models, budget }) {
    for (const [engine, definition] of [
      [stable, reference.stable],
      [supported, reference.supported],
      [partialStable, reference.partialStable],
    ]) {
      const all = models(definition, program);
      for (const reasoning of ["brave", "cautious"] as const) {
        const found = completed(engine.consequences(program, reasoning, { budget }));
        same({
          [`${engine.name} --${reasoning}`]: found.map((model) => model.toJSON()),
          "from the models": all.length === 0 ? [] : [summary(all, reasoning)],
        });
      }
    }
  },
});

/** Gives each atom its greatest or its least truth value. */
function summary(models: readonly PlainModel[], reasoning: Reasoning): PlainModel {
  const merged = (all: readonly PlainModel[]): string[] =>
    reasoning === "cautious" ? cautious(all) : [...new Set(all.flatMap((model) => model.true))];
  const certain = merged(models);
  const possible = merged(models.map((model) => total([...model.true, ...model.undefined])));
  return { true: certain, undefined: possible.filter((atom) => !certain.includes(atom)) };
}

const shiftAlways = defineNonTheorem({
  id: "shift-always",
  claim: "Shifting always keeps the answer sets.",
  semantics: ["stable"],
  given: keeping("disjunction", programs({ class: "disjunctive" })),
  counterexample: "a | b. a :- b. b :- a.",
  check(program, { models }) {
    same({ program: models("stable", program), shifted: models("stable", shift(program)) });
  },
});

const cumulativity = defineNonTheorem({
  id: "cumulativity",
  claim: "Adding a cautious consequence as a fact changes nothing.",
  condition: "normal programs that have a stable model",
  semantics: ["stable"],
  given: programs(),
  counterexample: "a :- not b. b :- not a, c. c :- a.",
  check(program, { models }) {
    const before = models("stable", program);
    for (const atom of before.length === 0 ? [] : cautious(before)) {
      same({ before, [`with ${atom}`]: models("stable", withFact(program, atom)) });
    }
  },
});

export const stableModels: readonly Theorem[] = [
  splitting,
  shifting,
  consequences,
  shiftAlways,
  cumulativity,
];
