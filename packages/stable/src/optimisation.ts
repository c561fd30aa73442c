/**
 * Lexicographic optimisation, one priority after another, from both sides. Branch and bound finds
 * ever better models, and unsatisfiable cores raise a lower bound. Either can be exponentially
 * faster than the other, so they take turns of growing length, in one solver.
 */

import type { Encoding } from "@nonmono/completion/internal";
import type { Meter, Task, Values } from "@nonmono/core";
import { TRUE, type Valuation } from "@nonmono/ground/internal";
import { type Literal, negate } from "@nonmono/sat";
import { programError } from "@nonmono/syntax/internal";
import { Cores } from "./cores.js";
import { type Cost, costIn, costOf } from "./cost.js";
import { CostBound } from "./cost-bound.js";
import type { Problem } from "./problem.js";
import { shrunk } from "./shrinking.js";
import type { Theories, Variable } from "./theories/theories.js";

export interface Incumbent {
  readonly valuation: Valuation;
  readonly cost: readonly number[];
  readonly values?: Values;
}

/** The steps of the first turn, and those that it gets more for each atom. */
const FIRST_TURN = 200_000;
const STEPS_PER_ATOM = 200;
const GROWTH = 2;
/** Beyond so many penalties branch and bound hardly ever proves an optimum, unless a model pays so few. */
const MANY = 64;
const FEW_PAID = 2;
/** Among fewer, cores get half a turn after one in which they found this many. */
const PLENTY = 3;
const HALF_SHARE = 0.5;
/** The share of the side that is not expected to finish. */
const SMALL_SHARE = 0.1;
/** Shrinking gets this much for each step that went into finding cores, and so many for one attempt. */
const SHRINKING_SHARE = 0.5;
const ATTEMPT = 20_000;
/** The first cores are found at once, and matter most. */
const FIRST_CREDIT = 2_000_000;

export class Optimisation {
  /** The best model so far. */
  best: Incumbent | undefined;
  readonly #encoding: Encoding;
  readonly #guard: Literal;
  readonly #theories: Theories | undefined;
  readonly #minimised: string | undefined;
  readonly #meter: Meter;
  readonly #costs: readonly Cost[];
  /** The meter's steps at which the current turn ends. */
  #turnEnd = Infinity;
  /** The steps that shrinking may still take. */
  #credit = FIRST_CREDIT;

  /** `minimised` names a variable of a theory, which comes after all priorities. */
  constructor({ encoding, guard, theories }: Problem, meter: Meter, minimised?: string) {
    this.#theories = theories;
    this.#minimised = minimised;
    this.#encoding = encoding;
    this.#guard = guard;
    this.#meter = meter;
    this.#costs = encoding.program.objective.map((level) => costOf(level, encoding));
  }

  /** Makes `best` optimal, and leaves the solver with just the optimal models. */
  *run(firstTurn?: number): Task<void> {
    const turn = firstTurn ?? FIRST_TURN + STEPS_PER_ATOM * this.#encoding.program.atomCount;
    if (!(yield* this.#solve([]))) return;
    for (const level of this.#costs.keys()) yield* this.#minimise(level, turn);
    const variable = this.#variable();
    if (variable) yield* this.#descend(variable);
  }

  #variable(): Variable | undefined {
    return this.#minimised === undefined ? undefined : this.#theories?.variable(this.#minimised);
  }

  /** Each model gives the least value that its atoms allow, so the steps do not depend on the unit. */
  *#descend(variable: Variable): Task<void> {
    const { solver } = this.#encoding;
    const atMost = (bound: number): Literal => {
      const literal = solver.addVariable();
      variable.limit(bound, literal);
      return literal;
    };
    const upper = (): number => this.best?.cost.at(-1) ?? Infinity;
    this.#turnEnd = Infinity;
    for (let isOpen: boolean | undefined = true; isOpen; ) {
      if (upper() === -Infinity) {
        const hint = "bound it from below, or bound the variables that it comes after";
        throw programError("unbounded", `${this.#minimised} has no least value`, undefined, hint);
      }
      const better = atMost(upper() - 1);
      isOpen = yield* this.#solve([better]);
      solver.addClause([isOpen ? better : negate(better)]);
    }
    solver.addClause([atMost(upper())]);
  }

  *#minimise(level: number, firstTurn: number): Task<void> {
    const { solver } = this.#encoding;
    const meter = this.#meter;
    const cost = this.#costs[level];
    const ceiling = solver.addPropagator((propagation) => new CostBound(cost, propagation));
    const guard = solver.addVariable();
    solver.guide(guard, { sign: -1 });
    const cores = new Cores(cost, solver);
    const upper = (): number => this.best?.cost[level] ?? Infinity;
    let isProven = false;
    const isOpen = (): boolean => !isProven && upper() > cores.bound;
    const hasMany = cost.penalties.length > MANY && this.#paid(level) > FEW_PAID;

    for (let turn = firstTurn, found = 0; isOpen(); turn *= GROWTH) {
      const end = meter.steps + turn * (hasMany ? 1 : found >= PLENTY ? HALF_SHARE : SMALL_SHARE);
      for (found = 0; isOpen() && meter.steps < end; ) {
        const core = yield* this.#nextCore(cores, end);
        if (core === "none") cores.widen(upper());
        else if (core) {
          cores.relax(core);
          found++;
        }
        if (meter.tick(cost.penalties.length >> 2)) yield;
      }
      this.#turnEnd = meter.steps + turn * (hasMany ? SMALL_SHARE : 1);
      while (isOpen() && meter.steps < this.#turnEnd) {
        ceiling.restrict(guard, upper() - 1);
        isProven = (yield* this.#solve([guard])) === false;
      }
    }
    solver.addClause([negate(guard)]);
    ceiling.restrict(this.#guard, upper());
    cores.harden(upper());
  }

  /** How many of a priority's terms the best model has, as `#minimize { C : total(C) }` has one. */
  #paid(level: number): number {
    const { literals } = this.#encoding.program.objective[level];
    const isTrue = (atom: number): boolean => this.best?.valuation[atom] === TRUE;
    return literals.filter((literal) => isTrue(Math.abs(literal)) === literal > 0).length;
  }

  /** Gives nothing if the turn ends first. */
  *#nextCore(cores: Cores, turnEnd: number): Task<readonly Literal[] | "none" | undefined> {
    const meter = this.#meter;
    const start = meter.steps;
    this.#turnEnd = turnEnd;
    const isSatisfiable = yield* this.#solve(cores.assumptions());
    this.#credit += SHRINKING_SHARE * (meter.steps - start);
    if (isSatisfiable !== false) return isSatisfiable && "none";
    const limit = meter.steps + this.#credit;
    const core = yield* shrunk(
      this.#encoding.solver.core,
      (some) => this.#refute(some),
      () => meter.steps < limit,
    );
    this.#credit = limit - meter.steps;
    return core;
  }

  *#refute(assumptions: readonly Literal[]): Task<readonly Literal[] | undefined> {
    this.#turnEnd = this.#meter.steps + ATTEMPT;
    return (yield* this.#solve(assumptions)) === false ? this.#encoding.solver.core : undefined;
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
    const variable = this.#variable();
    if (variable) cost.push(variable.least());
    if (!this.best || isLower(cost, this.best.cost)) {
      const values = this.#theories?.values(this.#minimised);
      this.best = { valuation: this.#encoding.valuation(), cost, values };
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
