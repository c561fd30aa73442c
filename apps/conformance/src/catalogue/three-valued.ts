import {
  defineNonTheorem,
  defineTheorem,
  type GroundRule,
  groundRules,
  holds,
  type PlainModel,
  programs,
  reference,
  same,
  subset,
  type Theorem,
} from "@nonmono/testkit";
import { residualProgram } from "@nonmono/well-founded";
import { type Atoms, cautious, closure, saysNoMore } from "../definitions/rules.js";
import { cascades } from "../inputs/cascades.js";
import { either } from "../inputs/either.js";

const NORMAL = programs({ constraints: true });

const knowledgeOrder = defineTheorem({
  id: "knowledge-order",
  claim:
    "Fitting's model says no more than the well-founded one, and that no more than any stable one.",
  condition: "normal programs with constraints",
  source: "Van Gelder, Ross and Schlipf, The Well-Founded Semantics for General Logic Programs",
  semantics: ["fitting", "well-founded", "stable"],
  given: NORMAL,
  check(program, { models }) {
    const fitting = models("fitting", program);
    const wellFounded = models("well-founded", program);
    const stable = models("stable", program);

    // A constraint that rejects the weaker model rejects the stronger ones too.
    const extend = (stronger: PlainModel[], weaker: PlainModel[]): boolean =>
      stronger.every((model) => weaker.some((each) => saysNoMore(each, model)));
    const sides = { fitting, "well-founded": wellFounded, stable };
    holds(extend(wellFounded, fitting), "the well-founded model extends Fitting's", sides);
    holds(extend(stable, wellFounded), "each stable model extends the well-founded one", sides);
  },
});

const threeWays = defineTheorem({
  id: "well-founded-three-ways",
  claim:
    "The alternating fixpoint, greatest unfounded sets and the least partial stable model agree.",
  condition: "normal programs",
  source: "Van Gelder, The Alternating Fixpoint of Logic Programs with Negation",
  semantics: ["well-founded", "partial-stable"],
  given: programs(),
  check(program, { models }) {
    const partial = models("partial-stable", program);
    same({
      "alternating fixpoint": [alternatingFixpoint(groundRules(program))],
      "unfounded sets": models(reference.wellFounded, program),
      "least partial stable": partial.filter((least) =>
        partial.every((each) => saysNoMore(least, each)),
      ),
      "well-founded": models("well-founded", program),
    });
  },
});

/** The least fixpoint of Γ² is what is true, and Γ of that what is not false. */
function alternatingFixpoint(rules: readonly GroundRule[]): PlainModel {
  const gamma = (atoms: Atoms): Atoms => closure(rules, atoms);
  let certain: Atoms = new Set();
  while (gamma(gamma(certain)).size > certain.size) certain = gamma(gamma(certain));
  return {
    true: [...certain],
    undefined: [...gamma(certain)].filter((atom) => !certain.has(atom)),
  };
}

const totalPartial = defineTheorem({
  id: "total-partial",
  claim: "The total partial stable models are the stable ones.",
  condition: "normal programs with constraints",
  source:
    "Przymusinski, The Well-Founded Semantics Coincides with the Three-Valued Stable Semantics",
  semantics: ["partial-stable", "stable"],
  given: NORMAL,
  check(program, { models }) {
    same({
      total: models("partial-stable", program).filter((model) => model.undefined.length === 0),
      stable: models("stable", program),
    });
  },
});

const partialOrder = defineTheorem({
  id: "partial-order",
  claim:
    "Stable models are L-stable, those regular, those partial stable. Where a stable model exists, the first two agree.",
  condition: "normal programs",
  source: "Eiter, Leone and Saccà, On the Partial Semantics for Disjunctive Deductive Databases",
  semantics: ["stable", "l-stable", "regular", "partial-stable"],
  given: programs(),
  check(program, { models }) {
    const [stable, lStable] = [models("stable", program), models("l-stable", program)];
    subset({
      stable,
      "l-stable": lStable,
      regular: models("regular", program),
      "partial-stable": models("partial-stable", program),
    });
    if (stable.length > 0) same({ stable, "l-stable": lStable });
  },
});

const residual = defineTheorem({
  id: "residual",
  claim: "The residual program has the stable models of the program.",
  condition: "normal programs with constraints",
  source: "Brass and Dix, Characterizations of the Disjunctive Well-Founded Semantics",
  semantics: ["stable"],
  given: either(NORMAL, cascades, 0.25),
  check(program, { models, budget }) {
    same({
      program: models("stable", program),
      residual: models(reference.stable, residualProgram(program, { budget })),
    });
  },
});

const fittingIsWellFounded = defineNonTheorem({
  id: "fitting-is-well-founded",
  claim: "Fitting's model is the well-founded one.",
  semantics: ["fitting", "well-founded"],
  given: programs(),
  counterexample: "p :- p.",
  check(program, { models }) {
    same({ fitting: models("fitting", program), "well-founded": models("well-founded", program) });
  },
});

const wellFoundedIsCautious = defineNonTheorem({
  id: "well-founded-is-cautious",
  claim: "What is true in the well-founded model is all that the stable models share.",
  condition: "normal programs that have a stable model",
  semantics: ["well-founded", "stable"],
  given: programs(),
  counterexample: "a :- not b. b :- not a. c :- a. c :- b.",
  check(program, { models }) {
    const stable = models("stable", program);
    if (stable.length === 0) return;
    same({
      "well-founded": models("well-founded", program).flatMap((model) => model.true),
      cautious: cautious(stable),
    });
  },
});

export const threeValued: readonly Theorem[] = [
  knowledgeOrder,
  threeWays,
  totalPartial,
  partialOrder,
  residual,
  fittingIsWellFounded,
  wellFoundedIsCautious,
];
