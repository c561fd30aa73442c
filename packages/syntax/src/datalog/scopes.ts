/**
 * Where a variable of a datalog rule belongs.
 *
 * The variables of an assumed rule are its own. Those of an aggregate's goal or of an exception are
 * local, unless the same name is exposed around it. Every `_` is local.
 */

import { descendEach, type Recursion, recurse } from "@nonmono/base/internal";
import { rewriteGoal, termsOf } from "../rewrite.js";
import { ANONYMOUS, variablesIn } from "../terms.js";
import type { Goal, Term, Variable } from "../tree.js";

/** One level of a goal. */
export interface Parts {
  readonly exposed: readonly Term[];
  readonly local: readonly Term[];
  /** Those of a grouping are local too. */
  readonly goals: readonly Goal[];
}

export function partsOf(goal: Goal): Parts {
  switch (goal.kind) {
    case "not":
      return { exposed: [], local: [], goals: [goal.goal] };
    case "and":
    case "or":
      return { exposed: [], local: [], goals: goal.goals };
    case "implication": {
      const local = goal.premises.flatMap((each) => (each.kind === "rule" ? [] : each.atom.args));
      return { exposed: [], local, goals: [goal.goal] };
    }
    case "grouping":
      return {
        exposed: [...goal.by, ...goal.summaries.map(({ result }) => result)],
        local: goal.summaries.flatMap(({ term }) => term ?? []),
        goals: [goal.goal],
      };
    default:
      return { exposed: termsOf<Goal>(goal, rewriteGoal), local: [], goals: [] };
  }
}

/** The variables that the goals show to their surroundings. */
export function exposedVariables(goals: readonly Goal[]): Variable[] {
  return collect(goals, false);
}

/** These and all others that the goals share with surroundings that have them too. */
export function openVariables(goals: readonly Goal[]): Variable[] {
  return collect(goals, true);
}

/** The exposed variables that every answer gives a value: none that only a negation or some branch has. */
export function answeredVariables(goals: readonly Goal[]): Variable[] {
  return recurse(answered(goals));
}

function* answered(goals: readonly Goal[]): Recursion<Variable[]> {
  const found: Variable[][] = [];
  const pending = goals.toReversed();
  for (let goal = pending.pop(); goal; goal = pending.pop()) {
    if (goal.kind === "and" || goal.kind === "implication") {
      for (const each of partsOf(goal).goals.toReversed()) pending.push(each);
    } else if (goal.kind === "or") {
      const [first = [], ...others] = yield* descendEach(goal.goals, (each) => answered([each]));
      const names = others.map((variables) => new Set(variables.map(({ name }) => name)));
      found.push(first.filter(({ name }) => names.every((each) => each.has(name))));
    } else if (goal.kind !== "not") {
      found.push(exposedVariables([goal]));
    }
  }
  return distinctVariables(found.flat());
}

/** The variables whose values a query reports. One that only a negated atom has makes it unsafe. */
export function reportedVariables(goals: readonly Goal[]): Variable[] {
  const negations = goals.filter((goal) => goal.kind === "not" && goal.goal.kind === "atom");
  const wanted = [...answeredVariables(goals), ...exposedVariables(negations)];
  const names = new Set(wanted.map(({ name }) => name));
  return exposedVariables(goals)
    .filter(({ name }) => names.has(name) && !name.startsWith("_"))
    .sort((a, b) => (a.place?.start ?? 0) - (b.place?.start ?? 0));
}

/** Each name once, in the order of the text, and without `_`. */
export function distinctVariables(variables: readonly Variable[]): Variable[] {
  const byName = new Map<string, Variable>();
  for (const variable of variables) {
    if (variable.name !== ANONYMOUS && !byName.has(variable.name)) {
      byName.set(variable.name, variable);
    }
  }
  return [...byName.values()];
}

function collect(goals: readonly Goal[], withLocals: boolean): Variable[] {
  const terms: (readonly Term[])[] = [];
  const pending = goals.toReversed();
  for (let goal = pending.pop(); goal; goal = pending.pop()) {
    const parts = partsOf(goal);
    terms.push(parts.exposed);
    if (withLocals) terms.push(parts.local);
    else if (goal.kind === "grouping") continue;
    for (const each of parts.goals.toReversed()) pending.push(each);
  }
  return distinctVariables(variablesIn(terms.flat()));
}
