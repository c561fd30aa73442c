/**
 * Default theories, after Gelfond and Lifschitz, "Classical Negation in Logic Programs and
 * Disjunctive Databases", section 5.
 */
import { printFormula } from "@nonmono/completion";
import type { Options } from "@nonmono/core";
import { admit, Meter } from "@nonmono/core/internal";
import { closeStatement, DOMAIN } from "@nonmono/rules/internal";
import {
  type Dialect,
  type Goal,
  type Place,
  type Program,
  printGoal,
  type Rule,
} from "@nonmono/syntax";
import { checkProgram, programError } from "@nonmono/syntax/internal";
import { withoutProjections } from "../projections.js";
import { EXTENDED } from "../reduction.js";
import { conjunction, FALSE, negation, type Proposition, TRUE } from "./proposition.js";

/**
 * Where the prerequisite is believed and each justification is consistent with what is believed,
 * believe the consequent. An axiom has a true prerequisite and no justification.
 */
export interface Default {
  readonly prerequisite: Proposition;
  readonly justifications: readonly Proposition[];
  readonly consequent: Proposition;
  /** Comparisons. A default with variables stands for those ground instances that satisfy them. */
  readonly condition?: readonly Goal[];
  readonly place?: Place;
}

/** A certain formula is a default with no justification and a true prerequisite. */
export type DefaultTheory = readonly Default[];

/**
 * The default theory that an extended program is (their formula 8). A constraint concludes `#false`
 * with the justification `#true`, so it rejects each consistent extension that holds its body.
 */
export function defaultTheory(program: Program, options: Options = {}): DefaultTheory {
  checkProgram(program);
  const run = { options: { ...options, herbrand: true }, meter: new Meter(), report: () => {} };
  const admitted = admit(program, { name: "default-theory", accepts: EXTENDED }, run);
  const { statements } = withoutProjections(admitted);
  return statements.filter((each) => each.kind === "rule").map(defaultOf);
}

function defaultOf(rule: Rule): Default {
  const { head, body, place } = rule;
  const positive = body.filter((goal) => goal.kind === "atom");
  const negative = body.flatMap((goal) =>
    goal.kind === "not" && goal.goal.kind === "atom" ? [goal.goal] : [],
  );
  const tests = body.filter((goal) => (goal.kind === "not" ? goal.goal : goal).kind !== "atom");
  const justifications = negative.map(negation);
  if (head.kind !== "atom" && head.elements.length > 0) {
    throw programError("unsupported", "a default needs a literal for its head", head.place);
  }

  return {
    prerequisite: conjunction(positive),
    justifications: head.kind === "atom" || negative.length > 0 ? justifications : [TRUE],
    consequent: head.kind === "atom" ? head : FALSE,
    condition: [...tests, ...impliedRanges(rule)],
    place,
  };
}

/** `X = 2..4` for `1 < X < 5`, whose values need not be constants of the program. */
function impliedRanges(rule: Rule): Goal[] {
  const { statement } = closeStatement(rule);
  const added = "body" in statement ? statement.body.slice(rule.body.length) : [];
  return added.filter((goal) => goal.kind !== "atom" || goal.name !== DOMAIN);
}

/** `prerequisite : justifications / consequent.`, or for an axiom just its formula. */
export function printDefault(rule: Default, dialect: Dialect = "asp"): string {
  const { prerequisite, justifications, consequent, condition = [] } = rule;
  const print = (formula: Proposition): string => printFormula(formula, dialect);
  const isUnconditional = prerequisite.kind === "boolean" && prerequisite.value;
  const premises = [
    ...(isUnconditional ? [] : [print(prerequisite)]),
    ":",
    ...(justifications.length === 0 ? [] : [justifications.map(print).join(", ")]),
    "/",
  ];

  const isAxiom = isUnconditional && justifications.length === 0;
  const where = condition.length === 0 ? [] : ["where", printGoal(condition, dialect)];
  return `${[...(isAxiom ? [] : premises), print(consequent), ...where].join(" ")}.`;
}
