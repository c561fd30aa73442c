/**
 * The transformation rules of Humet, "A Framework for a Transformational Approach to Negation". Each
 * keeps the frame correct, and keeps the ground atoms that succeed and that finitely fail. Where a side
 * condition does not hold, it throws a `ProgramError` with the code `side-condition`.
 */
import { Meter } from "@nonmono/core/internal";
import { predicateOf, programError } from "@nonmono/syntax/internal";
import { variablesOf } from "@nonmono/unify";
import {
  type Clause,
  freeVariables,
  isDeniableClause,
  keyOf,
  termsOfBody,
  tuple,
} from "./clause.js";
import { definitionFor, foldings, outside, replaced, unfoldings } from "./folding.js";
import {
  definedBy,
  definitionOf,
  type FramedProgram,
  freshName,
  isDeniable,
  isSemidefined,
  semidefinedPredicates,
  withDefinition,
  withPredicates,
} from "./frame.js";
import { subsumes } from "./matching.js";
import { withDual } from "./negation.js";
import {
  simplified,
  withDisequationsSolved,
  withEquationsSolved,
  withoutRedundantDisequations,
} from "./solving.js";
import { madeUndefined, obstacleToURule } from "./undefined.js";

/** A predicate such as `p/1`, and the position of one of its clauses, from 0. */
export interface ClauseAddress {
  readonly predicate: string;
  readonly clause: number;
}

/** Positions, from 0, among a clause's literals and among its constraints. */
export interface Subgoal {
  readonly literals?: readonly number[];
  readonly constraints?: readonly number[];
}

/** The negation rule: adds the dual of a deniable predicate to the frame, and uses it for `not`. */
export function negate(program: FramedProgram, predicate: string): FramedProgram {
  demand(program.predicates.has(predicate), `there is no predicate ${predicate}`);
  demand(isSemidefined(predicate, program), `${predicate} has a dual already`);
  const open = definitionOf(predicate, program).find((clause) => !isDeniableClause(clause));
  demand(!open, `${predicate} is not deniable: a variable occurs only in a body`, open);
  return withDual(program, predicate, new Meter());
}

/** Rule 1: applies the unifier of a clause's equations, or deletes the clause if they have none. */
export function solveEquations(program: FramedProgram, at: ClauseAddress): FramedProgram {
  return rewritten(program, at, (clause) => {
    const hasEquation = clause.constraints.some(({ kind }) => kind === "equation");
    demand(hasEquation, "the clause has no equation", clause);
    return withEquationsSolved(clause) ?? [];
  });
}

/** Rule 2: gives a clause's disequations their solved form, or deletes it if one cannot hold. */
export function solveDisequations(program: FramedProgram, at: ClauseAddress): FramedProgram {
  return rewritten(program, at, (clause) => {
    const solved = withDisequationsSolved(clause);
    const text = (each: Clause): string => keyOf(tuple(termsOfBody(each)));
    demand(!solved || text(solved) !== text(clause), "no disequation is left to solve", clause);
    return solved ?? [];
  });
}

/** Rule 3: removes the disequations with a variable that only disequations have. */
export function removeRedundantDisequations(
  program: FramedProgram,
  at: ClauseAddress,
): FramedProgram {
  return rewritten(program, at, (clause) => {
    const shorter = withoutRedundantDisequations(clause);
    const isShorter = shorter.constraints.length < clause.constraints.length;
    demand(isShorter, "no disequation of the clause is redundant", clause);
    return shorter;
  });
}

/** Rule 4: deletes a clause that another subsumes. */
export function deleteSubsumed(program: FramedProgram, at: ClauseAddress): FramedProgram {
  return rewritten(program, at, (clause) => {
    const others = definitionOf(at.predicate, program).toSpliced(at.clause, 1);
    const isSubsumed = others.some((other) => subsumes(other, clause, new Meter()));
    demand(isSubsumed, "no other clause subsumes this one", clause);
    return [];
  });
}

/** Rule 5: unfolds an atom in a clause of a predicate that is semidefined and not deniable. */
export function unfold(program: FramedProgram, at: ClauseAddress, literal: number): FramedProgram {
  return rewritten(program, at, (clause) => {
    demandNonDeniable(program, clause);
    return reversibleUnfoldings(clause, literal, program);
  });
}

