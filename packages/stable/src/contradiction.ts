/**
 * Whether Lit, the set of all literals, is an answer set. The reduct by Lit keeps the rules without
 * `not`. Lit must satisfy these, which only a constraint can prevent, and no consistent set may.
 *
 * This is decided on the tree, since a grounder drops the constraints whose atoms are not derivable.
 */
import type { Run, Task } from "@nonmono/core";
import { groundProgram, universeOf } from "@nonmono/ground/internal";
import {
  build,
  createProgram,
  type Goal,
  type Program,
  type Rule,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  definedAtoms,
  isBase,
  packedOf,
  subterms,
  theoryAtomsOf,
  variablesIn,
  withStatements,
} from "@nonmono/syntax/internal";
import { translate } from "./translation.js";

export function* isContradictory(program: Program, run: Run): Task<boolean> {
  const { statements, tables } = packedOf(program);
  const reduct = basePart(statements).filter(survivesReduct);
  const derivesNegation =
    tables.some(({ signature }) => signature.negated) ||
    reduct.some((statement) => definedAtoms(statement).some(({ negated }) => negated));
  if (!derivesNegation) return false;

  const universe = universeOf(program);
  // The first grounding has already said all that there is to say about these rules.
  const quiet: Run = { options: run.options, meter: run.meter, report() {} };
  function* hasModel(part: Program): Task<boolean> {
    const ground = yield* groundProgram(part, quiet, "derivable", universe);
    return yield* (yield* translate(ground, run.meter)).solver.solving();
  }
  const tests = reduct
    .filter(isConstraint)
    .map((rule) => ({ ...rule, body: rule.body.flatMap(inLit) }));
  if (!(yield* hasModel(createProgram(tests, program.dialect)))) return false;
  return !(yield* hasModel(
    withStatements(
      program,
      reduct.filter((each) => !isConstraint(each)),
    ),
  ));
}

function basePart(statements: readonly Statement[]): Statement[] {
  let isInBase = true;
  return statements.filter((statement) => {
    if (statement.kind === "part") isInBase = isBase(statement);
    return isInBase;
  });
}

/** A choice, an aggregate or a theory atom counts as a use of `not`. */
function survivesReduct(statement: Statement): boolean {
  if (theoryAtomsOf(statement).length > 0) return false;
  if (statement.kind === "external") return statement.body.every(isPositive);
  if (statement.kind !== "rule" || !statement.body.every(isPositive)) return false;
  const { head } = statement;
  if (head.kind !== "disjunction") return head.kind === "atom";
  return head.elements.every(
    ({ literal, condition }) => condition.length === 0 && isPositive(literal),
  );
}

function isPositive(goal: Goal): boolean {
  if (goal.kind === "not") return goal.goal.kind !== "atom" && isPositive(goal.goal);
  return goal.kind === "atom" || goal.kind === "comparison" || goal.kind === "boolean";
}

function isConstraint(statement: Statement): statement is Rule {
  return statement.kind === "rule" && definedAtoms(statement).length === 0;
}

/** An atom is in Lit if it has an instance at all: its arithmetic is defined, and a constant exists. */
function inLit(goal: Goal): Goal[] {
  if (goal.kind !== "atom") return [goal];
  const terms = goal.args.filter((arg) => subterms([arg]).some(isComputed));
  if (variablesIn(goal.args).length > 0) terms.push(build.variable("_#any"));
  return terms.map((term) => build.comparison(term, "=", term));
}

function isComputed({ kind }: Term): boolean {
  return kind === "operation" || kind === "interval" || kind === "call";
}
