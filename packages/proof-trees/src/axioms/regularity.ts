/**
 * Definition 3.6, checked on the trees up to a size.
 *
 * Suppose that each smaller tree has a most general one. Then a tree with one more step is an
 * instance of a maximal continuation of such a tree. So its class has a most general tree unless
 * one axiom and rule give two maximal continuations, and those two are the witness.
 */
import type { Meter, Options, Search, Task } from "@nonmono/core";
import { compute } from "@nonmono/core/internal";
import { build } from "@nonmono/syntax";
import { byEachAxiom, weightOf } from "./continuation.js";
import { assumptions, type ProofTree } from "./proof-tree.js";
import { isInstance, occurrences } from "./similarity.js";
import type { AxiomSystem } from "./system.js";

/** Two similar proof trees of which no third has both as instances. */
export type Witness<Axiom> = readonly [ProofTree<Axiom>, ProofTree<Axiom>];

/**
 * A witness that the system is not regular, or `undefined` where its trees of at most `size` steps
 * form a regular search space. Throws a `LimitError` at a limit of the budget.
 */
export function irregularity<Axiom>(
  system: AxiomSystem<Axiom>,
  size: number,
  options: Options = {},
): Witness<Axiom> | undefined {
  return compute(({ meter }) => findWitness(system, size, meter), options).value;
}

function* findWitness<Axiom>(
  system: AxiomSystem<Axiom>,
  size: number,
  meter: Meter,
): Task<Witness<Axiom> | undefined> {
  let level: ProofTree<Axiom>[] = [{ conclusion: build.variable("_0") }];
  for (let steps = 0; steps < size && level.length > 0; steps++) {
    const next: ProofTree<Axiom>[] = [];
    for (const tree of level) {
      // Steps are added from left to right, so that each class is met once.
      const last = occurrences(tree).at(-1)?.path;
      const open = assumptions(tree).filter(({ path }) => !last || follows(path, last));
      for (const search of open.flatMap(({ path }) => byEachAxiom(system, tree, path))) {
        const [first, second] = yield* incomparable(search, meter);
        if (first && second) return [first, second];
        if (first) next.push(first);
      }
    }
    meter.grow(next.length);
    level = next;
  }
  return undefined;
}

function follows(path: readonly number[], other: readonly number[]): boolean {
  const fork = other.findIndex((index, depth) => index !== path[depth]);
  return fork < 0 || path[fork] > other[fork];
}

/** The first tree, and the first that is no instance of it, as far as they exist. */
function* incomparable<Axiom>(
  search: Search<ProofTree<Axiom>>,
  meter: Meter,
): Task<ProofTree<Axiom>[]> {
  let first: ProofTree<Axiom> | undefined;
  for (const tree of search) {
    if (meter.tick(weightOf(tree))) yield;
    if (first && tree && !isInstance(tree, first)) return [first, tree];
    first ??= tree;
  }
  return first ? [first] : [];
}
