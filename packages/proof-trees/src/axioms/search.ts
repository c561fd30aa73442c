/** The search of section 3.2: breadth first, through the continuations of one selected assumption. */
import { LimitError, type Options, type Results, type Search } from "@nonmono/core";
import { results } from "@nonmono/core/internal";
import type { Term } from "@nonmono/syntax";
import { variablesOf } from "@nonmono/unify";
import { freshNames, nameAnonymous } from "@nonmono/unify/internal";
import { byEachAxiom, interleave, weightOf } from "./continuation.js";
import { type Assumption, assumptions, type ProofTree } from "./proof-tree.js";
import type { AxiomSystem } from "./system.js";

/** Picks one of a tree's assumptions, which come from left to right. There is always one. */
export type SelectionFunction = (assumptions: readonly Assumption[]) => Assumption;

/** The options of `proofs`. */
export interface ProofOptions extends Options {
  /** By default the assumption nearest to the root, which is fair. */
  readonly select?: SelectionFunction;
}

/** The trees that a search may make, where the budget names no number of atoms. */
const MOST_TREES = 200_000;

const nearest: SelectionFunction = (open) =>
  open.reduce((best, each) => (each.path.length < best.path.length ? each : best));

/**
 * The proofs of instances of the goal. Where an axiom has several maximal applications, the search
 * backtracks over them. The budget's depth bounds the height of a tree, and its atoms their number.
 */
export function proofs<Axiom>(
  system: AxiomSystem<Axiom>,
  goal: Term,
  options: ProofOptions = {},
): Results<ProofTree<Axiom>> {
  const { select = nearest, budget = {} } = options;
  const [conclusion] = nameAnonymous([goal], freshNames(variablesOf([goal])));
  return results(
    function* ({ meter }): Search<ProofTree<Axiom>> {
      let isCutOff = false;
      const queue = byEachAxiom(system, { conclusion }, []);
      for (const tree of interleave(queue)) {
        if (meter.tick(weightOf(tree))) yield;
        if (!tree) continue;
        meter.grow();
        const open = assumptions(tree);
        if (open.length === 0) {
          yield tree;
          continue;
        }
        const { path } = select(open);
        if (path.length >= (budget.depth ?? Infinity)) isCutOff = true;
        else for (const search of byEachAxiom(system, tree, path)) queue.push(search);
      }
      if (isCutOff) throw new LimitError("depth");
    },
    { ...options, budget: { ...budget, atoms: budget.atoms ?? MOST_TREES } },
  );
}
