/**
 * The conflict-driven loop: propagate, and then learn from a conflict or decide a literal.
 *
 * A search for one model has all its assumptions on level 1. In an enumeration, level `i + 1` belongs
 * to step `i` of the path, even if that step is already implied. Neither jumps back into these
 * levels, so a learnt clause may assert its literal later than it could. That loses a propagation
 * after backtracking, and never a conflict.
 */

import { IntList } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import { tallyOf } from "@nonmono/core/internal";
import { Analysis } from "./analysis.js";
import { Clauses } from "./clauses.js";
import { Forgetting } from "./forgetting.js";
import { ALWAYS, type Literal, NEVER } from "./literal.js";
import { Order } from "./order.js";
import { Path } from "./path.js";
import { Port } from "./port.js";
import type { Propagator } from "./propagator.js";
import { Reasons } from "./reasons.js";
import { Restarts } from "./restarts.js";
import { BY_LITERAL, FALSE, OPEN, Trail, UNCAUSED } from "./trail.js";
import { WeightConstraints } from "./weight-constraints.js";

/** Units of work between two reports to the meter. */
const STINT = 4096;

/** A new fact waits for the next restart where going back to level 0 would undo more literals. */
const COSTLY_TRAIL = 1000;

const NO_LITERALS: readonly Literal[] = [];

type Status = "searching" | "total" | "exhausted";

export class ConflictSearch {
  readonly trail: Trail = new Trail();
  readonly clauses: Clauses = new Clauses(this.trail);
  readonly order: Order = new Order(this.trail);
  readonly propagators: Propagator[] = [];
  readonly weights: WeightConstraints = new WeightConstraints(this.trail, this.nextPort());
  /** The constraints have no model, whatever is assumed. */
  inconsistent: boolean = false;
  conflicts: number = 0;
  readonly #meter: Meter;
  readonly #reasons = new Reasons(this.trail, this.clauses, this.propagators);
  readonly #analysis = new Analysis(this.trail, this.#reasons, this.order.activities);
  readonly #restarts = new Restarts();
  readonly #forgetting = new Forgetting(this.clauses);
  readonly #path = new Path();
  /** What the meter has yet to hear of. */
  readonly #news = { choices: 0, conflicts: 0, restarts: 0 };
  #enumerating = false;
  /** Those of a search for one model. The path has those of an enumeration. */
  readonly #assumptions = new IntList();
  #assumed = 0;
  /** Learnt facts that have yet to be put on level 0. */
  readonly #waitingFacts = new IntList();
  /** Why the last search failed. It is worked out only if it is asked for. */
  #core: readonly Literal[] | (() => Literal[]) = NO_LITERALS;
  /** The number of facts, and the meter's steps, when satisfied clauses were last swept out. */
  #swept = { facts: 1, steps: -Infinity };

  constructor(meter: Meter) {
    this.#meter = meter;
    this.propagators.push(this.weights);
    this.addVariable(true);
    this.trail.assign(ALWAYS, UNCAUSED);
  }

  nextPort(): Port {
    return new Port(this.trail, this.clauses, this.propagators);
  }