/** Rule 6: defines a new predicate by an independent subgoal of such a clause, and folds with it. */
export function defineAndFold(
  program: FramedProgram,
  at: ClauseAddress,
  { literals = [], constraints = [] }: Subgoal,
): FramedProgram {
  const clause = clauseAt(program, at);
  demandNonDeniable(program, clause);
  const subgoal = {
    literals: clause.literals.filter((_, each) => literals.includes(each)),
    constraints: clause.constraints.filter((_, each) => constraints.includes(each)),
  };
  const size = subgoal.literals.length + subgoal.constraints.length;
  demand(size === literals.length + constraints.length, "the clause has no such goals", clause);

  const inHead = new Set(variablesOf(clause.head.args));
  const inRest = new Set(variablesOf(termsOfBody(outside(clause, subgoal))));
  const link = freeVariables(termsOfBody(subgoal)).find((x) => inRest.has(x) && !inHead.has(x));
  demand(!link, `the subgoal is not independent: ${link} links it to the rest of the body`, clause);

  const unnamed = definitionFor(clause, subgoal, "");
  const name = freshName(`${clause.head.name}_`, unnamed.head.args.length, program, 1);
  const definition = { ...unnamed, head: { ...unnamed.head, name } };
  const folded = rewritten(program, at, () => replaced(clause, subgoal, definition.head));
  return withPredicates(folded, [definedBy(definition)]);
}

/** The U rule: makes every semidefined predicate loop, where all are entirely undefined. */
export function makeUndefined(program: FramedProgram): FramedProgram {
  const predicates = semidefinedPredicates(program);
  demand(predicates.length > 0, "every predicate is fully defined");
  const obstacle = obstacleToURule(predicates, program, new Meter());
  demand(!obstacle, `the U rule does not apply: ${obstacle}`);
  return predicates.reduce(madeUndefined, program);
}

function reversibleUnfoldings(clause: Clause, position: number, program: FramedProgram): Clause[] {
  const literal = position >= 0 ? clause.literals.at(position) : undefined;
  demand(literal?.positive === true, `the clause has no positive literal at ${position}`, clause);
  const isOwn = literal && predicateOf(literal.atom) === predicateOf(clause.head);
  demand(!isOwn, "a predicate cannot be unfolded in its own definition", clause);
  return unfoldings(clause, position, program, new Meter());
}

/** Reversible unfolding in any clause, with the equations that it brings solved. */
export function unfoldAndSolve(
  program: FramedProgram,
  at: ClauseAddress,
  literal: number,
): FramedProgram {
  return rewritten(program, at, (clause) =>
    reversibleUnfoldings(clause, literal, program).flatMap(simplified),
  );
}

/** Reversible folding: unfolding the new atom would give the clause back. */
export function foldWith(program: FramedProgram, at: ClauseAddress, using: string): FramedProgram {
  return rewritten(program, at, (clause) => {
    const definitions = definitionOf(using, program);
    demand(using !== at.predicate, "a clause cannot be folded with its own predicate", clause);
    demand(definitions.length === 1, `${using} does not have exactly one clause`, definitions[1]);
    const [definition] = definitions;
    const hasGoal = definition.literals.length + definition.constraints.length > 0;
    demand(hasGoal, `the clause of ${using} has no body`, definition);
    const [found] = foldings(clause, definition, new Meter());
    demand(found !== undefined, `no subgoal of the clause unfolds from ${using}`, clause);
    return replaced(clause, found.subgoal, found.atom);
  });
}

function demand(isMet: boolean, otherwise: string, clause?: Clause): void {
  if (!isMet) throw programError("side-condition", otherwise, clause?.place);
}

function demandNonDeniable(program: FramedProgram, clause: Clause): void {
  const predicate = predicateOf(clause.head);
  demand(isSemidefined(predicate, program), `${predicate} is fully defined`, clause);
  demand(!isDeniable(program, predicate), `${predicate} is deniable already`, clause);
}

function clauseAt(program: FramedProgram, { predicate, clause }: ClauseAddress): Clause {
  const clauses = definitionOf(predicate, program);
  demand(clause in clauses, `${predicate} has no clause at ${clause}`);
  return clauses[clause];
}

function rewritten(
  program: FramedProgram,
  at: ClauseAddress,
  rewrite: (clause: Clause) => Clause | readonly Clause[],
): FramedProgram {
  const result = rewrite(clauseAt(program, at));
  const clauses = definitionOf(at.predicate, program).flatMap((each, position) =>
    position === at.clause ? result : each,
  );
  return withDefinition(program, at.predicate, clauses);
}
