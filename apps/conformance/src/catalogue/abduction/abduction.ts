import {
  type Abducer,
  abductiveFramework,
  abductiveToNormal,
  type Explanation,
  eshghiKowalski,
  generalisedStable,
  kakasMancarella,
} from "@nonmono/abduction";
import { conclusions } from "@nonmono/argumentation";
import type { Budget } from "@nonmono/core";
import { type Atom, classify, type Program, parse, printGoal, printProgram } from "@nonmono/syntax";
import {
  completed,
  defineNonTheorem,
  defineTheorem,
  holds,
  same,
  subset,
  type Theorem,
} from "@nonmono/testkit";
import {
  arenaOf,
  definedExtensions,
  derivable,
  namesIn,
  setText,
} from "../argumentation/definitions.js";
import { listed } from "../argumentation/frameworks.js";
import {
  abductiveDerivations,
  asWritten,
  attackedBy,
  frameworkFor,
  type GroundAbductive,
  generalisedStableModels,
  groundAbductive,
  not,
} from "./definitions.js";
import { abductivePrograms, GOAL } from "./inputs.js";

const TONI = "Toni, A Semantics for the Kakas-Mancarella Procedure";
const CHECKABLE = "abductive programs in which every constraint has an abducible literal";

const GROUND = abductivePrograms({ constraints: "some-abducible", loops: false, variables: false });
const ENDING = abductivePrograms({ constraints: "some-abducible", loops: false, variables: true });
const LOOPING = abductivePrograms({ constraints: "some-abducible", loops: true, variables: false });

const texts = (atoms: readonly Atom[]): string[] => atoms.map((atom) => printGoal([atom]));

function explain(
  abducer: Abducer,
  program: Program,
  budget: Budget,
  minimal = false,
): Explanation[] {
  const found = abducer.explanations(program, GOAL, { budget, minimal });
  const explanations = completed(found);
  holds(found.outcome.verdict !== "floundered", "the procedure does not flounder");
  return explanations;
}

function deltaOf({ assumed, denied }: Explanation): string[] {
  return [...texts(assumed), ...texts(denied).map(not)];
}

/** The abducibles of each generalised stable model of the goal, without repeats. */
function definedExplanations(ground: GroundAbductive): string[][] {
  const sets = generalisedStableModels(ground)
    .filter((model) => model.has(GOAL))
    .map((model) => ground.abducibles.filter((atom) => model.has(atom)));
  return [...new Map(sets.map((set) => [setText(set), set])).values()];
}

const referenceModels = defineTheorem({
  id: "reference-abduction",
  claim:
    "The explanations are the sets of abducibles with a generalised stable model of the goal, and the minimal ones are minimal among them.",
  condition: "abductive programs with any constraints, and variables",
  source: "Kakas and Mancarella, Generalized Stable Models: A Semantics for Abduction",
  given: abductivePrograms({ constraints: "any", loops: true, variables: true }),
  covers: ["no-explanation", "not-minimal", "two-minimal"],
  check(program, { budget, cover }) {
    const ground = groundAbductive(program);
    const all = definedExplanations(ground);
    const isBelow = (small: string[], large: string[]): boolean =>
      small.length < large.length && small.every((atom) => large.includes(atom));
    const minimal = all.filter((set) => !all.some((other) => isBelow(other, set)));
    const total = (set: string[]): string =>
      setText(ground.abducibles.map((atom) => (set.includes(atom) ? atom : not(atom))));

    for (const [isMinimal, sets] of [
      [false, all],
      [true, minimal],
    ] as const) {
      const found = explain(generalisedStable, program, budget, isMinimal).map(deltaOf);
      same({ [isMinimal ? "minimal" : "all"]: found.map(setText), definition: sets.map(total) });
    }
    cover("no-explanation", all.length === 0);
    cover("not-minimal", minimal.length < all.length);
    cover("two-minimal", minimal.length >= 2);
  },
});

