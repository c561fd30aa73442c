import {
  type AbstractFramework,
  conclusions,
  countExtensions,
  credulous,
  type ExtensionSemantics,
  extensionSemantics,
  extensions,
  type Framework,
  labelling,
  sceptical,
} from "@nonmono/argumentation";
import type { Budget } from "@nonmono/core";
import {
  completed,
  defineTheorem,
  holds,
  same,
  subset,
  type Theorem,
  type Trial,
} from "@nonmono/testkit";
import { arenaOf, definedExtensions, namesIn, setText } from "./definitions.js";
import { abstractFrameworks, assumptionFrameworks, constrainedFrameworks } from "./inputs.js";

const DUNG = "Dung, On the Acceptability of Arguments";

export function listed(
  framework: Framework,
  semantics: ExtensionSemantics,
  budget: Budget,
): (readonly string[])[] {
  return completed(extensions(framework, semantics, { budget }));
}

/** Lists, counts and decides one claim under each semantics. Returns the extensions as defined. */
function againstDefinitions(
  framework: Framework,
  asked: readonly ExtensionSemantics[],
  { dice, budget }: Trial,
): Record<ExtensionSemantics, number[]> {
  const arena = arenaOf(framework);
  const { members } = arena;
  const defined = definedExtensions(arena);
  const texts = (sets: readonly number[]): string[] =>
    sets.map((set) => setText(namesIn(set, members)));
  const claims = [...arena.supported(2 ** members.length - 1)];

  for (const semantics of asked) {
    const sets = defined[semantics];
    same({
      [semantics]: listed(framework, semantics, budget).map(setText),
      definition: texts(sets),
    });

    const claim = dice.pick(claims);
    for (const [decide, wanted] of [
      [credulous, true],
      [sceptical, false],
    ] as const) {
      const { accepted, witness } = decide(framework, semantics, claim, { budget });
      const witnesses = sets.filter((set) => arena.supported(set).has(claim) === wanted);
      const question = `${wanted ? "credulous" : "sceptical"} ${semantics} for ${claim}`;
      same({ [question]: accepted, definition: witnesses.length > 0 === wanted });
      same({ "has a witness": witness !== undefined, definition: witnesses.length > 0 });
      if (witness)
        subset({ [`witness of ${question}`]: [setText(witness)], definition: texts(witnesses) });
    }
  }

  const counted = dice.pick(asked);
  const count = countExtensions(framework, counted, { budget });
  same({ [`count of ${counted}`]: count, definition: defined[counted].length });

  for (const set of defined.preferred.slice(0, 1)) {
    const names = namesIn(set, members);
    const attacked = members.filter((_, at) => arena.attacks(set, 1 << at));
    same({ out: labelling(framework, names).out, attacked });
    same({ conclusions: conclusions(framework, names), supported: arena.supported(set) });
  }
  return defined;
}

function coverDifferences(defined: Record<ExtensionSemantics, number[]>, { cover }: Trial): void {
  const differ = (first: ExtensionSemantics, second: ExtensionSemantics): boolean =>
    `${defined[first]}` !== `${defined[second]}`;
  cover("no-stable", defined.stable.length === 0);
  cover("two-preferred", defined.preferred.length >= 2);
  cover("stage-apart", differ("stage", "semi-stable"));
  cover("semi-stable-apart", differ("semi-stable", "preferred"));
  cover("ideal-apart", differ("ideal", "grounded"));
}

function threeCopies({ arguments: names, attacks }: AbstractFramework): AbstractFramework {
  return {
    kind: "abstract",
    arguments: [1, 2, 3].flatMap((copy) => names.map((name) => name + copy)),
    attacks: [1, 2, 3].flatMap((copy) => attacks.map(([x, y]) => [x + copy, y + copy] as const)),
  };
}

