/**
 * A datalog program as the normal rules that every semantics knows.
 *
 *     p(X) :- q(X), not (r(X,Y), s(Y)).      p(X) :- q(X), not #1(X).
 *                                            #1(X) :- r(X,Y), s(Y).
 *
 * Disjunctions are multiplied out. An implication or an aggregate stays as it is, for the semantics
 * to refuse.
 */
import { ANONYMOUS } from "../analysis/anonymous.js";
import { boundBy } from "../analysis/binding.js";
import { atom, not, rule } from "../build.js";
import { programError } from "../diagnostic.js";
import { type Program, packedOf, withStatements } from "../program.js";
import { rewriteTerm, variablesIn } from "../terms.js";
import type { Goal, Not, Rule, Statement, Term, Variable } from "../tree.js";
import { constraintsOf, declaredPredicates, withoutTransactions } from "./declarations.js";
import { sharedVariables } from "./scopes.js";

const MOST_ALTERNATIVES = 10_000;

/** Lowering the result again changes nothing. */
export function lowerDatalog(program: Program): Program {
  const statements = withoutTransactions(packedOf(program).statements);
  const lowering = new Lowering(statements.length);
  const lowered = [...statements, ...constraintsOf(statements)].flatMap((each): Statement[] => {
    if (each.kind === "directive") return [];
    return each.kind === "rule" ? lowering.rules(each) : [each];
  });
  const declared = declaredPredicates(packedOf(program).statements).map(
    (signature): Statement => ({ kind: "declaration", property: "defined", signature }),
  );
  return withStatements(program, [...lowered, ...lowering.auxiliaries, ...declared]);
}

/** The alternatives of a goal, and the rules that they need beside the lowered program. */
export function lowerDatalogGoal(
  goals: readonly Goal[],
  reported: readonly Variable[],
): { alternatives: Goal[][]; auxiliaries: Rule[] } {
  const lowering = new Lowering("goal");
  return { alternatives: lowering.bodies(goals, reported, []), auxiliaries: lowering.auxiliaries };
}

class Lowering {
  readonly auxiliaries: Rule[] = [];
  readonly #prefix: string;
  #count = 0;

  /** The tag keeps the new names apart from those of another lowering. */
  constructor(tag: string | number) {
    this.#prefix = `#not ${tag}.`;
  }

  rules(original: Rule): Rule[] {
    if (original.body.length === 0) return [original];
    const outside = original.head.kind === "atom" ? variablesIn(original.head.args) : [];
    return this.bodies(original.body, outside, []).map((body) => ({ ...original, body }));
  }

  /** `binders` are the goals around a negation that give its shared variables their values. */
  bodies(goals: readonly Goal[], outside: readonly Variable[], binders: readonly Goal[]): Goal[][] {
    const shared = new Map<Goal, Variable[]>();
    return multiplyOut(goals, outside, shared).map((body) => {
      const positive = [...binders, ...body.filter((goal) => goal.kind !== "not")];
      return body.map((goal) =>
        goal.kind === "not" ? this.#negation(goal, shared.get(goal) ?? [], positive) : goal,
      );
    });
  }

  #negation(negation: Not<Goal>, shared: readonly Variable[], binders: readonly Goal[]): Goal {
    const { goal, place } = negation;
    const isShared = ({ name }: Variable): boolean =>
      name === ANONYMOUS || shared.some((each) => each.name === name);
    if (goal.kind === "boolean" || goal.kind === "comparison") return negation;
    const locals =
      goal.kind === "atom" ? variablesIn(goal.args).filter((each) => !isShared(each)) : [];
    if (goal.kind === "atom" && new Set(locals.map(({ name }) => name)).size === locals.length) {
      const hide = (term: Term): Term =>
        term.kind === "variable" && !isShared(term) ? { ...term, name: ANONYMOUS } : term;
      return {
        ...negation,
        goal: { ...goal, args: goal.args.map((arg) => rewriteTerm(arg, hide)) },
      };
    }

    const head = atom(`${this.#prefix}${++this.#count}`, shared);
    for (const body of this.bodies([goal], shared, binders)) {
      const bound = boundBy(body, [], new Set());
      const isSafe = variablesIn(shared).every(({ name }) => bound.has(name));
      this.auxiliaries.push({ ...rule(head, isSafe ? body : [...binders, ...body]), place });
    }
    return { ...not(head), place };
  }
}

/** The disjunctive normal form. It notes what each goal shares with its surroundings. */
function multiplyOut(
  goals: readonly Goal[],
  outside: readonly Variable[],
  noted: Map<Goal, Variable[]>,
): Goal[][] {
  const shared = sharedVariables(goals, outside);
  let rows: Goal[][] = [[]];
  for (const [index, goal] of goals.entries()) {
    noted.set(goal, shared[index]);
    if (goal.kind !== "and" && goal.kind !== "or") {
      for (const row of rows) row.push(goal);
      continue;
    }
    const branches = goal.kind === "and" ? [goal.goals] : goal.goals.map((each) => [each]);
    const factor = branches.flatMap((branch) => multiplyOut(branch, shared[index], noted));
    if (rows.length > 1 && rows.length * factor.length > MOST_ALTERNATIVES) {
      const message = `these disjunctions make more than ${MOST_ALTERNATIVES} rules`;
      throw programError("unsupported", message, goal.place, "give some a predicate of their own");
    }
    rows = rows.flatMap((row) => factor.map((more) => [...row, ...more]));
  }
  return rows;
}
