/** SLDNF and truth in an acyclic program, typed in from their definitions. */
import type { Answer } from "@nonmono/core";
import { build, type Goal, type Program, printTerm, type Term } from "@nonmono/syntax";
import {
  argumentsOf,
  atomAsTerm,
  rewriteGoal,
  rewriteRule,
  subterms,
} from "@nonmono/syntax/internal";
import { type Constraint, disequation, equation } from "@nonmono/unify";
import { rulesOf, variablesOfGoals } from "./questions.js";
import { CONSTANTS, instance, namesIn, pointsOver, robinson, type Values } from "./terms.js";

export function goalInstance(goal: Goal, values: Values): Goal {
  return rewriteGoal(goal, { term: (term) => instance(term, values) });
}

/**
 * The leaves of the tree that are no failures, from left to right: an answer, or floundering. The
 * rule selects the leftmost atom or ground negation, and is stuck where that negation's tree is.
 */
export function sldnfLeaves(program: Program, query: readonly Goal[]): (Values | "floundered")[] {
  let renamings = 0;

  function* derive(goals: readonly Goal[], values: Values): Generator<Values | "floundered"> {
    if (goals.length === 0) return yield values;
    for (const [at, goal] of goals.entries()) {
      if (goal.kind === "atom") {
        for (const rule of rulesOf(program)) {
          const names = variablesOfGoals([rule.head, ...rule.body]);
          const apart = new Map(names.map((name) => [name, build.variable(`R${renamings++}`)]));
          const { body } = rewriteRule(rule, { term: (term) => instance(term, apart) });
          const mgu = robinson(instance(atomAsTerm(rule.head), apart), atomAsTerm(goal), values);
          if (typeof mgu !== "string") yield* derive(goals.toSpliced(at, 1, ...body), mgu);
        }
        return;
      }
      if (goal.kind !== "not" || variablesOfGoals([goalInstance(goal, values)]).length > 0)
        continue;
      const subsidiary = [...derive([goal.goal], values)];
      if (subsidiary.length === 0) return yield* derive(goals.toSpliced(at, 1), values);
      if (subsidiary.some((leaf) => leaf !== "floundered")) return;
      break;
    }
    yield "floundered";
  }

  return [...derive(query, new Map())];
}

/**
 * Whether a ground goal holds in an acyclic program, over an infinite signature. A variable that only
 * a body has ranges over the constants in sight and over new ones. That is all it takes where the
 * program has no function symbol, so a program that has one must have no such variable.
 */
export function isTrue(program: Program, goal: Goal): boolean {
  if (goal.kind === "not") return !isTrue(program, goal.goal);
  if (goal.kind === "comparison") return printTerm(goal.left) !== printTerm(goal.guards[0].term);
  if (goal.kind !== "atom") throw new TypeError(`no definition is given for a ${goal.kind}`);

  return rulesOf(program).some(({ head, body }) => {
    const mgu = robinson(atomAsTerm(head), atomAsTerm(goal));
    if (typeof mgu === "string") return false;
    const rest = body.map((each) => goalInstance(each, mgu));
    const locals = variablesOfGoals(rest);
    const unseen = locals.map((name) => build.func(`new_${head.name}_${name}`));
    return pointsOver(locals, [...CONSTANTS, ...subterms(goal.args), ...unseen]).some((point) =>
      rest.every((each) => isTrue(program, goalInstance(each, point))),
    );
  });
}

export function constraintsOfAnswer({ bindings, constraints }: Answer): Constraint[] {
  const equations = Object.entries(bindings).map(([name, term]) =>
    equation(build.variable(name), term),
  );
  const disequations = constraints.map((dif: Term) => {
    const args = argumentsOf(dif);
    return disequation(args[args.length - 2], args[args.length - 1], namesIn(args.slice(0, -2)));
  });
  return [...equations, ...disequations];
}
