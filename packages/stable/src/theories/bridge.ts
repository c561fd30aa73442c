/** Lets a propagator of the caller's take part in a solver, and keeps it from breaking that. */
import type { Meter, PropagatorControl, Task, TheorySolver } from "@nonmono/core";
import { type Literal, negate, type Propagation, type Propagator, type Reason } from "@nonmono/sat";

/** The solver's literal `2v` is `v + 1` outside. */
export function outer(literal: Literal): number {
  return literal & 1 ? -(literal >> 1) - 1 : (literal >> 1) + 1;
}

/** No pause is possible inside a call, but after this much work the clock is looked at. */
const LONG_CALL = 1_000_000;

export class Bridge implements Propagator, PropagatorControl {
  theory: TheorySolver = {};
  /** A call has thrown, so that the propagator's state is unknown. */
  isBroken: boolean = false;
  readonly watched: Set<Literal> = new Set();
  readonly #propagation: Propagation;
  readonly #meter: Meter;
  readonly #inner: (literal: number) => Literal;
  /** Each call of `propagate` that stands, with the size that the trail had. */
  readonly #calls: { readonly changes: readonly number[]; readonly size: number }[] = [];
  /** By variable: why it was implied. */
  readonly #reasons: Literal[][] = [];
  #conflict: Literal[] | undefined;
  #head = 0;
  #unchecked = 0;
  #isOpen = false;

  constructor(propagation: Propagation, inner: (literal: number) => Literal, meter: Meter) {
    this.#propagation = propagation;
    this.#inner = inner;
    this.#meter = meter;
  }

  propagate(): void {
    const { size } = this.#propagation;
    const changes: number[] = [];
    for (; this.#head < size; this.#head++) {
      const literal = this.#propagation.literalAt(this.#head);
      if (this.watched.has(literal)) changes.push(outer(literal));
    }
    if (changes.length === 0) return;
    this.#calls.push({ changes, size });
    this.#call(() => this.theory.propagate?.(changes, this));
  }

  /** The literals of one call belong to one level, so they go together. */
  undo(size: number): void {
    this.#head = Math.min(this.#head, size);
    for (let last = this.#calls.at(-1); last && last.size > size; last = this.#calls.at(-1)) {
      this.#calls.pop();
      this.isBroken = true;
      this.theory.undo?.(last.changes);
      this.isBroken = false;
    }
  }

  *check(): Task<void> {
    this.#call(() => this.theory.check?.(this));
    if (this.#meter.tick()) yield;
  }

  explain(variable: number, _before: number, reason: Reason): void {
    for (const literal of this.#conflict ?? this.#reasons[variable]) reason.push(literal);
  }

  isTrue(literal: number): boolean {
    return this.#propagation.isTrue(this.#inner(literal));
  }

  isFalse(literal: number): boolean {
    return this.#propagation.isFalse(this.#inner(literal));
  }

  addClause(literals: readonly number[]): boolean {
    this.#isOpen &&= this.#propagation.learn(literals.map(this.#inner));
    return this.#isOpen;
  }

  imply(implied: number, premises: readonly number[]): boolean {
    const propagation = this.#propagation;
    const literal = this.#inner(implied);
    if (!this.#isOpen || propagation.isTrue(literal)) return this.#isOpen;
    const reason = premises.map((premise) => negate(this.#inner(premise)));
    if (!reason.every((each) => propagation.isFalse(each))) {
      throw new RangeError(`a premise for the literal ${implied} is not true`);
    }
    if (propagation.isFalse(literal)) this.#conflict = reason;
    else this.#reasons[literal >> 1] = reason;
    this.#isOpen = propagation.imply(literal, literal >> 1);
    this.#conflict = undefined;
    return this.#isOpen;
  }

  spend(units: number): void {
    this.#propagation.spend(units);
    this.#unchecked += units;
    if (this.#unchecked < LONG_CALL) return;
    this.#unchecked = 0;
    this.#meter.check();
  }

  /** Only within a call, and until its first conflict, may the propagator add anything. */
  #call(call: () => void): void {
    this.#isOpen = this.isBroken = true;
    call();
    this.#isOpen = this.isBroken = false;
  }
}
