/**
 * Whether tables can answer a goal. They give its values in the well-founded model, and derive only
 * what it reaches. The choice rests on what the program is, and on no attempt to run it.
 */

import type { Options, Semantics } from "@nonmono/core";
import { errorsIn, resolveGoals } from "@nonmono/core/internal";
import { least, perfect as normalPerfect } from "@nonmono/fixpoint";
import { perfect } from "@nonmono/hypothetical/internal";
import {
  compile,
  isDeductive,
  normalGoal,
  normalProgram,
  type PredicateSymbol,
  type Question,
  type RuleSet,
  unsafeVariables,
} from "@nonmono/rules/internal";
import { lStable, partialStable, regular, stable } from "@nonmono/stable";
import { build, type Diagnostic, type Goal, type Program, type Term } from "@nonmono/syntax";
import {
  declarationsOf,
  isGround,
  isPattern,
  packedOf,
  relevantClauses,
  rewriteStatement,
  signatureText,
  termsOf,
  theoryAtomsOf,
} from "@nonmono/syntax/internal";
import { wellFounded } from "@nonmono/well-founded";

export interface Tabled {
  readonly rules: RuleSet;
  readonly question: Question;
}

/** On a stratified program, each of these has just the well-founded model. */
const AGREEING = [least, perfect, normalPerfect, partialStable, regular, lStable, stable];

/** With fewer, neither engine takes long. */
const MANY_RULES = 1000;

/** Undefined where only the models of the whole program can tell. */
export function tabledQuestion(
  semantics: Semantics,
  program: Program,
  goals: readonly Goal[],
  options: Options,
): Tabled | undefined {
  const needsStrata = semantics !== wellFounded;
  if (needsStrata && !AGREEING.includes(semantics)) return undefined;
  if (options.herbrand || !isDeductive(program) || isGroundAlready(program)) return undefined;
  if (mayMeetPropagator(program, goals, needsStrata ? options : {})) return undefined;

  const rules = compile(program, options);
  if (rules.others.length > 0 || (needsStrata && !rules.isStratified)) return undefined;
  if (rules.unsafeVariables(true).length > 0) return undefined;
  const question = rules.question(resolveGoals(goals, program, options.constants));
  return question.errors.length === 0 ? { rules, question } : undefined;
}

/** Any may reject the one model. The toolkit always brings `difference`, which needs a theory atom for that. */
function mayMeetPropagator(
  program: Program,
  goals: readonly Goal[],
  { propagators = [] }: Options,
): boolean {
  const statements = [...packedOf(program).statements, build.constraint(goals)];
  return (
    propagators.some(({ name }) => name !== "difference") ||
    statements.some((each) => each.kind === "theory" || theoryAtomsOf(each).length > 0)
  );
}

/** Then reading the rules is all the work, and the grounder reads them faster. */
function isGroundAlready(program: Program): boolean {
  const isPlain = (term: Term): boolean => isGround(term) && isPattern(term);
  const { statements } = packedOf(program);
  return (
    statements.length > MANY_RULES &&
    statements.every((each) => termsOf(each, rewriteStatement).every(isPlain))
  );
}

/** The well-founded value of an atom depends only on the clauses below it, which may be the pure ones. */
export function relevantPart(
  semantics: Semantics,
  program: Program,
  goals: readonly Goal[],
): Program {
  const isSliced = program.dialect === "prolog" && semantics === wellFounded;
  return isSliced ? relevantClauses(program, goals) : program;
}

/** Whether a goal to a Prolog file with tables is better left to the well-founded model than resolved. */
export function suitsTables(program: Program, goals: readonly Goal[]): boolean {
  const part = relevantClauses(program, goals);
  if (wellFounded.refusals(part).length > 0 || !isLogical(goals, part)) return false;
  if (unsafeVariables(normalProgram(part)).length === 0) return true;

  const tabled = tabledQuestion(wellFounded, part, goals, {});
  return tabled !== undefined && tablesEachRecursion(tabled.rules);
}

function isLogical(goals: readonly Goal[], program: Program): boolean {
  const read = (): Diagnostic[] => {
    normalGoal(goals, program);
    return [];
  };
  return errorsIn(read).length === 0;
}

/** One that counts on its caller and has no table may have endless answers, which resolution can list. */
function tablesEachRecursion({ program, predicates, strata, modes }: RuleSet): boolean {
  const declared = new Set(declarationsOf(program).tabled.map(signatureText));
  const hasTable = ({ signature }: PredicateSymbol): boolean =>
    declared.has(signatureText(signature));
  return predicates.every(
    (each) =>
      !strata.isRecursive(each) || modes.isSafe(each) || strata.componentOf(each).some(hasTable),
  );
}
