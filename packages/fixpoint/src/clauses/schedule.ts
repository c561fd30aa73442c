/**
 * Orders clauses so that each runs after those that can derive what it reads, as far as recursion
 * allows.
 *
 * Dependencies are between clauses and not predicates: `total(a,S) :- S = #sum { X : total(b,X) }`
 * is not recursive, and a chain of ground rules over one predicate is no cycle. An atom is known
 * here by its shape, which is what each argument shows at the top.
 */
import { componentsOfEdges } from "@nonmono/base/internal";
import type { Predicate } from "../storage/database.js";
import { Functor, NO_TERM, type TermId, type TermStore } from "../storage/terms.js";
import {
  type Clause,
  conjunctionsOf,
  headsOf,
  isQuantifier,
  type Match,
  type Negation,
  type Pattern,
  type Premise,
} from "./clause.js";

/** Clauses that reach each other through positive atoms, or a single one. */
export type Component = readonly Clause[];

/** Components that reach each other through negation too, or a single one. */
export interface Stratum {
  readonly components: readonly Component[];
  readonly isRecursive: boolean;
}

/** For each argument its value, its functor, or `NO_TERM` where it may be anything. */
type Shape = readonly (TermId | Functor)[];

interface ShapeNode {
  /** Names the predicate and the shape. */
  readonly key: string;
  readonly shape: Shape;
  readonly node: number;
}

/** The distinct shapes in which a predicate is read and derived. */
interface Shapes {
  readonly read: ShapeNode[];
  readonly derived: ShapeNode[];
}

/** Past this many pairs of shapes, all that is read of a predicate depends on all that is derived. */
const MOST_PAIRS = 4_000_000;

/** Also sets `isComplete` on every atom that a clause reads. */
export function schedule(clauses: readonly Clause[], store: TermStore): Stratum[] {
  const graph = new ClauseGraph(clauses, store);
  const outer = componentsOfEdges(graph.nodeCount, ...graph.edges(true)).componentOf;
  const inner = componentsOfEdges(graph.nodeCount, ...graph.edges(false)).componentOf;
  const order = [...clauses.keys()].sort((a, b) => outer[a] - outer[b] || inner[a] - inner[b]);

  const strata: Clause[][][] = [];
  const turnOf = new Int32Array(graph.nodeCount).fill(-1);
  let turn = -1;
  for (const [position, clause] of order.entries()) {
    const previous = order[position - 1];
    if (position === 0 || outer[previous] !== outer[clause]) strata.push([]);
    const stratum = strata[strata.length - 1];
    if (position === 0 || inner[previous] !== inner[clause]) {
      stratum.push([]);
      turn++;
    }
    stratum[stratum.length - 1].push(clauses[clause]);
    turnOf[clause] = turn;
  }
  // A shape's turn is that of the last clause that can derive it.
  for (const [from, to] of graph.supplies) turnOf[from] = Math.max(turnOf[from], turnOf[to]);
  for (const { clause, premise, node } of graph.readings)
    premise.isComplete = turnOf[node] < turnOf[clause];
  return strata.map((components) => {
    const isRecursive = components.some((component) =>
      component.some((clause) => readingsOf(clause).some(({ isComplete }) => !isComplete)),
    );
    return { components, isRecursive };
  });
}

/** Clauses point to the shapes they read, these to the shapes derived, and those to their clauses. */
class ClauseGraph {
  nodeCount: number;
  readonly readings: { clause: number; premise: Match | Negation; node: number }[] = [];
  /** The edges that start at a shape, each after those that start at its target. */
  readonly supplies: [from: number, to: number][] = [];
  readonly #store: TermStore;
  readonly #shapes = new Map<Predicate, Shapes>();
  readonly #byKey = { read: new Map<string, ShapeNode>(), derived: new Map<string, ShapeNode>() };

  constructor(clauses: readonly Clause[], store: TermStore) {
    this.nodeCount = clauses.length;
    this.#store = store;
    for (const [index, clause] of clauses.entries()) {
      for (const head of headsOf(clause))
        this.supplies.push([this.#nodeOf(head, clause, "derived"), index]);
    }
    for (const [index, clause] of clauses.entries()) {
      for (const premise of readingsOf(clause)) {
        if (!this.#shapes.has(premise.predicate)) continue;
        this.readings.push({ clause: index, premise, node: this.#nodeOf(premise, clause, "read") });
      }
    }
    for (const shapes of this.#shapes.values()) this.#connect(shapes);
  }

  edges(withNegation: boolean): [sources: number[], targets: number[]] {
    const readings = this.readings.filter(
      ({ premise }) => withNegation || premise.kind === "match",
    );
    return [
      [...readings.map(({ clause }) => clause), ...this.supplies.map(([from]) => from)],
      [...readings.map(({ node }) => node), ...this.supplies.map(([, to]) => to)],
    ];
  }

  #nodeOf(
    { predicate, slots, functors }: Pattern,
    { template }: Clause,
    side: keyof Shapes,
  ): number {
    const shape = slots.map((slot, column) => functors[column] ?? template[slot]);
    let key = `${predicate.number}`;
    for (const part of shape) key += part instanceof Functor ? `/${part.number}` : `,${part}`;
    const known = this.#byKey[side].get(key);
    if (known) return known.node;
    const added = { key, shape, node: this.nodeCount++ };
    const shapes = this.#shapes.get(predicate) ?? { read: [], derived: [] };
    shapes[side].push(added);
    this.#shapes.set(predicate, shapes);
    this.#byKey[side].set(key, added);
    return added.node;
  }

  #connect({ read, derived: all }: Shapes): void {
    const open = all.filter(({ shape }) => !isGround(shape));
    const openReads = read.filter(({ shape }) => !isGround(shape)).length;
    if (openReads * all.length + read.length * open.length > MOST_PAIRS) {
      const hub = this.nodeCount++;
      for (const { node } of all) this.supplies.push([hub, node]);
      for (const { node } of read) this.supplies.push([node, hub]);
      return;
    }
    for (const { key, shape, node } of read) {
      const same = this.#byKey.derived.get(key);
      const candidates = isGround(shape) ? [...open, ...(same ? [same] : [])] : all;
      for (const candidate of candidates) {
        const fits = shape.every((part, column) => this.#fit(part, candidate.shape[column]));
        if (fits) this.supplies.push([node, candidate.node]);
      }
    }
  }

  #fit(a: Shape[number], b: Shape[number]): boolean {
    if (a === b || a === NO_TERM || b === NO_TERM) return true;
    if (typeof a === "number") return typeof b !== "number" && this.#store.hasFunctor(a, b);
    return typeof b === "number" && this.#store.hasFunctor(b, a);
  }
}

function isGround(shape: Shape): boolean {
  return shape.every((part) => typeof part === "number" && part !== NO_TERM);
}

export function readingsOf({ premises, conclusion }: Clause): (Match | Negation)[] {
  const conditions = conclusion.kind === "head" ? conclusion.conditionals : [];
  if (conditions.length === 0 && !premises.some(isQuantifier)) return premises.filter(isReading);
  const all: Premise[] = [
    ...premises.flatMap((premise) =>
      isQuantifier(premise) ? conjunctionsOf(premise).flat() : premise,
    ),
    ...conditions.flatMap(({ condition }) => condition),
  ];
  return all.filter(isReading);
}

function isReading(premise: Premise): premise is Match | Negation {
  return premise.kind === "match" || premise.kind === "negation";
}
