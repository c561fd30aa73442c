/** Proof trees: Definitions 2.1 and 2.2. */
import type { Term } from "@nonmono/syntax";
import { descendEach, evaluate, type Recursion } from "../recursion.js";
import type { ApplicationRule } from "./system.js";

/** Without a step, it is an assumption. */
export interface ProofTree<Axiom> {
  readonly conclusion: Term;
  readonly step?: Step<Axiom>;
}

/** The application of an axiom at the root of a proof tree. */
export interface Step<Axiom> {
  readonly rule: ApplicationRule<Axiom>;
  readonly axiom: Axiom;
  readonly premises: readonly ProofTree<Axiom>[];
}

/** A leaf to which no axiom is applied yet. */
export interface Assumption {
  readonly expression: Term;
  /** From the root: at each step, the index of a premise. */
  readonly path: readonly number[];
}

export interface Visit<Axiom> {
  readonly tree: ProofTree<Axiom>;
  readonly depth: number;
  readonly index: number;
  readonly parent?: Visit<Axiom>;
}

/** Every subtree, each before its premises. */
export function subtrees<Axiom>(root: ProofTree<Axiom>): Visit<Axiom>[] {
  const visits: Visit<Axiom>[] = [];
  const pending: Visit<Axiom>[] = [{ tree: root, depth: 0, index: 0 }];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    visits.push(parent);
    const premises = parent.tree.step?.premises ?? [];
    for (let index = premises.length - 1; index >= 0; index--) {
      pending.push({ tree: premises[index], depth: parent.depth + 1, index, parent });
    }
  }
  return visits;
}

export function pathOf<Axiom>(visit: Visit<Axiom>): number[] {
  const path: number[] = [];
  for (let at = visit; at.parent; at = at.parent) path.push(at.index);
  return path.reverse();
}

export function conclusionsOf<Axiom>(tree: ProofTree<Axiom>): Term[] {
  return subtrees(tree).map((visit) => visit.tree.conclusion);
}

/** From left to right. A proof is a proof tree that has none. */
export function assumptions<Axiom>(root: ProofTree<Axiom>): Assumption[] {
  return subtrees(root)
    .filter(({ tree }) => !tree.step)
    .map((visit) => ({ expression: visit.tree.conclusion, path: pathOf(visit) }));
}

/** Whether each step is an application of its rule. */
export function isProofTree<Axiom>(root: ProofTree<Axiom>): boolean {
  return subtrees(root).every(({ tree }) => isApplication(tree));
}

export function isApplication<Axiom>({ conclusion, step }: ProofTree<Axiom>): boolean {
  if (!step) return true;
  const premises = step.premises.map((premise) => premise.conclusion);
  return step.rule.relates(conclusion, step.axiom, premises);
}

/** Computes a result for each subtree from the results for its premises. */
export function foldProofTree<Axiom, Result>(
  root: ProofTree<Axiom>,
  combine: (tree: ProofTree<Axiom>, premises: Result[]) => Result,
): Result {
  function* fold(tree: ProofTree<Axiom>): Recursion<Result> {
    return combine(tree, yield* descendEach(tree.step?.premises ?? [], fold));
  }
  return evaluate(fold(root));
}
