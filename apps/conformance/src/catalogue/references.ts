import type { Semantics } from "@nonmono/core";
import {
  defineTheorem,
  type ProgramOptions,
  programs,
  reference,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { cascades } from "../inputs/cascades.js";

const EXTENDED: ProgramOptions = { constraints: true, classicalNegation: true };

function against(
  name: string,
  definition: Semantics,
  options: ProgramOptions,
  source: string,
): Theorem {
  return defineTheorem({
    id: `reference-${name}`,
    claim: `The ${name} engine finds the models that the definition gives.`,
    condition: `${options.class} programs with constraints and classical negation`,
    source,
    semantics: [name],
    given: programs({ ...EXTENDED, ...options }),
    check(program, { models }) {
      same({ engine: models(name, program), reference: models(definition, program) });
    },
  });
}

const unfounded = defineTheorem({
  id: "reference-cascades",
  claim:
    "The well-founded, Fitting and stable engines find what the definitions give, where one unfounded set brings about the next.",
  condition: "ground normal programs with a chain of positive loops in one component",
  source: "Van Gelder, Ross and Schlipf, The Well-Founded Semantics for General Logic Programs",
  semantics: ["well-founded", "fitting", "stable"],
  given: cascades,
  covers: ["two-unfounded-loops"],
  check(program, { models, cover }) {
    const [wellFounded] = models(reference.wellFounded, program);
    const [fitting] = models(reference.fitting, program);
    const isFalse = (atom: string): boolean =>
      ![...wellFounded.true, ...wellFounded.undefined].includes(atom);
    cover(
      "two-unfounded-loops",
      ["l0", "l1"].every((atom) => isFalse(atom) && fitting.undefined.includes(atom)),
    );

    same({ "well-founded": models("well-founded", program), reference: [wellFounded] });
    same({ fitting: models("fitting", program), reference: [fitting] });
    same({ stable: models("stable", program), reference: models(reference.stable, program) });
  },
});

export const references: readonly Theorem[] = [
  against(
    "least",
    reference.least,
    { class: "definite" },
    "van Emden and Kowalski, The Semantics of Predicate Logic as a Programming Language",
  ),
  against(
    "perfect",
    reference.perfect,
    { class: "stratified" },
    "Apt, Blair and Walker, Towards a Theory of Declarative Knowledge",
  ),
  against(
    "supported",
    reference.supported,
    { class: "normal" },
    "Apt, Blair and Walker, Towards a Theory of Declarative Knowledge",
  ),
  against(
    "fitting",
    reference.fitting,
    { class: "normal" },
    "Fitting, A Kripke-Kleene Semantics for Logic Programs",
  ),
  against(
    "well-founded",
    reference.wellFounded,
    { class: "normal" },
    "Van Gelder, Ross and Schlipf, The Well-Founded Semantics for General Logic Programs",
  ),
  against(
    "partial-stable",
    reference.partialStable,
    { class: "normal" },
    "Przymusinski, The Well-Founded Semantics Coincides with the Three-Valued Stable Semantics",
  ),
  against(
    "regular",
    reference.regular,
    { class: "normal" },
    "You and Yuan, A Three-Valued Semantics for Deductive Databases and Logic Programs",
  ),
  against(
    "l-stable",
    reference.lStable,
    { class: "normal" },
    "Eiter, Leone and Saccà, On the Partial Semantics for Disjunctive Deductive Databases",
  ),
  against(
    "stable",
    reference.stable,
    { class: "disjunctive" },
    "Gelfond and Lifschitz, The Stable Model Semantics for Logic Programming",
  ),
  against(
    "answer-set",
    reference.answerSet,
    { class: "disjunctive", contradictions: true },
    "Gelfond and Lifschitz, Classical Negation in Logic Programs and Disjunctive Databases",
  ),
  unfounded,
];
