/**
 * Trees for looking at. They grow as Definition 2.3 allows, but leave out the clauses that cannot
 * apply, and stop wherever the outcome is known. So a tree of a given depth has the answers and the
 * status of the whole one, and a fraction of its size.
 */

import { type Limit, LimitError, type Options, type Task } from "@nonmono/core";
import { finish } from "@nonmono/core/internal";
import { descend, evaluating, type Recursion } from "../recursion.js";
import type { LocalGoal, LocalProgram, Tree } from "./goal.js";
import { type ComputationRule, Grower } from "./grower.js";
import { readGoal, rootContext } from "./status.js";

/** How a tree grows, and how far. */
export interface SearchTreeOptions<Constraint> extends Options {
  /** The default is `leftmost`. */
  readonly rule?: ComputationRule<Constraint>;
  /** The most steps on a branch, those within subsidiary trees included. The default is 20. */
  readonly depth?: number;
}

/** What `searchTree` gives. */
export interface SearchTree<Constraint> {
  readonly tree: Tree<Constraint>;
  /** The limit that left the tree smaller than its depth allows. A node counts as an atom. */
  readonly stopped?: Limit;
}

const DEFAULT_DEPTH = 20;

/** The tree of a goal, without the branches that cannot matter to its answers and status. */
export function searchTree<Constraint, Store>(
  program: LocalProgram<Constraint, Store>,
  goal: LocalGoal<Constraint>,
  options: SearchTreeOptions<Constraint> = {},
): SearchTree<Constraint> {
  return finish(growSearchTree(program, goal, options));
}

export function* growSearchTree<Constraint, Store>(
  program: LocalProgram<Constraint, Store>,
  goal: LocalGoal<Constraint>,
  options: SearchTreeOptions<Constraint>,
): Task<SearchTree<Constraint>> {
  const { rule = "leftmost", depth = DEFAULT_DEPTH } = options;
  const grower = new Grower(program, rule);
  const context = rootContext(program.domain, goal);

  // The main tree grows in place, level by level, so that a limit leaves a tree behind.
  interface Growing extends Tree<Constraint> {
    children: Growing[];
  }
  const tree: Growing = { goal, children: [] };
  function* grow(): Recursion<void> {
    let level = [tree];
    for (let steps = 0; steps < depth && level.length > 0; steps++) {
      for (const node of level) {
        const reading = yield* descend(readGoal(program.domain, node.goal, context));
        const goals = yield* descend(grower.step(node.goal, reading, true));
        node.children = (goals ?? []).map((each) => ({ goal: each, children: [] }));
      }
      level = level.flatMap(({ children }) => children);
    }
  }

  try {
    yield* evaluating(grow(), options);
    return { tree };
  } catch (error) {
    if (error instanceof LimitError) return { tree, stopped: error.limit };
    throw error;
  }
}
