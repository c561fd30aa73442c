/** Gelfond and Lifschitz, "Classical Negation in Logic Programs and Disjunctive Databases". */
import { type Atom, build, createProgram, type Program, printTerm } from "@nonmono/syntax";
import { rewriteStatement } from "@nonmono/syntax/internal";
import {
  defineNonTheorem,
  defineTheorem,
  holds,
  type PlainModel,
  programs,
  reference,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { constantsOf, product } from "@nonmono/testkit/internal";
import { closedWorld, positiveForm } from "@nonmono/transform";
import { total } from "../definitions/rules.js";
import { keeping } from "../inputs/keeping.js";

const PAPER =
  "Gelfond and Lifschitz, Classical Negation in Logic Programs and Disjunctive Databases";
const EXTENDED = keeping(
  "classical-negation",
  programs({ classicalNegation: true, contradictions: true, constraints: true }),
);
const LIT: PlainModel = { true: [], undefined: [], contradictory: true };

const antichain = defineTheorem({
  id: "antichain",
  claim: "No answer set is a proper subset of another.",
  condition: "extended disjunctive programs with constraints",
  source: `${PAPER}, Lemma 1`,
  semantics: ["answer-set"],
  given: programs({ class: "disjunctive", classicalNegation: true, constraints: true }),
  check(program, { models }) {
    const sets = models("answer-set", program);
    const liesIn = (s: PlainModel, t: PlainModel): boolean =>
      t.contradictory ?? (!s.contradictory && s.true.every((literal) => t.true.includes(literal)));
    const isNested = sets.some((s) => sets.some((t) => s !== t && liesIn(s, t)));
    holds(!isNested, "no answer set lies in another", { "answer sets": sets });
  },
});

const contradictory = defineTheorem({
  id: "contradictory",
  claim: "A contradictory program has exactly one answer set, the set of all literals.",
  condition: "extended programs",
  source: `${PAPER}, Proposition 1`,
  semantics: ["answer-set"],
  given: keeping("classical-negation", programs({ classicalNegation: true, contradictions: true })),
  covers: ["contradictory"],
  check(program, { models, cover }) {
    const defined = models(reference.answerSet, program);
    const found = models("answer-set", program);
    const isContradictory = [...defined, ...found].some((s) => s.contradictory || !isConsistent(s));
    cover("contradictory", isContradictory);
    if (isContradictory) same({ "all literals": [LIT], definition: defined, "answer-set": found });
  },
});

function isConsistent(s: PlainModel): boolean {
  return !s.contradictory && !s.true.some((literal) => s.true.includes(`-${literal}`));
}

/** The S with a given S⁺. */
function unprimed(model: PlainModel): PlainModel {
  return total(model.true.map((atom) => atom.replace(/^neg_/, "-")));
}

const positive = defineTheorem({
  id: "positive-form",
  claim: "A consistent set S is an answer set of Π exactly where S⁺ is one of Π⁺.",
  condition: "extended programs with constraints",
  source: `${PAPER}, Proposition 2`,
  semantics: ["answer-set", "stable"],
  given: EXTENDED,
  check(program, { models }) {
    same({
      Π: models("answer-set", program).filter(isConsistent),
      "Π⁺": models("stable", positiveForm(program)).map(unprimed).filter(isConsistent),
    });
  },
});

const closed = defineTheorem({
  id: "closed-world",
  claim: "The answer sets of CW(Π) are those of Π, each with the negations of all other atoms.",
  condition: "normal programs with constraints",
  source: `${PAPER}, Proposition 4`,
  semantics: ["answer-set", "stable"],
  given: programs({ constraints: true }),
  check(program, { models }) {
    const pos = herbrandBase(program);
    const completed = (s: PlainModel): PlainModel =>
      total(pos.map((a) => (s.true.includes(a) ? a : `-${a}`)));
    same({
      "Π, completed": models("stable", program).map(completed),
      "CW(Π)": models("answer-set", closedWorld(program)),
    });
  },
});

function herbrandBase(program: Program): string[] {
  const constants = constantsOf(program);
  const base = new Set<string>();
  const note = (atom: Atom): Atom => {
    for (const args of product(atom.args.map(() => constants)))
      base.add(printTerm({ ...atom, args }));
    return atom;
  };
  for (const statement of program.statements) rewriteStatement(statement, { atom: note });
  return [...base];
}

const contraposition = defineNonTheorem({
  id: "contraposition",
  claim: "A rule `L :- K.` may be replaced by its contrapositive.",
  source: `${PAPER}, Π2 and Π3`,
  semantics: ["answer-set"],
  given: keeping("classical-negation", programs({ classicalNegation: true, variables: false })),
  counterexample: "-p. p :- -q.",
  check(program, { models }) {
    const complement = (literal: Atom): Atom => ({ ...literal, negated: !literal.negated });
    const contraposed = program.statements.map((rule) =>
      rule.kind === "rule" &&
      rule.head.kind === "atom" &&
      rule.body.length === 1 &&
      rule.body[0].kind === "atom"
        ? build.rule(complement(rule.body[0]), [complement(rule.head)])
        : rule,
    );
    same({
      program: models("answer-set", program),
      contraposed: models("answer-set", createProgram(contraposed)),
    });
  },
});

const positiveAlways = defineNonTheorem({
  id: "positive-form-always",
  claim: "Any set S is an answer set of Π exactly where S⁺ is one of Π⁺.",
  condition: "extended programs that are not contradictory",
  source: `${PAPER}, Π7`,
  semantics: ["answer-set", "stable"],
  given: keeping("classical-negation", programs({ classicalNegation: true })),
  counterexample: "p :- not -p. q :- p. -q :- p.",
  check(program, { models }) {
    const sets = models("answer-set", program);
    if (sets.some((s) => s.contradictory)) return;
    same({ Π: sets, "Π⁺": models("stable", positiveForm(program)).map(unprimed) });
  },
});

export const classicalNegation: readonly Theorem[] = [
  antichain,
  contradictory,
  positive,
  closed,
  contraposition,
  positiveAlways,
];
