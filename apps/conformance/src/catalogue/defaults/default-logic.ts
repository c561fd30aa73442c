/** Reiter's default logic, and its relation to answer sets. */
import type { Budget } from "@nonmono/core";
import { Meter } from "@nonmono/core/internal";
import {
  type Default,
  type DefaultTheory,
  defaultTheory,
  extensions,
  isCredulousConsequence,
  isScepticalConsequence,
  type Proposition,
  parseDefaultTheory,
  parseProposition,
  printDefault,
} from "@nonmono/defaults";
import { createProgram, type Program, type Statement } from "@nonmono/syntax";
import {
  completed,
  type Dice,
  defineNonTheorem,
  defineTheorem,
  drawn,
  groundRules,
  type Inputs,
  type PlainModel,
  programs,
  reference,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { defaultExtensions, isTrueIn, propositional } from "@nonmono/testkit/internal";
import { match } from "ts-pattern";
import { total } from "../../definitions/rules.js";

const PAPER =
  "Gelfond and Lifschitz, Classical Negation in Logic Programs and Disjunctive Databases";
const LIT: PlainModel = { true: [], undefined: [], contradictory: true };

function printTheory(theory: DefaultTheory): string {
  return theory.map((each) => printDefault(each)).join("\n");
}

function drawFormula(dice: Dice, depth: number): string {
  if (depth === 0 || dice.chance(0.6)) return dice.pick(["", "", "-"]) + dice.pick([..."pqrs"]);
  const [left, right] = dice.some(2, 2, () => drawFormula(dice, depth - 1));
  const connective = dice.pick(["and", "or", "or", "->", "<->"]);
  return `${dice.chance(0.15) ? "not " : ""}(${left} ${connective} ${right})`;
}

/** Beside defaults of any shape: pairs that exclude each other, and pairs that need each other. */
function drawDefaults(dice: Dice): string {
  const [f, g] = dice.some(2, 2, () => drawFormula(dice, 2));
  const shape = dice.integer(0, 8);
  if (shape < 2) return `: ${f} / ${f}. : not ${f} / not ${f} and ${g}.`;
  const circle = `${f} : / ${g}. ${g} : / ${f}.`;
  if (shape < 3) return circle;
  // A circle with a way in that only some extensions take.
  if (shape < 4) return `${circle} : t / t. : -t / -t. ${dice.pick(["t", "-t"])} : / ${f}.`;
  if (shape < 5)
    return dice.pick([`${f}.`, `: not ${f} / ${f}.`, `${f}. ${g} : / not ${f}. ${g}.`]);
  const justifications = dice.some(0, 2, () => drawFormula(dice, 1));
  return `${dice.chance(0.5) ? f : ""} : ${justifications.join(", ")} / ${g}.`;
}

const theories: Inputs<DefaultTheory> = {
  arbitrary: drawn<DefaultTheory>(
    (dice) => parseDefaultTheory(dice.some(2, 5, () => drawDefaults(dice)).join("\n")).slice(0, 7),
    (theory) => theory.map((_, at) => theory.toSpliced(at, 1)),
  ),
  print: printTheory,
  parse: (text) => parseDefaultTheory(text),
};

function classical(formula: Proposition): propositional.Formula {
  const { and, or, not, implies, TOP, BOTTOM } = propositional;
  return match(formula)
    .with({ kind: "atom" }, ({ name, negated }) => (negated ? not(name) : name))
    .with({ kind: "boolean" }, ({ value }) => (value ? TOP : BOTTOM))
    .with({ kind: "not" }, (each) => not(classical(each.formula)))
    .with({ kind: "and" }, ({ formulas }) => and(formulas.map(classical)))
    .with({ kind: "or" }, ({ formulas }) => or(formulas.map(classical)))
    .with({ kind: "implies" }, ({ left, right }) => implies(classical(left), classical(right)))
    .with({ kind: "iff" }, ({ left, right }) => {
      const [a, b] = [left, right].map(classical);
      return and([implies(a, b), implies(b, a)]);
    })
    .exhaustive();
}

const referenceDefaultLogic = defineTheorem({
  id: "reference-default-logic",
  claim:
    "The search finds the extensions that the definition gives, and their credulous and sceptical consequences.",
  condition: "propositional default theories",
  source: `${PAPER}, section 5`,
  given: theories,
  covers: ["no-extension", "two-extensions", "inconsistent"],
  check(given, { budget, cover, dice }) {
    const theory = parseDefaultTheory(printTheory(given));
    const goal = parseProposition(drawFormula(dice, 2));
    const ground = given.map(({ prerequisite, justifications, consequent }) => ({
      prerequisite: classical(prerequisite),
      justifications: justifications.map(classical),
      consequent: classical(consequent),
    }));
    const defined = defaultExtensions(ground, [classical(goal)], new Meter(budget));
    cover("no-extension", defined.length === 0);
    cover("two-extensions", defined.length > 1);
    cover("inconsistent", defined[0]?.length === 0);

    // An extension is the closure of the consequents that it holds, so these tell it from any other.
    const probes = [goal, ...given.map(({ consequent }) => consequent)];
    const found = completed(extensions(theory, { budget }));
    same({
      search: found.map((e) => `${e.consistent}: ${probes.map((each) => e.entails(each))}`),
      definition: defined.map(
        (e) => `${e.length > 0}: ${probes.map((p) => isTrueIn(classical(p), e))}`,
      ),
    });
    const verdicts = defined.map((e) => isTrueIn(classical(goal), e));
    same({
      search: {
        credulous: isCredulousConsequence(theory, goal, { budget }),
        sceptical: isScepticalConsequence(theory, goal, { budget }),
      },
      definition: { credulous: verdicts.includes(true), sceptical: !verdicts.includes(false) },
    });
  },
});

/** Each extension as those of the program's literals that it holds. */
function literalsOfExtensions(
  theory: DefaultTheory,
  program: Program,
  budget: Budget,
): PlainModel[] {
  const heads = new Set(groundRules(program).flatMap(({ head }) => head));
  const literals = [...heads].map((text) => ({ text, formula: parseProposition(text) }));
  return completed(extensions(theory, { budget })).map((extension) => {
    if (!extension.consistent) return LIT;
    return total(
      literals.filter(({ formula }) => extension.entails(formula)).map(({ text }) => text),
    );
  });
}

const asDefaults = defineTheorem({
  id: "default-logic",
  claim: "The extensions of a program, read as defaults, are the closures of its answer sets.",
  condition: "extended programs, with constraints unless the rules are contradictory",
  source: `${PAPER}, Proposition 3`,
  semantics: ["answer-set"],
  given: programs({ classicalNegation: true, contradictions: true, constraints: true }),
  covers: ["contradictory"],
  check(given, { models, budget, cover }) {
    // No default rejects the inconsistent extension, as a constraint without `not` does.
    const rules = createProgram(given.statements.filter(hasAtomForHead));
    const isContradictory = models(reference.answerSet, rules).some((s) => s.contradictory);
    const program = isContradictory ? rules : given;
    cover("contradictory", isContradictory);
    const theory = parseDefaultTheory(printTheory(defaultTheory(program)));
    same({
      "answer sets": models("answer-set", program),
      extensions: literalsOfExtensions(theory, program, budget),
    });
  },
});

function hasAtomForHead(statement: Statement): boolean {
  return statement.kind === "rule" && statement.head.kind === "atom";
}

const disjunction = defineNonTheorem({
  id: "disjunction-is-default",
  claim: "Proposition 3 holds with the head `p | q` read as the formula `p or q`.",
  source: `${PAPER}, section 7`,
  semantics: ["answer-set"],
  given: programs({ class: "disjunctive", variables: false }),
  counterexample: "p | q.",
  check(program, { models, budget }) {
    const theory = groundRules(program).map(
      ({ head, positive, negative }): Default => ({
        prerequisite: { kind: "and", formulas: positive.map(parseProposition) },
        justifications: negative.map((atom) => parseProposition(`not ${atom}`)),
        consequent: { kind: "or", formulas: head.map(parseProposition) },
      }),
    );
    same({
      "answer sets": models("answer-set", program),
      extensions: literalsOfExtensions(theory, program, budget),
    });
  },
});

export const defaultLogic: readonly Theorem[] = [referenceDefaultLogic, asDefaults, disjunction];