  addVariable(phase: boolean): Literal {
    const { trail } = this;
    if (trail.variableCount === trail.levels.length) {
      const capacity = Math.max(16, 2 * trail.variableCount);
      for (const part of [trail, this.clauses, this.order, this.weights, this.#analysis]) {
        part.reserve(capacity);
      }
    }
    const literal = trail.variableCount++ << 1;
    this.order.phases.suggest(phase ? literal : literal ^ 1);
    return literal;
  }

  backtrack(level: number): void {
    const { trail } = this;
    if (level >= trail.level) return;
    const size = trail.sizeAt(level);
    for (const propagator of this.propagators) propagator.undo?.(size);
    this.order.undo(size);
    this.clauses.head = Math.min(this.clauses.head, size);
    trail.backtrack(level);
  }

  /** Gives up the search, and all but the facts. */
  rewind(): void {
    this.trail.conflicting = false;
    this.#core = NO_LITERALS;
    this.backtrack(0);
    const facts = this.#waitingFacts;
    while (facts.length > 0) {
      const fact = facts.items[--facts.length];
      if (this.trail.values[fact] === FALSE) this.inconsistent = true;
      if (this.trail.values[fact] === OPEN) this.trail.assign(fact, UNCAUSED);
    }
  }

  /** Assumptions that cannot hold together, if the search has just failed. */
  core(): readonly Literal[] {
    if (typeof this.#core === "function") this.#core = this.#core();
    return this.#core;
  }

  /** Propagates the facts. Needs level 0. */
  *settle(): Task<void> {
    while (!this.inconsistent && !this.#propagate()) {
      if (this.trail.conflicting) this.#resolveConflict();
      if (this.#report()) yield;
    }
  }

  /** Starts a search. Needs level 0. */
  begin(assumptions: ArrayLike<Literal>, enumerating: boolean): void {
    const { clauses, weights } = this;
    this.#enumerating = enumerating;
    this.#path.reset(enumerating ? assumptions : NO_LITERALS);
    this.#assumptions.length = 0;
    for (let index = 0; !enumerating && index < assumptions.length; index++) {
      this.#assumptions.push(assumptions[index]);
    }
    this.#restarts.reset();
    this.order.phases.restart(this.trail.size);
    clauses.dropRepeatedBinaries();
    this.order.enqueue((literal) => clauses.binariesWith(literal) + weights.countWith(literal));
  }

  /** Searches below the path, and on along it when enumerating. A model stays on the trail. */
  *next(): Task<boolean> {
    while (!this.inconsistent) {
      const status = this.#advance();
      if (this.#report()) yield;
      if (status === "exhausted") break;
      if (status === "searching") continue;
      for (const propagator of this.propagators) {
        if (propagator.check && !this.trail.conflicting) yield* propagator.check();
      }
      if (!this.trail.conflicting) {
        this.order.phases.noteConsistent(this.trail.size);
        return true;
      }
      // What is near a rejected candidate would most likely be rejected too.
      this.order.phases.suspend();
      if (!this.#resolveConflict()) break;
    }
    return false;
  }

  /**
   * Moves the path past the model on the trail, and past all that agree with it on the variables
   * marked in `projected`. Returns false if nothing is left.
   */
  leaveModel(projected?: Uint8Array): boolean {
    const { trail } = this;
    const path = this.#path;
    const depth = path.length;
    if (projected) {
      for (let position = trail.sizeAt(depth); position < trail.size; position++) {
        if (projected[trail.literals[position] >> 1]) path.extend(trail.literals[position]);
      }
      this.backtrack(depth);
    } else {
      for (let level = depth; level < trail.level; level++) {
        path.extend(trail.literals[trail.sizeAt(level)]);
      }
    }
    return this.#turn(path.length);
  }

  #report(): boolean {
    const { work } = this.trail;
    const news = this.#news;
    tallyOf(this.#meter)?.noteSearch(news);
    this.trail.work = news.choices = news.conflicts = news.restarts = 0;
    return this.#meter.tick(work + 1);
  }

  /** The levels up to this one are not the search's to choose. */
  get #floor(): number {
    return this.#assumptions.length > 0 ? 1 : this.#path.length;
  }

  /** Searches for one stint. */
  #advance(): Status {
    const { trail } = this;
    const path = this.#path;
    while (trail.work < STINT && !this.inconsistent) {
      if (!this.#propagate()) {
        if (trail.conflicting && !this.#resolveConflict()) return "exhausted";
        continue;
      }
      trail.work++;
      if (trail.level === 0) {
        this.#sweep();
        this.#assumed = 0;
      }
      if (this.#assumed < this.#assumptions.length) {
        if (!this.#assume()) return "exhausted";
      } else if (trail.level < path.length) {
        if (!this.#follow(path.literals.items[trail.level])) return "exhausted";
      } else if (trail.size === trail.variableCount) return "total";
      else if (this.#restarts.isDue(trail.variableCount)) {
        this.#news.restarts++;
        this.order.phases.restart(trail.sizeAt(this.#floor));
        if (this.#waitingFacts.length > 0) this.rewind();
        else this.backtrack(this.#floor);
      } else {
        this.#news.choices++;
        if (this.#forgetting.isDue()) this.#forgetting.forget();
        trail.openLevel();
        trail.assign(this.order.pick(), UNCAUSED);
      }
    }
    return "searching";
  }

  /** Returns whether it reached a fixpoint, and not a conflict or the end of the stint. */
  #propagate(): boolean {
    const { trail, clauses, propagators } = this;
    for (;;) {
      clauses.propagate(STINT);
      const { size } = trail;
      if (trail.conflicting || clauses.head < size) return false;
      for (let index = 0; index < propagators.length && trail.size === size; index++) {
        propagators[index].propagate?.();
        if (trail.conflicting) return false;
      }
      if (trail.size === size) return true;
    }
  }

  /** Makes the assumptions true. Returns false if one is false. */
  #assume(): boolean {
    const { trail } = this;
    const { items, length } = this.#assumptions;
    if (trail.level === 0) trail.openLevel();
    while (this.#assumed < length) {
      const literal = items[this.#assumed++];
      if (trail.values[literal] === FALSE) {
        this.#core = () => [literal, ...this.#analysis.coreOf([literal])];
        return false;
      }
      if (trail.values[literal] === OPEN) trail.assign(literal, UNCAUSED);
    }
    return true;
  }

  /** Takes the next step of the path. Returns false if the search is over. */
  #follow(literal: Literal): boolean {
    const { trail } = this;
    if (trail.values[literal] === FALSE) return this.#turn(trail.level + 1);
    trail.openLevel();
    if (trail.values[literal] === OPEN) trail.assign(literal, UNCAUSED);
    return true;
  }

  #turn(depth: number): boolean {
    if (!this.#path.turn(depth)) return false;
    this.backtrack(this.#path.length - 1);
    return true;
  }

  /** Returns false if the search is over. */
  #resolveConflict(): boolean {
    const { trail } = this;
    const { items, length } = trail.conflict;
    trail.conflicting = false;
    this.conflicts++;
    this.#news.conflicts++;
    // A propagator may notice a conflict some levels late.
    let level = 0;
    for (let index = 0; index < length; index++) {
      level = Math.max(level, trail.levels[items[index] >> 1]);
    }
    if (level === 0) {
      this.inconsistent = true;
      return false;
    }
    if (level > this.#floor) {
      this.#learn(level);
      return true;
    }
    if (!this.#enumerating) {
      this.#core = () => this.#analysis.coreOf(trail.conflict.view());
      return false;
    }
    // Whatever comes next, it must not find a level that is only half propagated.
    this.backtrack(level - 1);
    return this.#turn(level);
  }

  /** Learns from a conflict on a level above the floor, and jumps back. */
  #learn(level: number): void {
    const { trail, order } = this;
    const assumptions = this.#assumptions;
    this.backtrack(level);
    order.phases.noteConflict();
    const premise = assumptions.length === 1 ? assumptions.items[0] : undefined;
    const assertionLevel = this.#analysis.analyse(premise);
    const { learnt, glue } = this.#analysis;
    const asserted = learnt.items[0];
    if (learnt.length === 1 && trail.size - trail.sizeAt(0) > COSTLY_TRAIL) {
      this.#waitingFacts.push(asserted);
      this.backtrack(level - 1);
      trail.assign(asserted, (NEVER << 2) | BY_LITERAL);
    } else {
      this.backtrack(learnt.length === 1 ? 0 : Math.max(assertionLevel, this.#floor));
      trail.assign(asserted, this.clauses.add(learnt, glue));
    }
    order.activities.decay();
    this.#restarts.noteConflict(glue, level);
  }

  /** Drops the clauses that new facts satisfy, once enough work has been done to pay for it. */
  #sweep(): void {
    const facts = this.trail.size;
    const { steps } = this.#meter;
    if (facts === this.#swept.facts || steps - this.#swept.steps < this.clauses.arena.length)
      return;
    this.clauses.collect();
    this.#swept = { facts, steps };
  }
}
