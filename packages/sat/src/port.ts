import { IntList } from "@nonmono/base/internal";
import type { Clauses } from "./clauses.js";
import type { Literal } from "./literal.js";
import type { Propagation, Propagator } from "./propagator.js";
import { BY_PROPAGATOR, FALSE, OPEN, TRUE, type Trail } from "./trail.js";

/** One propagator's way into the search. */
export class Port implements Propagation {
  readonly #trail: Trail;
  readonly #clauses: Clauses;
  readonly #propagators: readonly Propagator[];
  readonly #number: number;
  readonly #lemma = new IntList();

  /** Serves the propagator that joins the list next. */
  constructor(trail: Trail, clauses: Clauses, propagators: readonly Propagator[]) {
    this.#trail = trail;
    this.#clauses = clauses;
    this.#propagators = propagators;
    this.#number = propagators.length;
  }

  get size(): number {
    return this.#trail.size;
  }

  isTrue(literal: Literal): boolean {
    return this.#trail.values[literal] === TRUE;
  }

  isFalse(literal: Literal): boolean {
    return this.#trail.values[literal] === FALSE;
  }

  literalAt(position: number): Literal {
    return this.#trail.literals[position];
  }

  positionOf(literal: Literal): number {
    return this.#trail.positions[literal >> 1];
  }

  imply(literal: Literal, tag: number): boolean {
    const trail = this.#trail;
    const value = trail.values[literal];
    if (value === OPEN) {
      trail.assign(literal, (this.#number << 2) | BY_PROPAGATOR);
      trail.tags[literal >> 1] = tag;
    } else if (value === FALSE) {
      trail.fail().push(literal);
      this.#propagators[this.#number].explain?.(tag, trail.size, trail.conflict);
    }
    return value !== FALSE;
  }

  learn(clause: ArrayLike<Literal>): boolean {
    const lemma = this.#lemma;
    lemma.length = 0;
    for (const literal of new Set(Array.from(clause))) lemma.push(literal);
    this.#clauses.addLemma(lemma);
    return !this.#trail.conflicting;
  }

  spend(units: number): void {
    this.#trail.work += units;
  }
}
