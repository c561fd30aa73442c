/** Buccafurri, "Ordered Logic and its Relationships to other Logic Programming Formalisms". */
import { orderedToNormal, orderedVersion } from "@nonmono/defaults";
import { createProgram, type Program, parse, printProgram } from "@nonmono/syntax";
import {
  defineTheorem,
  holds,
  type PlainModel,
  programs,
  reference,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { total } from "../../definitions/rules.js";
import { componentsOf, knowledgeBases } from "./knowledge-bases.js";

const PAPER =
  "Buccafurri, Ordered Logic and its Relationships to other Logic Programming Formalisms";

function reread(program: Program): Program {
  return parse(printProgram(program));
}

const referenceOrdered = defineTheorem({
  id: "reference-ordered",
  claim:
    "The ordered engine finds the stable models that the definition gives, for each component.",
  condition: "ordered programs with variables and constraints",
  source: `${PAPER}, Definitions 1 to 7`,
  semantics: ["ordered"],
  given: knowledgeBases,
  covers: ["two-models", "no-model", "order-matters"],
  check(program, { models, cover }) {
    const flat = createProgram(program.statements.filter(({ kind }) => kind !== "component"));
    const unordered = JSON.stringify(models("ordered", flat).sort());
    for (const component of componentsOf(program)) {
      const defined = models(reference.ordered, program, { component });
      cover("two-models", defined.length > 1);
      cover("no-model", defined.length === 0);
      cover("order-matters", defined.length === 1 && unordered !== JSON.stringify(defined));
      same({
        [`engine for ${component}`]: models("ordered", program, { component }),
        reference: defined,
      });
    }
  },
});

const toNormal = defineTheorem({
  id: "ordered-to-normal",
  claim: "The reduction of an ordered program to a normal one has its ordered stable models.",
  condition: "ordered programs with variables and constraints",
  source: `${PAPER}, Definition 7`,
  semantics: ["ordered", "stable"],
  given: knowledgeBases,
  covers: ["overruling", "unsafe-variable"],
  check(program, { models, cover }) {
    for (const component of componentsOf(program).sort().slice(-2)) {
      const normal = reread(orderedToNormal(program, { component }));
      cover("overruling", printProgram(normal).includes("overruled"));
      cover("unsafe-variable", printProgram(normal).includes("constant("));
      same({
        [`ordered for ${component}`]: models(reference.ordered, program, { component }),
        reduction: models("stable", normal),
      });
    }
  },
});

/** The literals of an extended program that a model of its ordered version makes true. */
function positivePart(model: PlainModel): PlainModel {
  const atoms = model.true.filter((literal) => !literal.startsWith("-"));
  return total(atoms.map((atom) => atom.replace(/^neg_/, "-")));
}

const version = defineTheorem({
  id: "ordered-version",
  claim: "The consistent stable models of a program are those of its ordered version.",
  condition: "extended programs with constraints, without functions",
  source: `${PAPER}, Proposition 1`,
  semantics: ["stable", "ordered"],
  given: programs({ constraints: true, classicalNegation: true }),
  check(program, { models }) {
    const ordered = models("ordered", reread(orderedVersion(program)));
    same({
      program: models(reference.stable, program),
      "ordered version": ordered.map(positivePart),
    });

    const bases = ordered.map((model) => model.true.map((each) => each.replace(/^-/, "")).sort());
    holds(new Set(bases.map(String)).size <= 1, "all models decide the same atoms", { ordered });
  },
});

const referenceKowalskiSadri = defineTheorem({
  id: "reference-kowalski-sadri",
  claim: "The kowalski-sadri engine finds the models that the definition gives.",
  condition: "normal programs with constraints and classical negation",
  source: `${PAPER}, section 4`,
  semantics: ["kowalski-sadri"],
  given: programs({ constraints: true, classicalNegation: true, contradictions: true }),
  covers: ["exception-applies"],
  check(program, { models, cover }) {
    const defined = models(reference.kowalskiSadri, program);
    cover("exception-applies", defined.length > models(reference.stable, program).length);
    same({ engine: models("kowalski-sadri", program), reference: defined });
  },
});

export const orderedLogic: readonly Theorem[] = [
  referenceOrdered,
  referenceKowalskiSadri,
  version,
  toNormal,
];
