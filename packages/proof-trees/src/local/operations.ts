/**
 * The operations on trees of sections 3 and 4.2. None looks at a program. Each throws a `LimitError`
 * at a limit of the budget, in which a node counts as an atom.
 */
import type { Options } from "@nonmono/core";
import { choices, descend, descendEach, evaluate, type Recursion } from "../recursion.js";
import { and, depthOf, exists, leaf, type Tree } from "./goal.js";

/** T₁ ∘ T₂, Definition 3.1: the left compositions, the right ones and the parallel ones. */
export function andCompositions<Constraint>(
  first: Tree<Constraint>,
  second: Tree<Constraint>,
  options?: Options,
): Tree<Constraint>[] {
  return evaluate(compose([first, second]), options);
}

type Pair<Constraint> = readonly [Tree<Constraint>, Tree<Constraint>];

function* compose<Constraint>([first, second]: Pair<Constraint>): Recursion<Tree<Constraint>[]> {
  const goal = and([first.goal, second.goal]);
  const left = first.children.map((child): Pair<Constraint> => [child, second]);
  const right = second.children.map((child): Pair<Constraint> => [first, child]);
  const parallel = first.children.flatMap((one) =>
    second.children.map((other): Pair<Constraint> => [one, other]),
  );
  if (left.length + right.length === 0) return [leaf(goal)];

  const trees: Tree<Constraint>[] = [];
  for (const pairs of [left, right, parallel].filter(({ length }) => length > 0)) {
    for (const children of choices(yield* descendEach(pairs, compose))) {
      yield { nodes: 1 };
      trees.push({ goal, children });
    }
  }
  return trees;
}

/** T₁ ⊗ … ⊗ Tₙ, Definition 3.2. With a single node G among them, it is the instantiation G * T. */
export function crossProduct<Constraint>(
  trees: readonly Tree<Constraint>[],
  options?: Options,
): Tree<Constraint> {
  return evaluate(product(trees), options);
}

export function* product<Constraint>(
  trees: readonly Tree<Constraint>[],
): Recursion<Tree<Constraint>> {
  yield { nodes: 1 };
  const goal = and(trees.map((tree) => tree.goal));
  if (trees.every(({ children }) => children.length === 0)) return leaf(goal);
  const factors = trees.map((tree) => (tree.children.length === 0 ? [tree] : tree.children));
  return { goal, children: yield* descendEach(choices(factors), product) };
}

/** ∃y T */
export function quantifyTree<Constraint>(
  variables: readonly string[],
  tree: Tree<Constraint>,
  options?: Options,
): Tree<Constraint> {
  return evaluate(quantify(variables, tree), options);
}

export function* quantify<Constraint>(
  variables: readonly string[],
  { goal, children }: Tree<Constraint>,
): Recursion<Tree<Constraint>> {
  return {
    goal: exists(variables, goal),
    children: yield* descendEach(children, (child) => quantify(variables, child)),
  };
}

/** N(T): from the parallel tree of a goal, that of its negation. It has a single branch. */
export function negateTree<Constraint>(
  tree: Tree<Constraint>,
  options?: Options,
): Tree<Constraint> {
  return evaluate(negate(tree), options);
}

export function* negate<Constraint>(tree: Tree<Constraint>): Recursion<Tree<Constraint>> {
  let branch = leaf<Constraint>({ kind: "not", tree });
  for (let depth = depthOf(tree) - 1; depth >= 0; depth--) {
    branch = { goal: { kind: "not", tree: yield* descend(cut(tree, depth)) }, children: [branch] };
  }
  return branch;
}

function* cut<Constraint>(
  { goal, children }: Tree<Constraint>,
  depth: number,
): Recursion<Tree<Constraint>> {
  yield { nodes: 1 };
  if (depth === 0) return leaf(goal);
  return { goal, children: yield* descendEach(children, (child) => cut(child, depth - 1)) };
}
