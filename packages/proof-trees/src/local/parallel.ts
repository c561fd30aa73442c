/** Parallel trees, sections 2.3 and 4.1: every step rewrites every subgoal of every leaf. */
import type { Options } from "@nonmono/core";
import { descend, descendEach, evaluate, type Recursion } from "../recursion.js";
import { type AndAtomic, type LocalGoal, type LocalProgram, leaf, type Tree } from "./goal.js";
import { consequents, Definitions } from "./step.js";

/**
 * Tⁿ(G). As in the paper, failed goals go on growing, so the tree is soon large. Throws a
 * `LimitError` at a limit of the budget, in which a node counts as an atom.
 */
export function parallelTree<Constraint, Store>(
  program: LocalProgram<Constraint, Store>,
  goal: LocalGoal<Constraint>,
  depth: number,
  options?: Options,
): Tree<Constraint> {
  const definitions = new Definitions(program);

  /** S(T), Definition 2.3, or `undefined` where the tree is not expandable. */
  function* extension({
    goal,
    children,
  }: Tree<Constraint>): Recursion<Tree<Constraint> | undefined> {
    if (children.length === 0) {
      const goals = yield* descend(consequents(goal, rewrite));
      yield { nodes: goals?.length ?? 0 };
      return goals && { goal, children: goals.map(leaf) };
    }
    const extended = yield* descendEach(children, extension);
    if (extended.every((each) => each === undefined)) return undefined;
    return { goal, children: extended.map((each, index) => each ?? children[index]) };
  }

  function* rewrite(
    subgoal: AndAtomic<Constraint>,
  ): Recursion<LocalGoal<Constraint>[] | undefined> {
    if (subgoal.kind === "atom") return yield* definitions.bodies(subgoal);
    const tree = yield* descend(extension(subgoal.tree));
    return tree && [{ kind: "not", tree }];
  }

  function* iterate(): Recursion<Tree<Constraint>> {
    let tree = leaf(goal);
    for (let level = 0; level < depth; level++) {
      const extended = yield* descend(extension(tree));
      if (!extended) break;
      tree = extended;
    }
    return tree;
  }

  return evaluate(iterate(), options);
}
