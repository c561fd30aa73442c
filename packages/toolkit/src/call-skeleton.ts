import { build, type Goal, type Program, type Rule } from "@nonmono/syntax";
import { definedAtoms, predicateOf, termAsAtom } from "@nonmono/syntax/internal";

/** Prolog's predicates that call their arguments. A negative one needs all their solutions. */
const CONTROL: ReadonlyMap<string, "positive" | "negative"> = new Map([
  ...[",", ";", "->", "*->", "=>", "^", "call", "once", "ignore", "catch"].map(
    (name) => [name, "positive"] as const,
  ),
  ...["\\+", "not", "tnot", "findall", "bagof", "setof", "forall", "aggregate_all"].map(
    (name) => [name, "negative"] as const,
  ),
]);

/** Each clause with a goal for each call of one of the program's predicates, however it is nested. */
export function callSkeleton({ statements }: Program): Rule[] {
  const rules = statements.filter((statement) => statement.kind === "rule");
  const defined = new Set(rules.flatMap(definedAtoms).map(predicateOf));
  return rules.map((rule) => {
    const calls: Goal[] = [];
    const pending = rule.body.map((goal) => ({ goal, isNegative: false })).reverse();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { goal, isNegative } = next;
      if (goal.kind === "not") pending.push({ goal: goal.goal, isNegative: true });
      if (goal.kind !== "atom") continue;
      if (defined.has(predicateOf(goal))) calls.push(isNegative ? build.not(goal) : goal);
      else if (CONTROL.has(goal.name)) {
        const inner = goal.args.flatMap((arg) => termAsAtom(arg) ?? []).reverse();
        for (const each of inner)
          pending.push({
            goal: each,
            isNegative: isNegative || CONTROL.get(goal.name) === "negative",
          });
      }
    }
    return { ...rule, body: calls };
  });
}
