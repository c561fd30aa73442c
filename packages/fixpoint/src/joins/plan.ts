/**
 * Orders the premises of a join. Tests run as soon as they can, then what computes one value, and
 * only then the generator that promises the fewest solutions. Aggregates come last.
 */
import { append, CostHeap } from "@nonmono/base/internal";
import { type Match, type Operate, type Premise, slotsOf } from "../clauses/clause.js";
import type { Slot } from "../storage/relation.js";
import { isSmall, NO_TERM, type TermId } from "../storage/terms.js";

export interface Planned {
  readonly premise: Premise;
  /** The premise's slots that have no value before it runs. */
  readonly free: ReadonlySet<Slot>;
  /** What is known then of an atom's compound arguments that are not known whole. */
  readonly boundInside: Match["inner"];
}

const TEST = 0;
const FUNCTION = 1;
/** A generator costs this, plus the number of solutions expected. */
const GENERATOR = 2;
const AGGREGATE = 1e15;
const BLOCKED = Infinity;
const TAKEN = -1;

/** A guess for what gives no clue: a range with variable ends, a call, a relation still growing. */
const UNKNOWN_SIZE = 1000;

export class Planner {
  readonly plan: Planned[] = [];
  readonly #template: readonly TermId[];
  readonly #bound: Set<Slot>;

  constructor(template: readonly TermId[], bound: Iterable<Slot> = []) {
    this.#template = template;
    this.#bound = new Set(bound);
  }

  isBound(slot: Slot): boolean {
    return this.#template[slot] !== NO_TERM || this.#bound.has(slot);
  }

  take(premise: Premise): Planned {
    const free = new Set<Slot>();
    for (const slot of slotsOf(premise)) if (!this.isBound(slot)) free.add(slot);
    const boundInside =
      premise.kind === "match"
        ? premise.inner.filter(
            ({ column, slot }) => free.has(premise.slots[column]) && this.isBound(slot),
          )
        : [];
    for (const slot of free) this.#bound.add(slot);
    const planned = { premise, free, boundInside };
    this.plan.push(planned);
    return planned;
  }

  /** Takes as many of the premises as can run, and returns the others. */
  takeAll(premises: readonly Premise[]): readonly Premise[] {
    if (premises.length === 0) return premises;
    const agenda = new CostHeap();
    const costs = premises.map(() => BLOCKED);
    const price = (index: number): void => {
      const cost = costs[index] === TAKEN ? TAKEN : this.#costOf(premises[index]);
      if (cost !== costs[index] && cost !== BLOCKED) agenda.push(index, cost);
      costs[index] = cost;
    };
    for (let index = 0; index < premises.length; index++) price(index);

    const readers = premises.length > 1 ? this.#readersOf(premises) : undefined;
    for (let next = agenda.pop(); next; next = agenda.pop()) {
      if (next.cost !== costs[next.item]) continue;
      costs[next.item] = TAKEN;
      for (const slot of this.take(premises[next.item]).free) readers?.get(slot)?.forEach(price);
    }
    return premises.filter((_, index) => costs[index] !== TAKEN);
  }

  /** For each slot without a value, the premises whose cost may change when it gets one. */
  #readersOf(premises: readonly Premise[]): Map<Slot, number[]> {
    const readers = new Map<Slot, number[]>();
    for (const [index, premise] of premises.entries()) {
      const inside = premise.kind === "match" ? premise.inner.map(({ slot }) => slot) : [];
      for (const slot of [...slotsOf(premise), ...inside]) {
        if (!this.isBound(slot)) append(readers, slot, index);
      }
    }
    return readers;
  }

  #areBound(slots: readonly Slot[]): boolean {
    return slots.every((slot) => this.isBound(slot));
  }

  #costOf(premise: Premise): number {
    switch (premise.kind) {
      case "match":
        return this.#areBound(premise.slots) ? TEST : GENERATOR + this.#fanOut(premise);
      case "negation":
        return this.#areBound(premise.slots) ? TEST : BLOCKED;
      case "compare": {
        const { slots, comparators, isNegated } = premise;
        if (this.#areBound(slots)) return TEST;
        const assigns =
          !isNegated && comparators[0] === "=" && slots.some((slot) => this.isBound(slot));
        return assigns ? FUNCTION : BLOCKED;
      }
      case "compose":
        if (this.isBound(premise.result)) return TEST;
        return this.#areBound(premise.args) ? FUNCTION : BLOCKED;
      case "operate":
        return this.#areBound(premise.args) || this.#isSolvable(premise) ? FUNCTION : BLOCKED;
      case "range": {
        if (!this.#areBound(premise.args)) return BLOCKED;
        if (this.isBound(premise.result)) return TEST;
        const [low, high] = premise.args.map((slot) => this.#template[slot]);
        return (
          GENERATOR +
          (isSmall(low) && isSmall(high) ? Math.max(0, (high - low) / 2 + 1) : UNKNOWN_SIZE)
        );
      }
      case "call":
        return this.#areBound(premise.args) ? GENERATOR + UNKNOWN_SIZE : BLOCKED;
      case "aggregation": {
        const { key, guards, negations } = premise;
        const open = guards.filter(({ slot }) => !this.isBound(slot));
        const assigns = open.every(({ comparator }) => comparator === "=" && negations === 0);
        return this.#areBound(key) && assigns ? AGGREGATE : BLOCKED;
      }
      case "universal":
        return this.#areBound(premise.key) ? AGGREGATE : BLOCKED;
    }
  }

  /** Whether the result and one operand determine the other. */
  #isSolvable({ result, args, term }: Operate): boolean {
    if (!this.isBound(result)) return false;
    if (term.operator === "negate") return true;
    if (term.operator === "multiply") {
      return args.some((slot) => this.#template[slot] !== NO_TERM && this.#template[slot] !== 0);
    }
    const isAdditive = term.operator === "add" || term.operator === "subtract";
    return isAdditive && args.some((slot) => this.isBound(slot));
  }

  /** Assumes that the columns are independent and have equally many values. */
  #fanOut({ predicate, slots, inner, isComplete }: Match): number {
    const { size } = predicate.relation;
    let free = 0;
    for (const [column, slot] of slots.entries()) {
      if (this.isBound(slot)) continue;
      const parts = inner.filter((part) => part.column === column);
      free +=
        parts.length === 0
          ? 1
          : parts.filter((part) => !this.isBound(part.slot)).length / parts.length;
    }
    return (isComplete ? size : Math.max(size, UNKNOWN_SIZE)) ** (free / slots.length);
  }
}
