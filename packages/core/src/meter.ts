/**
 * How engines share time with their caller.
 *
 * An engine is a generator, and a bare `yield` is a pause. Every loop whose length depends on the
 * input counts its work, and pauses when a slice is over:
 *
 *     if (meter.tick()) yield;
 *
 * A hot loop is a plain function that keeps its state in an object, counts in a local variable and
 * returns after some thousand units, for a thin generator to report them with `meter.tick(units)`.
 */
import { HeapWatch, recogniseCopies } from "@nonmono/base/internal";
import { type Budget, LimitError } from "./budget.js";
import type { Tally } from "./statistics.js";

/** A computation that may pause. */
export type Task<Result> = Generator<undefined, Result, undefined>;

/** A computation that may pause and that yields items as it finds them. */
export type Search<Item, End = void> = Generator<Item | undefined, End, undefined>;

/** Units of work between two looks at the clock: about a millisecond. */
const SLICE = 16_384;
const DEFAULT_ATOMS = 30_000_000;

/**
 * Counts a run's work against its budget. An engine writes `if (meter.tick()) yield;` in each loop.
 */
export class Meter {
  static {
    recogniseCopies(Meter, "Meter");
  }

  readonly budget: Budget;
  /** @internal */
  tally: Tally | undefined;
  /** Ground atoms and rules made so far. */
  atoms: number = 0;
  readonly #atomLimit: number;
  readonly #deadline: number;
  readonly #signal: AbortSignal | undefined;
  readonly #heap = new HeapWatch();
  #phase = "checking";
  #spent = 0;
  #slice: number;
  #left: number;

  constructor(budget: Budget = {}, signal?: AbortSignal) {
    this.budget = budget;
    this.#atomLimit = budget.atoms ?? DEFAULT_ATOMS;
    this.#deadline = performance.now() + 1000 * (budget.time ?? Infinity);
    this.#signal = signal;
    this.#slice = this.#left = this.#nextSlice();
  }

  /** What the engine is doing, for reports of progress and of time. */
  get phase(): string {
    return this.#phase;
  }

  set phase(phase: string) {
    if (phase !== this.#phase) this.tally?.book(this.#phase);
    this.#phase = phase;
  }

  get steps(): number {
    return this.#spent + this.#slice - this.#left;
  }

  /** Counts work. Returns whether to pause now, and throws a `LimitError` at a limit. */
  tick(units: number = 1): boolean {
    this.#left -= units;
    if (this.#left >= 0) return false;
    this.#spent = this.steps;
    this.#slice = this.#left = this.#nextSlice();
    this.check();
    if (this.#heap.isFull()) throw new LimitError("memory");
    return true;
  }

  /** Counts work where no pause is possible. The next `tick` sees it. */
  charge(units: number): void {
    this.#left -= units;
  }

  /** Counts new ground atoms or rules, and throws a `LimitError` when they are too many. */
  grow(count: number = 1): void {
    this.atoms += count;
    if (this.atoms > this.#atomLimit) throw new LimitError("atoms");
  }

  /** Throws a `LimitError` if the time or the steps are spent, or the caller has aborted. */
  check(): void {
    if (this.#signal?.aborted) throw new LimitError("aborted");
    if (this.steps > (this.budget.steps ?? Infinity)) throw new LimitError("steps");
    if (performance.now() > this.#deadline) throw new LimitError("time");
  }

  #nextSlice(): number {
    const allowed = (this.budget.steps ?? Infinity) - this.#spent;
    return Math.max(0, Math.min(SLICE, Math.floor(allowed))) | 0;
  }
}

/** Present where the caller has asked for statistics. */
export function tallyOf(meter: Meter): Tally | undefined {
  return meter.tally;
}

/** Runs a task to its end without pausing. */
export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
