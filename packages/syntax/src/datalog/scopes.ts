/**
 * Where a variable of a datalog rule belongs.
 *
 * The variables of an assumed rule are its own. Those of an aggregate's goal or of an exception are
 * local, unless the same name is exposed around it. Every `_` is local.
 */
import { ANONYMOUS } from "../analysis/anonymous.js";
import { rewriteGoal, termsOf } from "../rewrite.js";
import { variablesIn } from "../terms.js";
import type { Goal, Term, Variable } from "../tree.js";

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
  const inGoal = (root: Goal): Variable[] => {
    let goal = root;
    while (goal.kind === "implication") goal = goal.goal;
    if (goal.kind === "not") return [];
    if (goal.kind === "and") return answeredVariables(goal.goals);
    if (goal.kind !== "or") return exposedVariables([goal]);
    const [first = [], ...others] = goal.goals.map(inGoal);
    return first.filter(({ name }) =>
      others.every((each) => each.some((other) => other.name === name)),
    );
  };
  return distinctVariables(goals.flatMap(inGoal));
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

/** For each goal of a conjunction, its variables that the outside has too, or another goal where one of the two exposes them. */
export function sharedVariables(
  goals: readonly Goal[],
  outside: readonly Variable[],
): Variable[][] {
  const open = goals.map((goal) => openVariables([goal]));
  const exposed = new Set(exposedVariables(goals).map(({ name }) => name));
  const mentions = new Map(outside.map(({ name }) => [name, 2]));
  for (const { name } of open.flat()) {
    if (exposed.has(name)) mentions.set(name, (mentions.get(name) ?? 0) + 1);
  }
  return open.map((variables) => variables.filter(({ name }) => (mentions.get(name) ?? 0) > 1));
}

function collect(goals: readonly Goal[], withLocals: boolean): Variable[] {
  const terms: Term[] = [];
  const pending = goals.toReversed();
  for (let goal = pending.pop(); goal; goal = pending.pop()) {
    if (goal.kind === "not") pending.push(goal.goal);
    else if (goal.kind === "and" || goal.kind === "or") {
      for (const each of goal.goals.toReversed()) pending.push(each);
    } else if (goal.kind === "implication") {
      pending.push(goal.goal);
      for (const premise of goal.premises) {
        if (withLocals && premise.kind === "exception") terms.push(...premise.atom.args);
      }
    } else if (goal.kind === "grouping") {
      terms.push(...goal.by, ...goal.summaries.map(({ result }) => result));
      if (!withLocals) continue;
      terms.push(...goal.summaries.flatMap(({ term }) => term ?? []));
      pending.push(goal.goal);
    } else {
      terms.push(...termsOf<Goal>(goal, rewriteGoal));
    }
  }
  return distinctVariables(variablesIn(terms));
}
