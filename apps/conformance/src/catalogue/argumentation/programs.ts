/** Programs as frameworks, and frameworks as programs. */
import {
  type ArgumentFramework,
  conclusions,
  type Framework,
  frameworkToProgram,
  labelling,
  programToArguments,
  programToAssumptions,
} from "@nonmono/argumentation";
import type { Budget } from "@nonmono/core";
import type { Program } from "@nonmono/syntax";
import {
  defineNonTheorem,
  defineTheorem,
  type Inputs,
  type PlainModel,
  programs,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { either } from "../../inputs/either.js";
import { setText } from "./definitions.js";
import { listed } from "./frameworks.js";
import { abstractFrameworks, assumptionFrameworks } from "./inputs.js";

const PAIRS = [
  ["stable", "stable"],
  ["grounded", "well-founded"],
  ["complete", "partial-stable"],
  ["preferred", "regular"],
] as const;

/** A program may have exponentially many arguments, so these are small. */
const NORMAL: Inputs<Program> = {
  ...programs({ size: 5 }),
  covers: ["no-model", "two-models", "undefined-atoms", "positive-loop", "variables"],
};

const semantics = PAIRS.map(([, name]) => name);

const CAMINADA =
  "Caminada, Sá, Alcântara and Dvořák, On the Equivalence between Logic Programming Semantics and Argumentation Semantics";

/** The rare program with thousands of arguments is left undecided early. */
function argumentsOf(program: Program, budget: Budget): ArgumentFramework {
  return programToArguments(program, { budget: { ...budget, steps: 200_000 } });
}

/** An atom gets the best label of its arguments. */
function byConclusions(framework: ArgumentFramework, extension: readonly string[]): PlainModel {
  const labels = labelling(framework, extension);
  const concluded = (names: readonly string[]): Set<string> =>
    new Set(names.flatMap((name) => framework.derivations.get(name)?.conclusion ?? []));
  const accepted = concluded(labels.in);
  const open = [...concluded(labels.undecided)].filter((atom) => !accepted.has(atom));
  return { true: [...accepted], undefined: open };
}

const programsArguments = defineTheorem({
  id: "programs-arguments",
  claim:
    "By their conclusions, stable extensions are stable models, grounded is well-founded, complete is partial stable and preferred is regular.",
  condition: "normal programs",
  source: CAMINADA,
  semantics,
  given: NORMAL,
  check(program, { models, budget }) {
    const framework = argumentsOf(program, budget);
    for (const [extension, model] of PAIRS) {
      const found = listed(framework, extension, budget).map((set) =>
        byConclusions(framework, set),
      );
      same({ [`${extension} extensions`]: found, [`${model} models`]: models(model, program) });
    }
  },
});

const assumptionsPrograms = defineTheorem({
  id: "assumptions-programs",
  claim: "The same pairs agree for a program read as an assumption-based framework.",
  condition: "normal programs",
  source:
    "Caminada and Schulz, On the Equivalence between Assumption-Based Argumentation and Logic Programming",
  semantics,
  given: NORMAL,
  check(program, { models, budget }) {
    const framework = programToAssumptions(program, { budget });
    const atoms = (assumptions: readonly string[]): string[] =>
      assumptions.map((assumption) => assumption.slice("not ".length));
    for (const [extension, model] of PAIRS) {
      const found = listed(framework, extension, budget).map((set): PlainModel => {
        const { out, undecided } = labelling(framework, set);
        return { true: atoms(out), undefined: atoms(undecided) };
      });
      same({ [`${extension} extensions`]: found, [`${model} models`]: models(model, program) });
    }
  },
});

const argumentsPrograms = defineTheorem({
  id: "arguments-programs",
  claim: "A framework written as a program keeps its extensions under the same pairs.",
  condition: "abstract and flat assumption-based frameworks",
  source: CAMINADA,
  semantics,
  given: either<Framework>(abstractFrameworks, assumptionFrameworks, 0.5),
  covers: ["no-stable", "two-preferred"],
  check(framework, { models, budget, cover }) {
    const program = frameworkToProgram(framework);
    for (const [extension, model] of PAIRS) {
      const found = listed(framework, extension, budget);
      const held = models(model, program).map((each) =>
        each.true.flatMap((atom) => /^holds\((.*)\)$/.exec(atom)?.[1] ?? []),
      );
      same({
        [`${extension} extensions`]: found.map((set) => setText(conclusions(framework, set))),
        [`${model} models`]: held.map(setText),
      });
      if (extension === "stable") cover("no-stable", found.length === 0);
      if (extension === "preferred") cover("two-preferred", found.length >= 2);
    }
  },
});

const lStableIsSemiStable = defineNonTheorem({
  id: "l-stable-is-semi-stable",
  claim: "By their conclusions, the semi-stable extensions are the L-stable models.",
  condition: "normal programs",
  source: CAMINADA,
  semantics: ["l-stable"],
  given: NORMAL,
  counterexample: "c :- not c.\na :- not b.\nb :- not a.\nc :- not c, not a.\ng :- not g, not b.",
  check(program, { models, budget }) {
    const framework = argumentsOf(program, budget);
    same({
      "semi-stable": listed(framework, "semi-stable", budget).map((set) =>
        byConclusions(framework, set),
      ),
      "l-stable": models("l-stable", program),
    });
  },
});

export const programsAsFrameworks: readonly Theorem[] = [
  programsArguments,
  assumptionsPrograms,
  argumentsPrograms,
  lStableIsSemiStable,
];
