/**
 * Most general unifiers in almost linear time, after Huet.
 *
 * The first pass merges nodes into classes of equal terms. Two classes are merged before their
 * arguments are compared, so no pair is compared twice. A class that holds a term other than a
 * variable has such a term as its representative. The second pass reads the terms off the classes,
 * and a cycle among them is the occurs check's failure.
 */
import type { Term, Variable } from "@nonmono/syntax";
import { argumentsOf } from "@nonmono/syntax/internal";
import type { Substitution } from "./substitution.js";
import { sameSymbol, withArguments } from "./terms.js";

export type Pair = readonly [Term, Term];

/** How ready a variable is to be bound. Of two variables, the readier is bound to the other. */
export type Readiness = (name: string) => number;

/** The readiness of a variable that counts as a constant. */
export const RIGID = -1;

/** An idempotent most general unifier of all the pairs. `_` must have been named. */
export function unifier(
  pairs: readonly Pair[],
  readiness: Readiness = () => 0,
): Substitution | undefined {
  const classes = new Classes();
  const bound: Variable[] = [];
  const rank = (term: Term): number => (term.kind === "variable" ? readiness(term.name) : RIGID);
  const pending = pairs.toReversed();
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    let [left, right] = [classes.find(pair[0]), classes.find(pair[1])];
    if (keyOf(left) === keyOf(right)) continue;
    if (rank(right) > rank(left)) [left, right] = [right, left];
    if (left.kind === "variable" && rank(left) !== RIGID) bound.push(left);
    else if (!sameSymbol(left, right)) return undefined;
    classes.merge(left, right);
    const [lefts, rights] = [argumentsOf(left), argumentsOf(right)];
    for (let index = lefts.length - 1; index >= 0; index--) {
      pending.push([lefts[index], rights[index]]);
    }
  }
  return readOff(bound, classes);
}

function keyOf(term: Term): string | Term {
  return term.kind === "variable" ? term.name : term;
}

class Classes {
  readonly #parents = new Map<string | Term, Term>();

  find(term: Term): Term {
    let node = term;
    for (;;) {
      const parent = this.#parents.get(keyOf(node));
      if (!parent) return node;
      const grandparent = this.#parents.get(keyOf(parent));
      if (!grandparent) return parent;
      this.merge(node, grandparent);
      node = grandparent;
    }
  }

  merge(child: Term, parent: Term): void {
    this.#parents.set(keyOf(child), parent);
  }
}

function readOff(bound: readonly Variable[], classes: Classes): Substitution | undefined {
  const done = new Map<Term, Term>();
  const entered = new Set<Term>();
  const path: { term: Term; args: Term[] }[] = [];
  const values: Term[] = [];
  while (values.length < bound.length) {
    const top = path.at(-1);
    const siblings = top ? argumentsOf(top.term) : bound;
    const built = top?.args ?? values;
    if (top && built.length === siblings.length) {
      done.set(top.term, withArguments(top.term, built));
      path.pop();
      continue;
    }
    const term = classes.find(siblings[built.length]);
    const known = argumentsOf(term).length === 0 ? term : done.get(term);
    if (known) {
      built.push(known);
      continue;
    }
    if (entered.has(term)) return undefined;
    entered.add(term);
    path.push({ term, args: [] });
  }
  return new Map(bound.map(({ name }, index) => [name, values[index]]));
}
