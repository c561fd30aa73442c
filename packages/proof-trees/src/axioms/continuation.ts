/** One-step continuations (Definitions 3.3 and 3.7), and the most general trees that they build. */
import type { Options, Results, Search } from "@nonmono/core";
import { results } from "@nonmono/core/internal";
import { build } from "@nonmono/syntax";
import { substituteAll } from "@nonmono/unify/internal";
import {
  conclusionsOf,
  foldProofTree,
  isApplication,
  type ProofTree,
  subtrees,
} from "./proof-tree.js";
import { type Occurrence, occurrences } from "./similarity.js";
import { type Application, type AxiomSystem, freshFor, isEigenvariable } from "./system.js";

/**
 * The maximal one-step continuations that select the assumption at the path. In a regular system
 * there is at most one for each axiom and rule, and it is the canonical continuation.
 */
export function continuations<Axiom>(
  system: AxiomSystem<Axiom>,
  tree: ProofTree<Axiom>,
  path: readonly number[],
  options: Options = {},
): Results<ProofTree<Axiom>> {
  return results(function* ({ meter }) {
    for (const next of interleave(byEachAxiom(system, tree, path))) {
      meter.tick(weightOf(next));
      yield next;
    }
  }, options);
}

/** The work of making a tree, or of a pause, in the meter's units. */
export function weightOf<Axiom>(tree: ProofTree<Axiom> | undefined): number {
  return 100 * (tree ? subtrees(tree).length : 1);
}

export function byEachAxiom<Axiom>(
  { rules, axioms }: AxiomSystem<Axiom>,
  tree: ProofTree<Axiom>,
  path: readonly number[],
): Search<ProofTree<Axiom>>[] {
  return axioms.flatMap((axiom) => rules.map((rule) => continueAt(tree, { path, axiom, rule })));
}

/** Takes from each search in turn, since any may be endless. The caller may add to the queue. */
export function* interleave<Item>(queue: Search<Item>[]): Search<Item> {
  while (queue.length > 0) {
    for (const search of queue.splice(0)) {
      const step = search.next();
      if (!step.done) queue.push(search);
      yield step.value ?? undefined;
    }
  }
}

export function* continueAt<Axiom>(
  tree: ProofTree<Axiom>,
  occurrence: Occurrence<Axiom>,
): Search<ProofTree<Axiom>> {
  const { path, axiom, rule } = occurrence;
  const selected = path.reduce<ProofTree<Axiom> | undefined>(
    (at, index) => at?.step?.premises[index],
    tree,
  );
  if (!selected || selected.step) return;
  const fresh = freshFor(conclusionsOf(tree));
  for (const application of rule.resolve(selected.conclusion, axiom, fresh)) {
    yield application && applied(tree, occurrence, application);
  }
}

/**
 * The continuation, if it is a proof tree. The substitution may break a step below: it may carry an
 * eigenvariable out of its scope, and a rule need not be closed under substitution.
 */
function applied<Axiom>(
  root: ProofTree<Axiom>,
  { path, axiom, rule }: Occurrence<Axiom>,
  { substitution, premises }: Application,
): ProofTree<Axiom> | undefined {
  if ([...substitution.keys()].some(isEigenvariable)) return undefined;
  const before = conclusionsOf(root);
  const after = substituteAll(before, substitution);
  const instances = new Map(before.map((term, index) => [term, after[index]]));

  let isBroken = false;
  const instance = foldProofTree<Axiom, ProofTree<Axiom>>(root, (tree, below) => {
    const conclusion = instances.get(tree.conclusion) ?? tree.conclusion;
    const isSame = below.every((each, index) => each === tree.step?.premises[index]);
    if (isSame && conclusion === tree.conclusion) return tree;
    const changed = { conclusion, step: tree.step && { ...tree.step, premises: below } };
    isBroken ||= !isApplication(changed);
    return changed;
  });
  if (isBroken) return undefined;

  const branch = [instance];
  for (const index of path) branch.push(branch[branch.length - 1].step?.premises[index] ?? root);
  const step = { rule, axiom, premises: premises.map((conclusion) => ({ conclusion })) };
  return path.reduceRight<ProofTree<Axiom>>(
    (grown, index, depth) => {
      const { conclusion, step } = branch[depth];
      return { conclusion, step: step && { ...step, premises: step.premises.with(index, grown) } };
    },
    { conclusion: branch[path.length].conclusion, step },
  );
}

/**
 * The maximal trees among those similar to the given one. In a regular system there is exactly one,
 * the most general proof tree of Definition 3.5.
 */
export function maximalTrees<Axiom>(
  tree: ProofTree<Axiom>,
  options: Options = {},
): Results<ProofTree<Axiom>> {
  const steps = occurrences(tree);
  return results(function* ({ meter }) {
    const queue: Search<ProofTree<Axiom>>[] = [];
    function* replay(from: ProofTree<Axiom>, done: number): Search<ProofTree<Axiom>> {
      if (done === steps.length) return yield from;
      for (const next of continueAt(from, steps[done])) {
        if (next) queue.push(replay(next, done + 1));
        meter.charge(weightOf(next));
        yield;
      }
    }
    queue.push(replay({ conclusion: build.variable("_0") }, 0));
    for (const found of interleave(queue)) {
      if (meter.tick() || found) yield found;
    }
  }, options);
}
