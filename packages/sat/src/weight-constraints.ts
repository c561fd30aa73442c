/**
 * Propagates constraints "the weights of the true literals reach a bound" by counting.
 *
 * A constraint's slack is the weight that it can still lose. A literal that is heavier than the
 * slack must be true, and its reason is the literals lost before it.
 */
import { IntList } from "@nonmono/base/internal";
import type { Literal } from "./literal.js";
import { PairLists } from "./pair-lists.js";
import type { Propagation, Propagator, Reason } from "./propagator.js";
import { BY_LITERAL, OPEN, type Trail } from "./trail.js";

export interface WeightedLiteral {
  readonly literal: Literal;
  readonly weight: number;
}

class Constraint {
  /** Its terms are the cells `start .. end`, the heaviest first. */
  readonly start: number;
  readonly end: number;
  readonly initialSlack: number;
  slack: number;
  /** The cells of its false literals are `losses[start .. lossEnd)`, in the order of the trail. */
  lossEnd: number;

  constructor(start: number, end: number, slack: number) {
    this.start = this.lossEnd = start;
    this.end = end;
    this.initialSlack = this.slack = slack;
  }
}

export class WeightConstraints implements Propagator {
  readonly #trail: Trail;
  readonly #propagation: Propagation;
  readonly #constraints: Constraint[] = [];
  // By cell.
  readonly #literals = new IntList();
  readonly #weights: number[] = [];
  readonly #owners = new IntList();
  readonly #losses = new IntList();
  /** For each literal, the constraints and the cells that hold it. */
  readonly #occurrences = new PairLists();
  /** The cells of all losses, in the order of the trail. */
  readonly #history = new IntList();
  #head = 0;

  constructor(trail: Trail, propagation: Propagation) {
    this.#trail = trail;
    this.#propagation = propagation;
  }

  reserve(variables: number): void {
    this.#occurrences.reserve(variables);
  }

  /** Needs open literals of distinct variables, none of them heavier than the slack. */
  add(terms: readonly WeightedLiteral[], slack: number): void {
    const owner = this.#constraints.length;
    const start = this.#literals.length;
    for (const { literal, weight } of terms.toSorted((a, b) => b.weight - a.weight)) {
      this.#occurrences.push(literal, owner, this.#literals.length);
      this.#literals.push(literal);
      this.#weights.push(weight);
      this.#owners.push(owner);
      this.#losses.push(0);
    }
    this.#constraints.push(new Constraint(start, this.#literals.length, slack));
  }

  propagate(): void {
    const trail = this.#trail;
    const { size } = trail;
    if (this.#constraints.length === 0) this.#head = size;
    const { pool, bounds } = this.#occurrences;
    const weights = this.#weights;
    // What this implies goes to the clauses first, as their reasons are shorter.
    while (this.#head < size && !trail.conflicting) {
      const header = (trail.literals[this.#head++] ^ 1) << 2;
      for (let at = bounds[header], end = bounds[header + 1]; at < end; at += 2) {
        const constraint = this.#constraints[pool[at]];
        const cell = pool[at + 1];
        if (weights[cell] > constraint.slack) {
          this.#propagation.imply(this.#literals.items[cell], cell);
          return;
        }
        const before = constraint.slack;
        constraint.slack -= weights[cell];
        this.#losses.items[constraint.lossEnd++] = cell;
        this.#history.push(cell);
        if (weights[constraint.start] > constraint.slack) this.#force(constraint, before);
      }
    }
  }

  undo(size: number): void {
    const history = this.#history;
    const { positions } = this.#trail;
    const literals = this.#literals.items;
    for (; history.length > 0; history.length--) {
      const cell = history.items[history.length - 1];
      if (positions[literals[cell] >> 1] < size) break;
      const constraint = this.#constraints[this.#owners.items[cell]];
      constraint.slack += this.#weights[cell];
      constraint.lossEnd--;
    }
    this.#head = Math.min(this.#head, size);
  }

  /** The earliest losses that together leave too little slack for the cell's literal. */
  explain(cell: number, _before: number, reason: Reason): void {
    const constraint = this.#constraints[this.#owners.items[cell]];
    const weights = this.#weights;
    const losses = this.#losses.items;
    const literals = this.#literals.items;
    let spare = weights[cell] - constraint.initialSlack - 1;
    let end = constraint.start;
    while (spare < 0) spare += weights[losses[end++]];
    for (let at = end - 1; at >= constraint.start; at--) {
      if (weights[losses[at]] <= spare) spare -= weights[losses[at]];
      else reason.push(literals[losses[at]]);
    }
  }

  /** Assigns the open literals that outweigh the slack. Those heavier than `before` already are. */
  #force(constraint: Constraint, before: number): void {
    const trail = this.#trail;
    const { values } = trail;
    const literals = this.#literals.items;
    const weights = this.#weights;
    const { start, end, slack } = constraint;
    const isOnlyLoss = constraint.lossEnd === start + 1;
    const onlyCause = (literals[this.#losses.items[start]] << 2) | BY_LITERAL;
    const first = weights[start] > before ? this.#firstWithin(constraint, before) : start;
    let cell = first;
    for (; cell < end && weights[cell] > slack; cell++) {
      if (values[literals[cell]] !== OPEN) continue;
      if (isOnlyLoss) trail.assign(literals[cell], onlyCause);
      else this.#propagation.imply(literals[cell], cell);
    }
    trail.work += (cell - first) >> 2;
  }

  /** The first cell whose weight is at most the limit. */
  #firstWithin({ start, end }: Constraint, limit: number): number {
    let low = start;
    let high = end;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#weights[middle] > limit) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
