/** The language of clingo, beyond plain rules. */

import { ground, parseAspif } from "@nonmono/ground";
import { openSession, stable } from "@nonmono/stable";
import type { Program } from "@nonmono/syntax";
import { createProgram, parse } from "@nonmono/syntax";
import { constructsOf } from "@nonmono/syntax/internal";
import {
  completed,
  defineTheorem,
  drawn,
  encodings,
  reference,
  same,
  type Theorem,
  type Trial,
} from "@nonmono/testkit";
import { databases } from "../inputs/databases.js";
import { recursiveConditions } from "../inputs/pitfalls.js";
import { puzzles } from "../inputs/puzzles.js";
import { saturations } from "../inputs/saturations.js";
import { sums } from "../inputs/sums.js";

const ABSTRACT_GRINGO = "Gebser, Harrison, Kaminski, Lifschitz and Schaub, Abstract Gringo";

function agreesWithReference(program: Program, { models }: Trial): void {
  same({ engine: models("stable", program), reference: models(reference.stable, program) });
}

const aggregates = defineTheorem({
  id: "reference-aggregates",
  claim: "The stable engine finds the stable models of the formulas that a program stands for.",
  condition:
    "programs with choices, conditional literals, `not not`, and aggregates that may be recursive and non-monotone",
  source: ABSTRACT_GRINGO,
  semantics: ["stable"],
  given: encodings(),
  check: agreesWithReference,
});

const conditions = defineTheorem({
  id: "reference-conditions",
  claim:
    "The stable engine finds the stable models where conditions and aggregates read their own heads.",
  condition:
    "ground programs with conditional heads, conditional literals and aggregates over few atoms",
  source: ABSTRACT_GRINGO,
  semantics: ["stable"],
  given: recursiveConditions,
  covers: ["no-model", "two-models"],
  check(program, { models, cover }) {
    const defined = models(reference.stable, program);
    cover("no-model", defined.length === 0);
    cover("two-models", defined.length >= 2);
    same({ engine: models("stable", program), reference: defined });
  },
});

const supportedAggregates = defineTheorem({
  id: "supported-aggregates",
  claim:
    "The supported engine finds the models that the definition gives, where aggregates are recursive.",
  condition:
    "ground programs with choices, conditional literals and aggregates, without their disjunctions",
  source: ABSTRACT_GRINGO,
  semantics: ["supported"],
  given: encodings({ variables: false }),
  check({ statements }, { models }) {
    const program = createProgram(
      statements.filter((each) => !constructsOf(createProgram([each])).has("disjunction")),
    );
    same({ engine: models("supported", program), reference: models(reference.supported, program) });
  },
});

const steps = defineTheorem({
  id: "program-parts",
  claim: "A part that a session grounds for each step gives the models of the steps written out.",
  condition: "normal rules over the atoms of a step and of the one before",
  source: "Gebser, Kaminski, Kaufmann and Schaub, Multi-shot ASP Solving with clingo",
  given: {
    arbitrary: drawn(
      (dice): readonly string[] => {
        const atom = (times: readonly string[]): string =>
          `${dice.pick([..."pqr"])}(${dice.pick(times)})`;
        const literal = (): string => dice.pick(["", "not "]) + atom(["t", "t-1"]);
        return dice.some(2, 4, () => `${atom(["t"])} :- ${dice.some(1, 2, literal).join(", ")}.`);
      },
      (rules) => rules.map((_, at) => rules.toSpliced(at, 1)),
    ),
    print: (rules) => rules.join("\n"),
  },
  check(rules, { models, budget }) {
    const [base, step] = ["{ p(0); q(0) }.", rules.join(" ")];
    const session = openSession(parse(`${base} #program step(t). ${step}`), { budget });
    for (const time of [1, 2]) session.ground("step", [time]);
    const written = [base, ...["1", "2"].map((time) => step.replace(/\bt\b/g, time))].join(" ");
    same({
      session: completed(session.models()).map((model) => model.toJSON().true.sort().join(" ")),
      reference: models(reference.stable, parse(written)).map((model) => model.true.join(" ")),
    });
  },
});

const thresholds = defineTheorem({
  id: "reference-sums",
  claim: "The stable engine finds the stable models where many rules read one sum.",
  condition: "a sum with weights of either sign, compared with bounds in rules and constraints",
  source: ABSTRACT_GRINGO,
  semantics: ["stable"],
  given: sums,
  check: agreesWithReference,
});

const saturation = defineTheorem({
  id: "reference-saturation",
  claim: "The stable engine finds the stable models where most candidates are not minimal.",
  condition: "a guess, and a disjunctive guess that one atom saturates",
  source: "Eiter and Gottlob, On the Computational Cost of Disjunctive Logic Programming",
  semantics: ["stable"],
  given: saturations,
  check: agreesWithReference,
});

const objectives = defineTheorem({
  id: "reference-objectives",
  claim: "The stable engine finds exactly the optimal models, and their cost.",
  condition: "the same programs with weak constraints, at several priorities",
  source: "Calimeri and others, ASP-Core-2 Input Language Format",
  semantics: ["stable"],
  given: encodings({ objective: true }),
  check(program, { models, budget }) {
    same({ engine: models("stable", program), reference: models(reference.stable, program) });

    // A grounder may drop a priority at which nothing can cost anything.
    const [engine, defined] = [stable, reference.stable].map((each) =>
      completed(each.models(program, { budget, limit: 1 })).map(({ cost = [] }) =>
        cost.filter((sum) => sum !== 0),
      ),
    );
    same({ cost: engine, "cost by the reference": defined });
  },
});

const joins = defineTheorem({
  id: "reference-joins",
  claim:
    "The perfect, well-founded and stable engines find the model that iteration over all instances gives.",
  condition:
    "stratified programs over a database, with joins, non-linear recursion, arithmetic, function terms and aggregates",
  source: ABSTRACT_GRINGO,
  semantics: ["perfect", "well-founded", "stable"],
  given: databases,
  check(program, { models }) {
    same({
      reference: models(reference.perfect, program),
      perfect: models("perfect", program),
      "well-founded": models("well-founded", program),
      stable: models("stable", program),
    });
  },
});

const search = defineTheorem({
  id: "reference-search",
  claim:
    "The stable engine finds the models that the definition gives, where it has to learn from conflicts.",
  condition:
    "ground programs of some twenty atoms with many constraints, long positive loops, head cycles, bounds and costs",
  source: ABSTRACT_GRINGO,
  semantics: ["stable"],
  given: puzzles,
  check(program, { models, cover }) {
    const defined = models(reference.stable, program);
    cover("no-model", defined.length === 0);
    cover("three-models", defined.length >= 3);
    same({ engine: models("stable", program), reference: defined });
  },
  covers: ["no-model", "three-models"],
});

const groundForms = defineTheorem({
  id: "ground-forms",
  claim: "The ground program has the program's stable models, both as text and as aspif.",
  condition: "programs with choices, conditional literals and aggregates",
  source: "Kaminski, Schaub and Wanko, A Tutorial on Hybrid Answer Set Solving with clingo",
  given: encodings(),
  check(program, { models, budget }) {
    const grounded = ground(program, { budget });
    same({
      reference: models(reference.stable, program),
      text: models(stable, grounded.toProgram()),
      aspif: models(stable, parseAspif(grounded.toAspif())),
    });
  },
});

export const language: readonly Theorem[] = [
  aggregates,
  conditions,
  supportedAggregates,
  steps,
  thresholds,
  saturation,
  objectives,
  joins,
  search,
  groundForms,
];
