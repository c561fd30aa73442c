import type { Exception, Goal, Implication, Rule } from "@nonmono/syntax";

/** What the goals assume, without what these premises assume in turn. */
export function premisesIn(goals: readonly Goal[]): (Rule | Exception)[] {
  const implications: Implication[] = [];
  const pending = [...goals];
  for (let goal = pending.pop(); goal; goal = pending.pop()) {
    if ("goals" in goal) for (const each of goal.goals) pending.push(each);
    if ("goal" in goal) pending.push(goal.goal);
    if (goal.kind === "implication") implications.push(goal);
  }
  return implications.flatMap(({ premises }) => premises);
}
