/**
 * The cone of a predicate is all that its tuples can depend on, in one context or in any that its
 * rules enter. No change to another predicate matters to it.
 */
import { assumptionsOf, callsOf, type Rule } from "../rules/rule.js";
import type { PredicateSymbol } from "../rules/symbols.js";
import { isOwn, type Theory } from "./theory.js";

export interface Cone {
  readonly predicates: ReadonlySet<PredicateSymbol>;
  readonly rules: readonly Rule[];
}

export class Cones {
  readonly #theory: Theory;
  readonly #layers = new Map<PredicateSymbol, Cone>();
  /** The predicates whose whole cones are in `#readers`. */
  readonly #explored = new Set<PredicateSymbol>();
  readonly #readers = new Map<PredicateSymbol, PredicateSymbol[]>();
  readonly #dependents = new Map<PredicateSymbol, ReadonlySet<PredicateSymbol>>();

  constructor(theory: Theory) {
    this.#theory = theory;
  }

  of(roots: readonly PredicateSymbol[]): Cone {
    const predicates = new Set(roots);
    const rules = new Set<Rule>();
    for (const predicate of predicates) {
      const layer = this.#layerOf(predicate);
      for (const each of layer.predicates) predicates.add(each);
      for (const each of layer.rules) rules.add(each);
    }
    return { predicates, rules: [...rules] };
  }

  /** Searches upwards from `member`, as many predicates are asked about few changed ones. */
  includes(root: PredicateSymbol, member: PredicateSymbol): boolean {
    this.#explore(root);
    const known = this.#dependents.get(member);
    if (known) return known.has(root);

    const dependents = new Set([member]);
    for (const each of dependents) {
      for (const reader of this.#readers.get(each) ?? []) dependents.add(reader);
    }
    this.#dependents.set(member, dependents);
    return dependents.has(root);
  }

  #explore(root: PredicateSymbol): void {
    if (this.#explored.has(root)) return;
    this.#dependents.clear();
    const fresh = new Set([root]);
    for (const reader of fresh) {
      this.#explored.add(reader);
      for (const read of this.#layerOf(reader).predicates) {
        if (!this.#readers.get(read)?.push(reader)) this.#readers.set(read, [reader]);
        if (!this.#explored.has(read)) fresh.add(read);
      }
    }
  }

  /** The predicate's rules with those that they assume, and what all these read. */
  #layerOf(predicate: PredicateSymbol): Cone {
    const known = this.#layers.get(predicate);
    if (known) return known;

    const predicates = new Set<PredicateSymbol>();
    const rules = new Set(this.#theory.rulesOf(predicate).map(({ rule }) => rule));
    for (const rule of rules) {
      for (const call of callsOf([rule])) {
        const { twin, signature } = call.predicate;
        predicates.add(call.predicate);
        if (twin && !signature.negated && !isOwn(call.predicate, rule)) predicates.add(twin);
        if (call.kind !== "supposition") continue;
        // The constraints decide which premises are left out.
        for (const constraint of this.#theory.base.constraints)
          predicates.add(constraint.predicate);
        for (const assumed of assumptionsOf(call).flatMap((each) => each.rules)) rules.add(assumed);
      }
    }
    const layer = { predicates, rules: [...rules] };
    this.#layers.set(predicate, layer);
    return layer;
  }
}
