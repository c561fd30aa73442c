/** The weak completion of Momigliano and Ornaghi, "An Introduction to Regular Search Spaces", 4.2. */
import type { Options } from "@nonmono/core";
import type { Program } from "@nonmono/syntax";
import { checkProgram, predicateOf, programError } from "@nonmono/syntax/internal";
import { BodyReader } from "./body-formula.js";
import {
  caseOf,
  completedRules,
  type Definition,
  definitionsOf,
  denials,
  variableNames,
} from "./clark.js";
import { type Formula, junction, negation, quantified } from "./formula.js";

/** In all the failure axioms of one predicate. */
const MOST_DISJUNCTS = 200_000;

/**
 * WComp(P): each rule as a success axiom, then the failure axioms of each predicate. Constraints
 * and pairs `p`, `-p` give the formulas that they give in Clark's completion.
 */
export function weakCompletion(
  program: Program,
  options: Pick<Options, "constants"> = {},
): Formula[] {
  checkProgram(program);
  const rules = completedRules(program, "the weak completion", options);
  const taken = variableNames(rules);
  const definitions = definitionsOf(rules);
  return [
    ...definitions.flatMap((each) => each.rules).map((rule) => successAxiom(rule, taken)),
    ...definitions.flatMap(weakenings).map((weakened) => failureAxiom(weakened, taken)),
    ...denials(rules, definitions),
  ];
}

/** The definition once for each way to keep one literal of every body. A fact stays as it is. */
export function weakenings(definition: Definition): Definition[] {
  const { atom, rules } = definition;
  const ways = rules.reduce((product, { body }) => product * Math.max(1, body.length), 1);
  if (ways > 1 && ways * rules.length > MOST_DISJUNCTS) {
    const message = `${predicateOf(atom)} has too many failure axioms to write out`;
    const hint = "there is one for each choice of a literal from every rule; split the predicate";
    throw programError("unsupported", message, rules[0].place, hint);
  }
  return Array.from({ length: ways }, (_, way) => {
    // The digits of `way` are the choices, each in the base of its body's length.
    let weight = ways;
    const kept = rules.map((rule) => {
      if (rule.body.length === 0) return rule;
      weight /= rule.body.length;
      return { ...rule, body: [rule.body[Math.floor(way / weight) % rule.body.length]] };
    });
    return { ...definition, rules: kept };
  });
}

function successAxiom({ head, body }: Definition["rules"][0], taken: ReadonlySet<string>): Formula {
  const reader = new BodyReader(taken);
  // Reading the head as a goal names its arithmetic, by equations that come before the atom.
  const read = reader.conjunction([head]);
  const parts = read.kind === "and" ? read.formulas : [read];
  const left = junction("and", [...parts.slice(0, -1), reader.conjunction(body)]);
  const right = parts[parts.length - 1];
  const isFact = left.kind === "boolean" && left.value;
  const formula: Formula = isFact ? right : { kind: "implies", left, right };
  return quantified("forall", [...reader.variables], formula);
}

function failureAxiom(
  { atom, parameters, rules }: Definition,
  taken: ReadonlySet<string>,
): Formula {
  const cases = rules.map((rule) => caseOf(rule, rule.head, parameters, taken));
  const formula: Formula =
    cases.length === 0
      ? negation(atom)
      : { kind: "implies", left: atom, right: junction("or", cases) };
  return quantified("forall", parameters, formula);
}
