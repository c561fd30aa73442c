/**
 * The cone of a predicate is all that its tuples can depend on, in one context or in any that its
 * rules enter. No change to another predicate matters to it.
 */

import { append } from "@nonmono/base/internal";
import type { Meter } from "@nonmono/core";
import {
  type Assumption,
  assumptionsOf,
  callsOf,
  isOwn,
  makesTerms,
  PredicateSymbol,
  type Rule,
} from "@nonmono/rules/internal";
import type { Theory } from "./theory.js";

export interface Cone {
  readonly predicates: ReadonlySet<PredicateSymbol>;
  readonly rules: readonly Rule[];
}

/** An assumption is a node of its own, so that a nest of them is read once. */
type Node = PredicateSymbol | Assumption;

/** A node's own rules, and what they read or assume. */
interface Layer {
  readonly rules: readonly Rule[];
  readonly below: ReadonlySet<Node>;
}

/** A node costs about as much to read as this many tuples to join. */
const NODE_WORK = 16;

export class Cones {
  readonly #theory: Theory;
  readonly #meter: Meter | undefined;
  readonly #layers = new Map<Node, Layer>();
  /** The nodes whose whole cones are in `#readers`. */
  readonly #explored = new Set<Node>();
  readonly #readers = new Map<Node, Node[]>();
  /** The explored nodes whose cones have a rule that makes terms. */
  readonly #termMakers = new Set<Node>();
  readonly #dependents = new Map<PredicateSymbol, ReadonlySet<Node>>();

  constructor(theory: Theory, meter?: Meter) {
    this.#theory = theory;
    this.#meter = meter;
  }

  of(roots: readonly PredicateSymbol[]): Cone {
    const nodes = new Set<Node>(roots);
    const rules = new Set<Rule>();
    for (const node of nodes) {
      const layer = this.#layerOf(node);
      for (const each of layer.below) nodes.add(each);
      for (const each of layer.rules) rules.add(each);
    }
    this.#meter?.charge(nodes.size);
    const predicates = [...nodes].filter((node) => node instanceof PredicateSymbol);
    return { predicates: new Set(predicates), rules: [...rules] };
  }

  /** Searches upwards from `member`, as many predicates are asked about few changed ones. */
  includes(root: PredicateSymbol, member: PredicateSymbol): boolean {
    this.#explore(root);
    const known = this.#dependents.get(member);
    if (known) return known.has(root);

    const dependents = new Set<Node>([member]);
    for (const each of dependents) {
      for (const reader of this.#readers.get(each) ?? []) dependents.add(reader);
    }
    this.#meter?.charge(dependents.size);
    this.#dependents.set(member, dependents);
    return dependents.has(root);
  }

  makesTerms(root: PredicateSymbol): boolean {
    this.#explore(root);
    return this.#termMakers.has(root);
  }

  #explore(root: PredicateSymbol): void {
    if (this.#explored.has(root)) return;
    this.#dependents.clear();
    const fresh = new Set<Node>([root]);
    for (const reader of fresh) {
      this.#explored.add(reader);
      for (const read of this.#layerOf(reader).below) {
        append(this.#readers, read, reader);
        if (!this.#explored.has(read)) fresh.add(read);
      }
    }
    this.#markTermMakers(fresh);
  }

  /** Only fresh nodes read fresh ones. */
  #markTermMakers(fresh: ReadonlySet<Node>): void {
    const makers = new Set<Node>();
    for (const node of fresh) {
      const { rules, below } = this.#layerOf(node);
      const readsOne = [...below].some((each) => this.#termMakers.has(each));
      if (readsOne || rules.some(makesTerms)) makers.add(node);
    }
    for (const node of makers) {
      this.#termMakers.add(node);
      for (const reader of this.#readers.get(node) ?? []) makers.add(reader);
    }
  }

  #layerOf(node: Node): Layer {
    const known = this.#layers.get(node);
    if (known) return known;

    const below = new Set<Node>();
    const rules =
      node instanceof PredicateSymbol
        ? this.#theory.rulesOf(node).map(({ rule }) => rule)
        : node.rules;
    for (const rule of rules) {
      for (const call of callsOf([rule])) {
        const { twin, signature } = call.predicate;
        below.add(call.predicate);
        if (twin && !signature.negated && !isOwn(call.predicate, rule)) below.add(twin);
        if (call.kind !== "supposition") continue;
        // The constraints decide which premises are left out.
        for (const constraint of this.#theory.base.constraints) below.add(constraint.predicate);
        for (const assumption of assumptionsOf(call)) below.add(assumption);
      }
    }
    this.#meter?.charge(NODE_WORK);
    const layer = { rules, below };
    this.#layers.set(node, layer);
    return layer;
  }
}
