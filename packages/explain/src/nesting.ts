/** An explanation quotes each goal whole at every level of it, so it takes only nests that can be read. */

import { descendEach, type Recursion, recurse } from "@nonmono/base/internal";
import { DISJUNCTION, RANGE } from "@nonmono/rules/internal";
import type { Goal, Program } from "@nonmono/syntax";
import { packedOf, predicateOf, programError, subgoalsOf } from "@nonmono/syntax/internal";
import { isAuxiliary } from "./statements.js";

const MOST_DEPTH = 250;
const MOST_GOALS = 1_000_000;

/** Of a goal with each auxiliary predicate put back in its place. */
interface Extent {
  readonly depth: number;
  readonly goals: number;
}

const NOTHING: Extent = { depth: 0, goals: 0 };

/** The program has been lowered, which defines an inner goal before the one around it. */
export function expectQuotable(program: Program): void {
  if (program.dialect === "asp") return;
  const rules = packedOf(program).statements.filter((each) => each.kind === "rule");
  const defined = new Map<string, Extent>();
  for (const { head, body, place } of [
    ...rules.filter(isAuxiliary),
    ...rules.filter((rule) => !isAuxiliary(rule)),
  ]) {
    const name = head.kind === "atom" ? predicateOf(head) : "";
    const extent = recurse(extentOf(body, defined));
    if (name.startsWith(DISJUNCTION) || extent.depth > MOST_DEPTH || extent.goals > MOST_GOALS) {
      const message = "this goal is too large, or nested too deep, to be quoted in an explanation";
      throw programError("unsupported", message, place, "give some part a predicate of its own");
    }
    if (name.startsWith("#") && !name.startsWith(RANGE)) {
      defined.set(name, beside(defined.get(name) ?? NOTHING, extent));
    }
  }
}

function* extentOf(goals: readonly Goal[], defined: Map<string, Extent>): Recursion<Extent> {
  const extents = yield* descendEach(goals, function* (goal): Recursion<Extent> {
    if (goal.kind === "atom") return defined.get(predicateOf(goal)) ?? { depth: 0, goals: 1 };
    const inner = yield* extentOf(subgoalsOf(goal), defined);
    return { depth: inner.depth + 1, goals: inner.goals + 1 };
  });
  return extents.reduce(beside, NOTHING);
}

function beside(a: Extent, b: Extent): Extent {
  return { depth: Math.max(a.depth, b.depth), goals: a.goals + b.goals };
}
