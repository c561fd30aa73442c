/**
 * Beside floats, `is` and `=:=` only compute and compare. Where nothing else gives an operand its
 * value, as in `p(X) :- q(Y), Y is X+1.`, the goal is an equation after all. Solving it for a float
 * is then an error of the run.
 */
import { descendEach, type Recursion, recurse } from "@nonmono/base/internal";
import type { Comparison, Goal, Operation, Term } from "@nonmono/syntax";
import { rewriteTerm } from "@nonmono/syntax/internal";
import { boundBy } from "../modes/binding.js";
import { flatten, isJunction } from "./junctions.js";

const SOLVABLE: Partial<Record<Operation["operator"], Operation["operator"]>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
};

const NONE: ReadonlySet<string> = new Set();

export function solvingBackwards(body: readonly Goal[]): Goal[] {
  return recurse(conjunction(body, NONE));
}

function* conjunction(body: readonly Goal[], given: ReadonlySet<string>): Recursion<Goal[]> {
  const goals = flatten(body, "and");
  const bindings = (each: readonly Goal[]): Set<string> => boundBy(each, given, NONE);
  let bound = bindings(literalsIn(goals));
  for (let isGrowing = true; isGrowing; ) {
    isGrowing = false;
    for (const [at, goal] of goals.entries()) {
      const equation = goal.kind === "comparison" && asEquation(goal);
      if (!equation || boundBy([equation], bound, NONE).size === bound.size) continue;
      goals[at] = equation;
      bound = bindings(literalsIn(goals));
      isGrowing = true;
    }
  }
  return yield* descendEach(goals, function* (goal): Recursion<Goal> {
    if (goal.kind !== "or") return goal;
    const outside = bindings(literalsIn(goals.filter((other) => other !== goal)));
    const branches = yield* descendEach(goal.goals, (branch) => conjunction([branch], outside));
    const asGoal = (each: Goal[]): Goal =>
      each.length === 1 ? each[0] : { kind: "and", goals: each, place: goal.place };
    return { ...goal, goals: branches.map(asGoal) };
  });
}

/** Those inside a junction count as equations, which they will be wherever that helps. */
function literalsIn(goals: readonly Goal[]): Goal[] {
  const all = [...goals];
  for (const goal of all) {
    for (const each of isJunction(goal) ? goal.goals : []) {
      all.push((each.kind === "comparison" && asEquation(each)) || each);
    }
  }
  return all.filter((goal) => !isJunction(goal));
}

/** `=:=` has become `X <= Y <= X`. */
function asEquation({ left, guards, place }: Comparison): Comparison | undefined {
  const [{ comparator, term }] = guards;
  if (guards.length === 1 && comparator !== "=") return undefined;
  return {
    kind: "comparison",
    left: solvable(left),
    guards: [{ comparator: "=", term: solvable(term) }],
    place,
  };
}

function solvable(root: Term): Term {
  return rewriteTerm(root, (term) =>
    term.kind === "operation"
      ? { ...term, operator: SOLVABLE[term.operator] ?? term.operator }
      : term,
  );
}
