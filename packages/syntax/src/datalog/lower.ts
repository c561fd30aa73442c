/**
 * A datalog program as the normal rules that every semantics knows. An implication or an aggregate
 * stays as it is, for the semantics to refuse.
 */
import { ANONYMOUS } from "../analysis/anonymous.js";
import { type LoweredGoal, NormalBodies } from "../normal-bodies.js";
import { type Program, packedOf, withStatements } from "../program.js";
import { rewriteTerm, variablesIn } from "../terms.js";
import type { Goal, Not, Statement, Term, Variable } from "../tree.js";
import { constraintsOf, declaredPredicates, withoutTransactions } from "./declarations.js";

/** Lowering the result again changes nothing. */
export function lowerDatalog(program: Program): Program {
  const statements = withoutTransactions(packedOf(program).statements);
  const bodies = new NormalBodies({ tag: statements.length, literalOf });
  const lowered = [...statements, ...constraintsOf(statements)].flatMap((each): Statement[] => {
    if (each.kind === "directive") return [];
    if (each.kind !== "rule" || each.body.length === 0) return [each];
    const outside = each.head.kind === "atom" ? variablesIn(each.head.args) : [];
    return bodies.of(each.body, outside, each.place).map((body) => ({ ...each, body }));
  });
  const declared = declaredPredicates(packedOf(program).statements).map(
    (signature): Statement => ({ kind: "declaration", property: "defined", signature }),
  );
  return withStatements(program, [...lowered, ...bodies.auxiliaries, ...declared]);
}

export function lowerDatalogGoal(
  goals: readonly Goal[],
  reported: readonly Variable[],
): LoweredGoal {
  const bodies = new NormalBodies({ tag: "goal", literalOf });
  return { alternatives: bodies.of(goals, reported), auxiliaries: bodies.auxiliaries };
}

/** A negated test stays, and so does a negated atom whose local variables can each be a `_`. */
function literalOf(negation: Not<Goal>, shared: readonly Variable[]): Goal | undefined {
  const { goal } = negation;
  if (goal.kind === "boolean" || goal.kind === "comparison") return negation;
  if (goal.kind !== "atom") return undefined;

  const isShared = ({ name }: Variable): boolean =>
    name === ANONYMOUS || shared.some((each) => each.name === name);
  const locals = variablesIn(goal.args).filter((each) => !isShared(each));
  if (new Set(locals.map(({ name }) => name)).size < locals.length) return undefined;
  const hide = (term: Term): Term =>
    term.kind === "variable" && !isShared(term) ? { ...term, name: ANONYMOUS } : term;
  return { ...negation, goal: { ...goal, args: goal.args.map((arg) => rewriteTerm(arg, hide)) } };
}
