/** The conjunctions that a body with disjunctions stands for. */

import { descendEach, type Recursion } from "@nonmono/base/internal";
import type { Goal, Place, Variable } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import { branchesOf, flatten } from "./junctions.js";
import type { Sharing } from "./sharing.js";

/** A goal of a body, with the variables that it shares. Several conjunctions may have it. */
export interface Part {
  readonly goal: Goal;
  readonly shared: readonly Variable[];
}

const MOST_LITERALS = 2_000_000;

/** One for each branch, where the body is a disjunction as a whole. Those inside stay as they are. */
export function branchesAsParts(
  goals: readonly Goal[],
  outside: readonly Variable[],
  sharing: Sharing,
): Part[][] {
  return branchesOf(goals).map((branch) => partsIn(branch, outside, sharing));
}

/** The disjunctive normal form. */
export function* multipliedOut(
  goals: readonly Goal[],
  outside: readonly Variable[],
  sharing: Sharing,
): Recursion<Part[][]> {
  let rows: Part[][] = [[]];
  for (const part of partsIn(flatten(goals, "and"), outside, sharing)) {
    if (part.goal.kind !== "or") {
      for (const row of rows) row.push(part);
      continue;
    }
    const branches = yield* descendEach(flatten([part.goal], "or"), (branch) =>
      multipliedOut([branch], part.shared, sharing),
    );
    const factor = branches.flat();
    rows = rows.flatMap((row) => factor.map((more) => [...row, ...more]));
  }
  return rows;
}

function partsIn(goals: readonly Goal[], outside: readonly Variable[], sharing: Sharing): Part[] {
  const isFlat = goals.every(({ kind }) => kind === "atom" || kind === "comparison");
  const shared = isFlat ? [] : sharing.shared(goals, outside);
  const isGlobal = ({ name }: Variable): boolean => outside.some((each) => each.name === name);
  return goals.map((goal, index) => {
    const variables = shared[index] ?? [];
    return { goal, shared: hasElements(goal) ? variables.filter(isGlobal) : variables };
  });
}

/** Two of clingo's aggregates share no local variable, even if they call it the same. */
function hasElements(goal: Goal): boolean {
  const { kind } = goal.kind === "not" ? goal.goal : goal;
  return kind === "aggregate" || kind === "cardinality" || kind === "conditional";
}

/** Counts the literals that one of the user's rules turns into, and refuses too many. */
export class Expansion {
  #literals = 0;

  add(literals: number, place: Place | undefined): void {
    this.#literals += literals;
    if (this.#literals <= MOST_LITERALS) return;
    const message = `this goal stands for normal rules of more than ${MOST_LITERALS} literals`;
    throw programError("too-large", message, place, "give some part a predicate of its own");
  }
}
