/** The predicate dependency graph, its strata, and the classes of program that it decides. */

import { type Components, componentsOfEdges, cycleThrough } from "@nonmono/base/internal";
import { checkProgram } from "../arguments.js";
import { type Program, packedOf } from "../program.js";
import { predicateOf, signatureOf, signatureText } from "../signature.js";
import type { Place } from "../source.js";
import type { Atom, Signature } from "../tree.js";
import { definedAtoms, readAtoms } from "./occurrences.js";

/** A rule for the predicate `from` reads the predicate `to`. Both index the graph's predicates. */
export interface Dependency {
  readonly from: number;
  readonly to: number;
  /** `aggregate` is a positive occurrence in an aggregate or a conditional literal. */
  readonly kind: "positive" | "negative" | "aggregate";
  readonly place?: Place;
}

/** Predicates, and edges that refer to them by position. */
export interface DependencyGraph {
  readonly predicates: readonly Signature[];
  /** One for each occurrence, so there may be several between two predicates. */
  readonly dependencies: readonly Dependency[];
}

/** Which predicates the rules for each predicate read, and how. */
export function dependencyGraph(program: Program): DependencyGraph {
  checkProgram(program);
  const { predicates, dependencies } = new PredicateGraph(program);
  return { predicates, dependencies };
}

/**
 * The predicates, each in the lowest stratum that it can have. Undefined where a cycle passes
 * through negation or an aggregate.
 */
export function strata(program: Program): Signature[][] | undefined {
  checkProgram(program);
  const graph = new PredicateGraph(program);
  if (graph.unstratifiedDependencies().length > 0) return undefined;
  const { count, componentOf } = graph.components;
  const levels = new Int32Array(count);
  for (const { from, to, kind } of graph.bottomUp()) {
    const level = levels[componentOf[to]] + (kind === "positive" ? 0 : 1);
    levels[componentOf[from]] = Math.max(levels[componentOf[from]], level);
  }
  const layers: Signature[][] = [];
  for (const [index, predicate] of graph.predicates.entries()) {
    const level = levels[componentOf[index]];
    layers[level] ??= [];
    layers[level].push(predicate);
  }
  return layers;
}

export class PredicateGraph implements DependencyGraph {
  readonly predicates: Signature[] = [];
  readonly dependencies: Dependency[] = [];
  readonly components: Components;
  readonly #indices = new Map<string, number>();

  constructor(program: Program) {
    const { statements, tables } = packedOf(program);
    for (const { signature } of tables) this.#add(signature);
    for (const statement of statements) {
      const heads = new Set(definedAtoms(statement).map((atom) => this.#add(signatureOf(atom))));
      for (const { atom, negative, within } of readAtoms(statement)) {
        const to = this.#add(signatureOf(atom));
        const kind = negative ? "negative" : within ? "aggregate" : "positive";
        const place = atom.place ?? statement.place;
        for (const from of heads) this.dependencies.push({ from, to, kind, place });
      }
    }
    this.components = this.#componentsOf(this.dependencies);
  }

  /** The index of the predicate of an atom of the program. */
  indexOf(atom: Atom): number {
    return this.#indices.get(predicateOf(atom)) ?? -1;
  }

  /** The components of the graph without its negative dependencies. */
  positiveComponents(): Components {
    return this.#componentsOf(this.dependencies.filter(({ kind }) => kind !== "negative"));
  }

  /** The dependencies that lie on a cycle without negation. */
  loopDependencies(): Dependency[] {
    const { componentOf } = this.positiveComponents();
    return this.dependencies.filter(
      ({ from, to, kind }) => kind !== "negative" && componentOf[from] === componentOf[to],
    );
  }

  /** The dependencies through negation or an aggregate that lie on a cycle. */
  unstratifiedDependencies(): Dependency[] {
    const { componentOf } = this.components;
    return this.dependencies.filter(
      ({ from, to, kind }) => kind !== "positive" && componentOf[from] === componentOf[to],
    );
  }

  /** The dependencies, those of a lower component first. */
  bottomUp(): Dependency[] {
    const { componentOf } = this.components;
    return this.dependencies.toSorted((a, b) => componentOf[a.from] - componentOf[b.from]);
  }

  /** Tests whether a predicate is one of the given ones or depends on one. */
  dependsOn(predicates: Iterable<number>): (predicate: number) => boolean {
    const { count, componentOf } = this.components;
    const reaches = new Uint8Array(count);
    for (const predicate of predicates) reaches[componentOf[predicate]] = 1;
    for (const { from, to } of this.bottomUp())
      reaches[componentOf[from]] |= reaches[componentOf[to]];
    return (predicate) => reaches[componentOf[predicate]] === 1;
  }

  /** A shortest cycle through a dependency, as in `a/0 -> not b/0 -> a/0`. */
  describeCycle(first: Dependency): string {
    const outgoing = this.predicates.map((): Dependency[] => []);
    for (const dependency of this.dependencies) outgoing[dependency.from].push(dependency);
    const steps = cycleThrough(first, (from: number) => outgoing[from]).map(
      ({ to, kind }) => `${kind === "negative" ? "not " : ""}${signatureText(this.predicates[to])}`,
    );
    const shown = steps.length > 8 ? [...steps.slice(0, 4), "…", ...steps.slice(-3)] : steps;
    return [signatureText(this.predicates[first.from]), ...shown].join(" -> ");
  }

  #add(signature: Signature): number {
    const key = signatureText(signature);
    const known = this.#indices.get(key);
    if (known !== undefined) return known;
    this.#indices.set(key, this.predicates.length);
    return this.predicates.push(signature) - 1;
  }

  #componentsOf(dependencies: readonly Dependency[]): Components {
    const sources = dependencies.map(({ from }) => from);
    return componentsOfEdges(
      this.predicates.length,
      sources,
      dependencies.map(({ to }) => to),
    );
  }
}
