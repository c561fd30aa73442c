/** Predicates that neither succeed nor finitely fail anywhere: Humet, section 3.3. */
import type { Meter } from "@nonmono/core";
import { predicateOf } from "@nonmono/syntax/internal";
import { variablesOf } from "@nonmono/unify";
import { type Clause, freeVariables, positive, termsOfBody } from "./clause.js";
import { independentSubgoals, outside, unfoldings } from "./folding.js";
import { definitionOf, type FramedProgram, withDefinition } from "./frame.js";
import { subsumes } from "./matching.js";
import { simplified } from "./solving.js";

/**
 * The first of the U rule's five conditions that one of the predicates breaks, in words. The paper
 * asks them of all semidefined predicates; it is enough that those given negate only one another.
 */
export function obstacleToURule(
  predicates: readonly string[],
  program: FramedProgram,
  meter: Meter,
): string | undefined {
  for (const predicate of predicates) {
    const obstacle = obstacleIn(definitionOf(predicate, program), predicates, program, meter);
    if (obstacle) return `${predicate} ${obstacle}`;
  }
  return undefined;
}

function obstacleIn(
  clauses: readonly Clause[],
  predicates: readonly string[],
  program: FramedProgram,
  meter: Meter,
): string | undefined {
  if (clauses.length !== 1) return "does not have exactly one clause";
  const [clause] = clauses;
  const { head, constraints, literals } = clause;
  const inBody = new Set(freeVariables(termsOfBody(clause)));
  const isGeneral =
    head.args.every((arg) => arg.kind === "variable" && inBody.has(arg.name)) &&
    variablesOf(head.args).length === head.args.length;
  if (!isGeneral) return "has a head whose arguments are not distinct variables of its body";

  const subgoals = independentSubgoals(clause);
  if (subgoals.length === 0) return "has no local variable";
  const [solved] = simplified(clause);
  if (solved?.constraints.length !== constraints.length) return "has a constraint left to solve";
  const rest = outside(solved, independentSubgoals(solved)[0] ?? { constraints: [], literals: [] });
  if (rest.constraints.length + rest.literals.length > 0)
    return "has a smaller independent subgoal";

  for (const [at, literal] of literals.entries()) {
    if (predicates.includes(predicateOf(literal.atom))) continue;
    if (!literal.positive) return `negates ${predicateOf(literal.atom)}`;
    const [only, ...others] = unfoldings(clause, at, program, meter).flatMap(simplified);
    const isSame = only && others.length === 0 && isRenaming(only, solved, meter);
    if (!isSame) return `changes when ${predicateOf(literal.atom)} is unfolded`;
  }
  return undefined;
}

function isRenaming(first: Clause, second: Clause, meter: Meter): boolean {
  return (
    first.literals.length === second.literals.length &&
    subsumes(first, second, meter) &&
    subsumes(second, first, meter)
  );
}

/** What the U rule leaves of a predicate: `p(X) :- p(X).` */
export function madeUndefined(program: FramedProgram, predicate: string): FramedProgram {
  const [{ head, place }] = definitionOf(predicate, program);
  const loop = { head, constraints: [], literals: [positive(head)], place };
  return withDefinition(program, predicate, [loop]);
}
