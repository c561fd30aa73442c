/** Where a clause or a query has heads and goals, as opposed to data. */
import type { Term } from "../tree.js";

const POSITIONS: readonly (readonly [positions: readonly number[], signatures: string])[] = [
  [[0, 1], ":-/2 -->/2 ,/2 ;/2 |/2 ->/2 *->/2 =>/2 forall/2"],
  [[0], ":-/1 ?-/1 {}/1 \\+/1 not/1 tnot/1 once/1 ignore/1 assertion/1 phrase/2 phrase/3"],
  [
    [0],
    "call/1 call/2 call/3 call/4 call/5 call/6 call/7 call/8 initialization/1 initialization/2",
  ],
  [[1], ":/2 ^/2 >>/2 freeze/2 findall/3 findall/4 bagof/3 setof/3 aggregate/3 aggregate_all/3"],
  [[0, 2], "catch/3"],
];

const GOAL_ARGUMENTS: ReadonlyMap<string, readonly number[]> = /* @__PURE__ */ new Map(
  POSITIONS.flatMap(([positions, signatures]) =>
    signatures.split(" ").map((signature) => [signature, positions] as const),
  ),
);

/** Changes the root, and then each goal within it. */
export function mapGoals(root: Term, change: (goal: Term) => Term): Term {
  // Each task replaces one element of an array of arguments.
  const result = [root];
  const tasks = [{ args: result, index: 0 }];
  for (let task = tasks.pop(); task; task = tasks.pop()) {
    const goal = change(task.args[task.index]);
    if (goal.kind !== "function") continue;
    const args = [...goal.args];
    task.args[task.index] = { ...goal, args };
    for (const index of GOAL_ARGUMENTS.get(`${goal.name}/${args.length}`) ?? []) {
      tasks.push({ args, index });
    }
  }
  return result[0];
}