const abstract = defineTheorem({
  id: "reference-abstract-argumentation",
  claim:
    "Extensions, their number, acceptance and its witnesses are as defined, under all eight semantics.",
  condition: "abstract frameworks",
  source: DUNG,
  given: abstractFrameworks,
  covers: ["no-stable", "two-preferred", "stage-apart", "semi-stable-apart", "ideal-apart"],
  check(framework, trial) {
    const defined = againstDefinitions(framework, extensionSemantics, trial);
    coverDifferences(defined, trial);

    const semantics = trial.dice.pick(extensionSemantics);
    const count = countExtensions(threeCopies(framework), semantics, { budget: trial.budget });
    same({ [`${semantics}, three copies`]: count, cube: defined[semantics].length ** 3 });

    // Many preferred extensions are listed by another method than few.
    const many = listed(threeCopies(framework), "preferred", trial.budget);
    same({ "preferred, three copies": many.length, cube: defined.preferred.length ** 3 });
  },
});

const assumptionBased = defineTheorem({
  id: "reference-assumption-based",
  claim: "The same holds of sets of assumptions and the sentences that they derive.",
  condition: "flat assumption-based frameworks, with cyclic rules",
  source:
    "Bondarenko, Dung, Kowalski and Toni, An Abstract, Argumentation-Theoretic Approach to Default Reasoning",
  given: assumptionFrameworks,
  covers: ["no-stable", "two-preferred", "stage-apart", "ideal-apart"],
  check(framework, trial) {
    const asked = trial.dice.shuffle(extensionSemantics).slice(0, 4);
    coverDifferences(againstDefinitions(framework, asked, trial), trial);
  },
});

const constrained = defineTheorem({
  id: "reference-constrained",
  claim: "The stable, admissible and preferred sets are those of Toni's attack.",
  condition: "frameworks with constraints, flat or not",
  source: "Toni, A Semantics for the Kakas-Mancarella Procedure, Definition 3.1",
  given: constrainedFrameworks,
  covers: ["no-stable", "two-preferred", "derived-assumption", "derived-retractible"],
  check(framework, trial) {
    const defined = againstDefinitions(framework, ["stable", "admissible", "preferred"], trial);
    coverDifferences(defined, trial);

    const { rules, assumptions, constraints } = framework;
    const heads = rules.map(({ head }) => head);
    const retractibles = constraints.flatMap(({ retractible }) => retractible);
    trial.cover(
      "derived-assumption",
      assumptions.some((each) => heads.includes(each)),
    );
    trial.cover(
      "derived-retractible",
      retractibles.some((each) => heads.includes(each)),
    );
  },
});

const extensionOrder = defineTheorem({
  id: "extension-order",
  claim:
    "Stable extensions are semi-stable, those preferred, those complete; grounded lies in ideal, and ideal in every preferred.",
  condition: "abstract frameworks",
  source: "Baroni, Caminada and Giacomin, An Introduction to Argumentation Semantics",
  given: abstractFrameworks,
  covers: ["stable", "preferred-not-semi-stable", "ideal-above-grounded"],
  check(framework, { budget, cover }) {
    const [stable, semiStable, preferred, complete, [grounded], [ideal]] = (
      ["stable", "semi-stable", "preferred", "complete", "grounded", "ideal"] as const
    ).map((semantics) => listed(framework, semantics, budget));

    subset({
      stable: stable.map(setText),
      "semi-stable": semiStable.map(setText),
      preferred: preferred.map(setText),
      complete: complete.map(setText),
    });
    holds(semiStable.length > 0, "there is a semi-stable extension");
    for (const each of preferred) subset({ grounded, ideal, preferred: each });

    cover("stable", stable.length > 0);
    cover("preferred-not-semi-stable", preferred.length > semiStable.length);
    cover("ideal-above-grounded", ideal.length > grounded.length);
  },
});

export const frameworks: readonly Theorem[] = [
  abstract,
  assumptionBased,
  constrained,
  extensionOrder,
];
