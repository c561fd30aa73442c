/** The tuples of a ground aggregate: which values it may take, and when it meets a guard. */
import type { Meter, Task } from "@nonmono/core";
import {
  type Aggregation,
  aggregateValue,
  compareTerms,
  exact,
  NO_TERM,
  overflow,
  type TermId,
  type TermStore,
} from "@nonmono/fixpoint/internal";
import type { Comparator } from "@nonmono/syntax";
import { satisfies } from "@nonmono/syntax/internal";
import {
  atLeast,
  Condition,
  type Formula,
  formulaOf,
  type Inequality,
  negative,
  type Summand,
} from "./formula.js";

interface Tuple {
  readonly weight: TermId;
  readonly condition: Condition;
}

export interface GroundGuard {
  readonly comparator: Comparator;
  readonly value: TermId;
}

const CERTAIN = true;

type Ordering = Exclude<Comparator, "=" | "!=">;

export class Multiset {
  /** The open atoms in its conditions that the clause's own component derives. */
  readonly recursive: Set<number> = new Set();
  readonly #aggregation: Aggregation;
  readonly #store: TermStore;
  readonly #byTerm = new Map<TermId, Tuple | typeof CERTAIN>();
  /** The weights of the tuples that were certain when they first came. They need no object each. */
  #certain: TermId[] = [];
  /** After `close`, only the open ones. */
  #tuples: Tuple[] = [];
  #weighed: Summand[] | undefined;
  /** The value over the certain tuples, once `close` has set them apart from the open ones. */
  #base: TermId = 0;

  constructor(aggregation: Aggregation, store: TermStore) {
    this.#aggregation = aggregation;
    this.#store = store;
  }

  get size(): number {
    return this.#tuples.length + this.#certain.length;
  }

  add(tuple: TermId, weight: TermId, literals: readonly number[]): void {
    const mayRecur = tuple !== NO_TERM;
    let known = mayRecur ? this.#byTerm.get(tuple) : undefined;
    if (known === CERTAIN) return;
    if (!known && literals.length === 0) {
      if (mayRecur) this.#byTerm.set(tuple, CERTAIN);
      this.#certain.push(weight);
      return;
    }
    if (!known) {
      known = { weight, condition: new Condition() };
      if (mayRecur) this.#byTerm.set(tuple, known);
      this.#tuples.push(known);
    }
    known.condition.add(literals);
  }

  /** No tuple may be added afterwards. */
  close(): this {
    const { function: name, place } = this.#aggregation;
    const certain = this.#tuples.filter(({ condition }) => condition.isCertain);
    for (const { weight } of certain) this.#certain.push(weight);
    this.#base = aggregateValue(name, this.#certain, this.#store, place);
    this.#certain = [];
    if (certain.length > 0) this.#tuples = this.#tuples.filter((each) => !each.condition.isCertain);
    if (this.#byTerm.size > 0) this.#byTerm.clear();
    return this;
  }

  *values(meter: Meter): Task<TermId[]> {
    const store = this.#store;
    const name = this.#aggregation.function;
    const weights = this.#tuples.map(({ weight }) => weight);
    if (name === "min" || name === "max") {
      const beats = (weight: TermId): boolean =>
        satisfies(compareTerms(store, weight, this.#base), name === "min" ? "<" : ">");
      return [...new Set([this.#base, ...weights.filter(beats)])];
    }
    const base = this.#numberOf(this.#base);
    if (name === "count")
      return Array.from({ length: weights.length + 1 }, (_, more) => store.integer(base + more));
    const sums = new Set([base]);
    for (const { weight } of this.#summands()) {
      const { size } = sums;
      for (const sum of [...sums]) sums.add(sum + weight);
      meter.grow(sums.size - size);
      if (meter.tick(size)) yield;
    }
    return [...sums].map((sum) => store.integer(sum));
  }

  formula(guards: readonly GroundGuard[]): Formula {
    return formulaOf(
      guards.flatMap(({ comparator, value }) => {
        if (comparator === "=") return [[this.#compare(">=", value)], [this.#compare("<=", value)]];
        if (comparator === "!=") return [[this.#compare("<", value), this.#compare(">", value)]];
        return [[this.#compare(comparator, value)]];
      }),
    );
  }

  #compare(ordering: Ordering, value: TermId): Inequality | boolean {
    const name = this.#aggregation.function;
    return name === "min" || name === "max"
      ? this.#compareExtremum(ordering, value)
      : this.#compareSum(ordering, value);
  }

  #compareSum(ordering: Ordering, value: TermId): Inequality | boolean {
    const store = this.#store;
    if (this.#tuples.length === 0 || store.kindOf(value) !== "integer") {
      return satisfies(compareTerms(store, this.#base, value), ordering);
    }
    const rest = Number(store.numberOf(value)) - this.#numberOf(this.#base);
    const gap = ordering.length === 1 ? 1 : 0;
    const summands = this.#summands();
    return ordering.startsWith(">")
      ? atLeast(rest + gap, summands)
      : atLeast(gap - rest, negative(summands));
  }

  /** A maximum is above a value where some weight is, and below it where every weight is. */
  #compareExtremum(ordering: Ordering, value: TermId): Inequality | boolean {
    const fits = (weight: TermId): boolean =>
      satisfies(compareTerms(this.#store, weight, value), ordering);
    const needsOne = ordering.startsWith(this.#aggregation.function === "max" ? ">" : "<");
    if (fits(this.#base) === needsOne) return needsOne;
    const decisive = this.#tuples
      .filter(({ weight }) => fits(weight) === needsOne)
      .map(({ condition }) => ({ weight: 1, condition }));
    return needsOne ? atLeast(1, decisive) : atLeast(0, negative(decisive));
  }

  #summands(): Summand[] {
    if (this.#weighed) return this.#weighed;
    const summands = this.#tuples.map(({ weight, condition }) => {
      return { weight: this.#numberOf(weight), condition };
    });
    const span = summands.reduce(
      (sum, { weight }) => sum + Math.abs(weight),
      Math.abs(this.#numberOf(this.#base)),
    );
    if (!Number.isSafeInteger(span)) throw overflow(this.#aggregation.place);
    this.#weighed = summands;
    return summands;
  }

  #numberOf(weight: TermId): number {
    return exact(this.#store, weight, this.#aggregation.place);
  }
}
