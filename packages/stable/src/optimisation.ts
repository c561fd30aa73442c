/**
 * Lexicographic optimisation, one priority after another, from both sides. Branch and bound finds
 * ever better models, and unsatisfiable cores raise a lower bound. Either can be exponentially
 * faster than the other, so they take turns of growing length, in one solver.
 */
import type { Encoding } from "@nonmono/completion/internal";
import type { Meter, Task } from "@nonmono/core";
import type { Valuation } from "@nonmono/ground/internal";
import { type Literal, negate } from "@nonmono/sat";
import { Cores } from "./cores.js";
import { type Cost, costIn, costOf } from "./cost.js";
import { CostBound } from "./cost-bound.js";
import type { Problem } from "./problem.js";

export interface Incumbent {
  readonly valuation: Valuation;
  readonly cost: readonly number[];
}

/** The steps of the first turn of branch and bound. */
const FIRST_TURN = 200_000;
const GROWTH = 1.5;
/** Cores get an equal turn after one in which they found this many, and else a small share. */
const PLENTY = 8;
const SMALL_SHARE = 0.1;

export class Optimisation {
  /** The best model so far. */
  best: Incumbent | undefined;
  readonly #encoding: Encoding;
  readonly #guard: Literal;
  readonly #meter: Meter;
  readonly #costs: readonly Cost[];
  /** The meter's steps at which the current turn ends. */
  #turnEnd = Infinity;

  constructor({ encoding, guard }: Problem, meter: Meter) {
    this.#encoding = encoding;
    this.#guard = guard;
    this.#meter = meter;
    this.#costs = encoding.program.objective.map((level) => costOf(level, encoding));
  }

  /** Makes `best` optimal, and leaves the solver with just the optimal models. */
  *run(firstTurn: number = FIRST_TURN): Task<void> {
    if (!(yield* this.#solve([]))) return;
    for (const level of this.#costs.keys()) yield* this.#minimise(level, firstTurn);
  }

  *#minimise(level: number, firstTurn: number): Task<void> {
    const { solver } = this.#encoding;
    const cost = this.#costs[level];
    const ceiling = solver.addPropagator((propagation) => new CostBound(cost, propagation));
    const guard = solver.addVariable();
    solver.guide(guard, { sign: -1 });
    const cores = new Cores(cost, solver);
    const upper = (): number => this.best?.cost[level] ?? Infinity;
    let isProven = false;
    const isOpen = (): boolean => !isProven && upper() > cores.bound;

    for (let turn = firstTurn, found = 0; isOpen(); turn *= GROWTH) {
      this.#turnEnd = this.#meter.steps + turn;
      while (isOpen() && this.#meter.steps < this.#turnEnd) {
        ceiling.restrict(guard, upper() - 1);
        isProven = (yield* this.#solve([guard])) === false;
      }
      this.#turnEnd = this.#meter.steps + turn * (found >= PLENTY ? 1 : SMALL_SHARE);
      for (found = 0; isOpen() && this.#meter.steps < this.#turnEnd; ) {
        const isSatisfiable = yield* this.#solve(cores.assumptions());
        if (isSatisfiable) cores.widen();
        else if (isSatisfiable === false) {
          cores.relax(solver.core);
          found++;
        }
        if (this.#meter.tick(cost.penalties.length >> 2)) yield;
      }
    }
    solver.addClause([negate(guard)]);
    ceiling.restrict(this.#guard, upper());
    cores.harden(upper());
  }

  /** Keeps the model if it is the best so far. Gives nothing if the turn ends first. */
  *#solve(assumptions: readonly Literal[]): Task<boolean | undefined> {
    const { solver } = this.#encoding;
    const task = solver.solving(assumptions);
    let step = task.next();
    for (; !step.done; step = task.next()) {
      yield;
      if (this.#meter.steps >= this.#turnEnd) return undefined;
    }
    if (!step.value) return false;
    const cost = this.#costs.map((level) => costIn(level, solver));
    if (!this.best || isLower(cost, this.best.cost)) {
      this.best = { valuation: this.#encoding.valuation(), cost };
      // The caller may want to see each.
      yield;
    }
    if (this.#meter.tick(this.best.valuation.length >> 2)) yield;
    return true;
  }
}

function isLower(cost: readonly number[], other: readonly number[]): boolean {
  const level = cost.findIndex((value, index) => value !== other[index]);
  return level >= 0 && cost[level] < other[level];
}
