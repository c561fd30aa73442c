/** The values of aggregates, conditional literals and compound goals in the model. */
import type { Task, Truth } from "@nonmono/core";
import { aggregateValue, NO_TERM, type TermId } from "@nonmono/fixpoint/internal";
import type { Case, Cases } from "./cases.js";
import { compares } from "./comparisons.js";
import { summaryOf } from "./groupings.js";
import type { AggregatePremise, Body, Quantifier, UniversalPremise } from "./premises.js";
import { type Bindings, restricted } from "./terms.js";

/** Remembers one item for each quantifier and each value of some of its variables. */
export class Memo<Item> {
  readonly #items = new Map<Quantifier, Map<string, Item>>();

  get(premise: Quantifier, names: readonly string[], bindings: Bindings): Item | undefined {
    return this.#items.get(premise)?.get(keyOf(names, bindings));
  }

  set(premise: Quantifier, names: readonly string[], bindings: Bindings, item: Item): Item {
    const items = this.#items.get(premise) ?? new Map<string, Item>();
    this.#items.set(premise, items.set(keyOf(names, bindings), item));
    return item;
  }
}

function keyOf(names: readonly string[], bindings: Bindings): string {
  return names.map((name) => bindings.get(name)).join();
}

export class Quantifiers {
  readonly #cases: Cases;
  readonly #values = new Memo<TermId>();
  readonly #truths = new Memo<Truth>();

  constructor(cases: Cases) {
    this.#cases = cases;
  }

  /** Without regard to its `not`s. */
  *truthOf(premise: Quantifier, outer: Bindings): Task<Truth> {
    const { terms } = this.#cases;
    if (premise.kind === "aggregate") {
      const value = yield* this.aggregateValue(premise, outer);
      const holds =
        value !== NO_TERM &&
        premise.guards.every(({ comparator, term }) =>
          compares(terms, value, comparator, terms.instance(term, outer)),
        );
      return holds ? "true" : "false";
    }

    const known = this.#truths.get(premise, premise.needs, outer);
    if (known) return known;
    const bindings = restricted(outer, premise.needs);
    const truth = yield* premise.kind === "universal"
      ? this.#forAll(premise, bindings)
      : this.exists(premise.alternatives, bindings);
    return this.#truths.set(premise, premise.needs, outer, truth);
  }

  *aggregateValue(premise: AggregatePremise, outer: Bindings): Task<TermId> {
    const known = this.#values.get(premise, premise.key, outer);
    if (known !== undefined) return known;

    const weights = new Map<TermId, TermId>();
    for (const element of premise.elements) {
      for (const each of yield* this.#cases.of(element.body, restricted(outer, premise.key))) {
        for (const [tuple, weight] of this.tuplesOf(premise, element, each))
          weights.set(tuple, weight);
      }
    }
    const { store } = this.#cases.terms;
    const value = premise.group
      ? summaryOf(premise.group, [...weights.values()], store)
      : aggregateValue(premise.function, weights.values(), store, premise.goal.place);
    return this.#values.set(premise, premise.key, outer, value);
  }

  /** The ways to give the keys of a grouping their values. */
  *groupsOf({ elements: [{ body }], key }: AggregatePremise, outer: Bindings): Task<Bindings[]> {
    const groups = new Map<string, Bindings>();
    for (const { bindings } of yield* this.#cases.of(body, restricted(outer, key))) {
      groups.set(keyOf(key, bindings), new Map([...outer, ...restricted(bindings, key)]));
    }
    return [...groups.values()];
  }

  /** The tuples that a case gives, each with its weight. One that the function ignores is left out. */
  tuplesOf(
    { function: name, group }: AggregatePremise,
    element: AggregatePremise["elements"][number],
    { bindings }: Case,
  ): [tuple: TermId, weight: TermId][] {
    const { terms } = this.#cases;
    const { store } = terms;
    return terms.valuesOf(element.tuple, bindings).flatMap((tuple): [TermId, TermId][] => {
      const weight = name === "count" ? store.integer(1) : store.partsOf(tuple).at(0);
      if (weight === undefined) return [];
      const isSum = !group && (name === "sum" || name === "sum+");
      if (isSum && store.kindOf(weight) !== "integer") return [];
      return name === "sum+" && store.numberOf(weight) < 0 ? [] : [[tuple, weight]];
    });
  }

  *exists(alternatives: readonly Body[], bindings: Bindings): Task<Truth> {
    let truth: Truth = "false";
    for (const body of alternatives) {
      const cases = yield* this.#cases.of(body, bindings, {
        isEnough: (each) => each.truth === "true",
      });
      if (cases.at(-1)?.truth === "true") return "true";
      if (cases.length > 0) truth = "undefined";
    }
    return truth;
  }

  *#forAll({ condition, alternatives }: UniversalPremise, bindings: Bindings): Task<Truth> {
    for (const each of yield* this.#cases.of(condition, bindings)) {
      if ((yield* this.exists(alternatives, each.bindings)) === "false") return "false";
    }
    return "true";
  }
}
