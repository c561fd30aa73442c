/** The language of clingo, beyond plain rules. */

import { ground, parseAspif } from "@nonmono/ground";
import { stable } from "@nonmono/stable";
import {
  completed,
  defineTheorem,
  encodings,
  reference,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { databases } from "../inputs/databases.js";
import { puzzles } from "../inputs/puzzles.js";
import { sums } from "../inputs/sums.js";

const ABSTRACT_GRINGO = "Gebser, Harrison, Kaminski, Lifschitz and Schaub, Abstract Gringo";

const aggregates = defineTheorem({
  id: "reference-aggregates",
  claim: "The stable engine finds the stable models of the formulas that a program stands for.",
  condition:
    "programs with choices, conditional literals, `not not`, and aggregates that may be recursive and non-monotone",
  source: ABSTRACT_GRINGO,
  semantics: ["stable"],
  given: encodings(),
  check(program, { models }) {
    same({ engine: models("stable", program), reference: models(reference.stable, program) });
  },
});

const thresholds = defineTheorem({
  id: "reference-sums",
  claim: "The stable engine finds the stable models where many rules read one sum.",
  condition: "a sum with weights of either sign, compared with bounds in rules and constraints",
  source: ABSTRACT_GRINGO,
  semantics: ["stable"],
  given: sums,
  check(program, { models }) {
    same({ engine: models("stable", program), reference: models(reference.stable, program) });
  },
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
  thresholds,
  objectives,
  joins,
  search,
  groundForms,
];