const referenceProcedure = defineTheorem({
  id: "reference-kakas-mancarella",
  claim: "Both procedures find the Δ of every derivation by the rules A1 to C4, and no other.",
  condition: `ground ${CHECKABLE}, without positive loops`,
  source: `${TONI}, section 2`,
  given: GROUND,
  covers: ["no-derivation", "two-derivations"],
  check(program, { budget, cover }) {
    const defined = (about: Program): (readonly string[])[] => [
      ...abductiveDerivations(asWritten(about), [GOAL]),
    ];
    const found = (abducer: Abducer): string[] =>
      explain(abducer, program, budget).map(deltaOf).map(setText);

    const deltas = new Set(defined(program).map(setText));
    same({ "kakas-mancarella": found(kakasMancarella), definition: deltas });
    cover("no-derivation", deltas.size === 0);
    cover("two-derivations", deltas.size >= 2);

    const normal = abductiveToNormal(program, { budget });
    if (!classify(normal).tight) return;
    const reduced = defined(normal).map((delta) => setText(delta.map(unprimed)));
    same({ "eshghi-kowalski": found(eshghiKowalski), definition: new Set(reduced) });
  },
});

/** `not a'` is `a`. */
function unprimed(literal: string): string {
  return literal.replace(/^not (\w+)'/, "$1");
}

const generalised = defineTheorem({
  id: "generalised-stable",
  claim: "Generalised stable models are the total stable sets of assumptions.",
  condition: CHECKABLE,
  source: `${TONI}, section 3, with totality added`,
  given: abductivePrograms({ constraints: "some-abducible", loops: true, variables: true }),
  covers: ["no-model", "two-models", "partial-set"],
  check(program, { budget, cover }) {
    const ground = groundAbductive(program);
    const framework = frameworkFor(ground);
    // Beyond its condition an atom is no abducible, and a constraint on it has nothing to retract.
    const constraints = framework.constraints.filter(({ retractible }) => retractible.length > 0);
    const models = generalisedStableModels(ground).map(setText);

    for (const each of [{ ...framework, constraints }, abductiveFramework(program, { budget })]) {
      const atoms = ground.atoms.filter((atom) => each.assumptions.includes(not(atom)));
      const stable = listed(each, "stable", budget).map((set) => new Set(conclusions(each, set)));
      const total = stable.filter((set) =>
        atoms.every((atom) => set.has(atom) || set.has(not(atom))),
      );
      const derived = total.map((set) => setText(atoms.filter((atom) => set.has(atom))));
      same({ "total stable sets": derived, "generalised stable models": models });
      cover("partial-set", total.length < stable.length);
    }
    cover("no-model", models.length === 0);
    cover("two-models", models.length >= 2);
  },
});

/**
 * Δ derives the goal, and attacks A − Δ by case (i) or (ii) for each A that attacks it. Attack is
 * monotone, so it is enough that the greatest A which escapes does not attack Δ.
 */
function expectDefended(delta: readonly string[], ground: GroundAbductive): void {
  subset({ delta, assumptions: frameworkFor(ground).assumptions });
  holds(derivable(ground.rules, delta).has(GOAL), "Δ derives the goal", { delta });
  const countered = attackedBy(delta, ground, false);
  const escaping = frameworkFor(ground).assumptions.filter(
    (assumption) => delta.includes(assumption) || !countered.includes(assumption),
  );
  const exposed = attackedBy(escaping, ground, true).filter((each) => delta.includes(each));
  holds(exposed.length === 0, "Δ counters every attack", { delta, escaping, exposed });
}

const soundness = defineTheorem({
  id: "kakas-mancarella",
  claim:
    "The procedure's Δ derives the goal, and counters each attack on it without the program's constraints.",
  condition: `${CHECKABLE}, with variables and without positive loops`,
  source: `${TONI}, Theorem 4.1`,
  given: ENDING,
  covers: ["explained", "defence", "variables"],
  check(program, { budget, cover }) {
    const ground = groundAbductive(program);
    for (const delta of explain(kakasMancarella, program, budget).map(deltaOf)) {
      expectDefended(delta, ground);
      cover("explained");
      cover("defence", delta.length >= 3);
      cover("variables", delta.join().includes("("));
    }
  },
});

const eshghi = defineTheorem({
  id: "eshghi-kowalski",
  claim:
    "The procedure's assumptions derive the goal, and extend to a preferred set of the reduction.",
  condition:
    "abductive programs whose constraints mention only abducibles, with variables and without positive loops",
  source: "Dung, Negations as Hypotheses: An Abductive Foundation for Logic Programming",
  given: abductivePrograms({ constraints: "abducibles", loops: false, variables: true }),
  covers: ["explained", "defence", "variables"],
  check(program, { budget, cover }) {
    const normal = groundAbductive(abductiveToNormal(program, { budget }));
    const preferred = listed(frameworkFor(normal), "preferred", budget);
    for (const { assumed, denied } of explain(eshghiKowalski, program, budget)) {
      const primed = assumed.map((atom) => ({ ...atom, name: `${atom.name}'` }));
      const delta = texts([...primed, ...denied]).map(not);
      expectDefended(delta, normal);
      const isExtended = preferred.some((set) => delta.every((each) => set.includes(each)));
      holds(isExtended, "a preferred set includes Δ", { delta, preferred });
      cover("explained");
      cover("defence", delta.length >= 3);
      cover("variables", delta.join().includes("("));
    }
  },
});

const reduction = defineTheorem({
  id: "abductive-to-normal",
  claim: "The reduction keeps the stable, admissible and preferred sets, with not a' for a.",
  condition: "ground abductive programs whose constraints mention only abducibles",
  source: `${TONI}, section 5`,
  given: abductivePrograms({ constraints: "abducibles", loops: true, variables: false }),
  covers: ["constraint", "no-stable", "two-preferred"],
  check(program, { budget, cover }) {
    const ground = groundAbductive(program);
    const arena = arenaOf(frameworkFor(ground));
    const defined = definedExtensions(arena);
    const reread = parse(printProgram(abductiveToNormal(program, { budget })));
    const normal = frameworkFor(groundAbductive(reread));

    for (const semantics of ["stable", "admissible", "preferred"] as const) {
      same({
        [`${semantics}, before`]: defined[semantics].map((set) =>
          setText(namesIn(set, arena.members)),
        ),
        after: listed(normal, semantics, budget).map((set) => setText(set.map(unprimed))),
      });
    }
    cover("constraint", ground.constraints.length > 0);
    cover("no-stable", defined.stable.length === 0);
    cover("two-preferred", defined.preferred.length >= 2);
  },
});

const procedureIsStable = defineNonTheorem({
  id: "kakas-mancarella-stable",
  claim: "What the procedure assumes is part of a generalised stable model of the goal.",
  condition: CHECKABLE,
  source: `${TONI}, Examples 2.1 and 2.2`,
  given: GROUND,
  counterexample: "r :- not r.\nr :- q.\ngoal :- not q.\nq :- not goal.",
  check(program, { budget }) {
    const sets = definedExplanations(groundAbductive(program));
    for (const { assumed } of explain(kakasMancarella, program, budget)) {
      const isPart = sets.some((set) => texts(assumed).every((atom) => set.includes(atom)));
      holds(isPart, "a model of the goal has the abducibles", { assumed: texts(assumed), sets });
    }
  },
});

const stableAssumptions = defineNonTheorem({
  id: "stable-assumptions",
  claim: "Every stable set of assumptions is a generalised stable model.",
  condition: CHECKABLE,
  source: `${TONI}, section 3 as printed, and Example 2.2`,
  given: LOOPING,
  counterexample: "#abducible a.\n#abducible b.\ngoal :- b.\n:- a.\n:- not a.",
  check(program, { budget }) {
    const ground = groundAbductive(program);
    const framework = frameworkFor(ground);
    const derived = listed(framework, "stable", budget).map((set) =>
      setText(conclusions(framework, set).filter((sentence) => ground.atoms.includes(sentence))),
    );
    subset({ "stable sets": derived, models: generalisedStableModels(ground).map(setText) });
  },
});

export const abduction: readonly Theorem[] = [
  referenceModels,
  referenceProcedure,
  generalised,
  soundness,
  eshghi,
  reduction,
  procedureIsStable,
  stableAssumptions,
];
