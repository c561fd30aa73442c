/**
 * Raises a lower bound on a cost by unsatisfiable cores (Andres, Kaufmann, Matheis and Schaub,
 * Unsatisfiability-Based Optimization in clasp).
 *
 * The search assumes that no penalty is paid. A core is a set of penalties of which one must be, so
 * the weight of its lightest moves into the bound, and a new penalty stands for "a second one is".
 * Invariant: every model costs at least `bound`, and exactly that where it pays no penalty here.
 *
 * New penalties wait until the present ones can be avoided, since cores of those are smaller and
 * easier (Berg and Järvisalo, Weight-Aware Core Extraction in SAT-Based MaxSAT Solving).
 */
import type { Prover } from "@nonmono/completion/internal";
import { type Literal, negate } from "@nonmono/sat";
import type { Cost } from "./cost.js";

/** Each stratum takes in the penalties down to this fraction of the heaviest that is left. */
const STRATUM = 0.25;

/** "At least `least` of the literals are true." */
interface Count {
  readonly literals: readonly Literal[];
  readonly least: number;
  /** The count of one more, once it has been needed. */
  next?: Count;
  literal?: Literal;
}

export class Cores {
  bound: number;
  readonly #solver: Prover;
  readonly #weights = new Map<Literal, number>();
  readonly #counts = new Map<Literal, Count>();
  readonly #waiting: { readonly count: Count; readonly weight: number }[] = [];
  /** Lighter penalties wait until the heavier ones can be avoided, as they would make poor cores. */
  #threshold = Infinity;

  constructor({ least, penalties }: Cost, solver: Prover) {
    this.bound = least;
    this.#solver = solver;
    for (const { literal, weight } of penalties) this.#charge(literal, weight);
    this.#lowerThreshold();
  }

  assumptions(): Literal[] {
    const assumptions: Literal[] = [];
    this.#weights.forEach((weight, literal) => {
      if (weight >= this.#threshold) assumptions.push(negate(literal));
    });
    return assumptions;
  }

  /** Takes in the new penalties, or else lighter ones, after the assumptions have had a model. */
  widen(best: number): void {
    let hasNew = false;
    for (const { count, weight } of this.#waiting.splice(0)) {
      count.literal ??= this.#define(count);
      this.#charge(count.literal, weight);
      hasNew ||= weight >= this.#threshold;
    }
    if (!hasNew) this.#lowerThreshold();
    this.harden(best);
  }

  #lowerThreshold(): void {
    let heaviest = 0;
    for (const weight of this.#weights.values()) {
      if (weight < this.#threshold) heaviest = Math.max(heaviest, weight);
    }
    this.#threshold = heaviest * STRATUM;
  }

  /** Needs assumptions that have no model together. */
  relax(core: readonly Literal[]): void {
    const literals = core.map(negate);
    const lightest = literals.reduce(
      (least, each) => Math.min(least, this.#weightOf(each)),
      Infinity,
    );
    this.bound += lightest;
    for (const literal of literals) {
      this.#charge(literal, -lightest);
      const count = this.#counts.get(literal);
      if (!count || count.least === count.literals.length) continue;
      count.next ??= { literals: count.literals, least: count.least + 1 };
      this.#waiting.push({ count: count.next, weight: lightest });
    }
    this.#solver.addClause(literals);
    if (literals.length > 1)
      this.#waiting.push({ count: { literals, least: 2 }, weight: lightest });
  }

  /** Forbids each penalty that alone would take the cost past that of a model. */
  harden(best: number): void {
    this.#weights.forEach((weight, literal) => {
      if (weight > best - this.bound) this.#solver.addClause([negate(literal)]);
    });
  }

  #weightOf(literal: Literal): number {
    return this.#weights.get(literal) ?? 0;
  }

  #charge(literal: Literal, amount: number): void {
    const weight = this.#weightOf(literal) + amount;
    if (weight === 0) this.#weights.delete(literal);
    else this.#weights.set(literal, weight);
  }

  /** In both directions, or the new variable would double some models. */
  #define(count: Count): Literal {
    const { literals, least } = count;
    const literal = this.#solver.addVariable();
    this.#solver.addWeightConstraint({ literals, bound: least, condition: literal });
    this.#solver.addWeightConstraint({
      literals: literals.map(negate),
      bound: literals.length - least + 1,
      condition: negate(literal),
    });
    this.#counts.set(literal, count);
    return literal;
  }
}
