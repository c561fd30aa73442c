import { IntList } from "@nonmono/base/internal";
import type { Budget, Search, Task } from "@nonmono/core";
import { checkBudget, finish, Meter } from "@nonmono/core/internal";
import { PERMANENT } from "./clauses.js";
import { ALWAYS, type Literal } from "./literal.js";
import { normalForm, type WeightConstraint } from "./normal-form.js";
import type { Guidance } from "./order.js";
import type { Assignment, Propagation, Propagator } from "./propagator.js";
import { ConflictSearch } from "./search.js";
import { sortDistinct } from "./sort-distinct.js";
import { FALSE, TRUE } from "./trail.js";

const VACANT: Propagator = {};

/** Which models to list. */
export interface Enumeration {
  /** Literals that must be true. */
  readonly assumptions?: ArrayLike<Literal>;
  /** Lists one model for each assignment to these literals that has any. */
  readonly projection?: ArrayLike<Literal>;
}

/**
 * An incremental SAT solver. After a successful search it is the model found, until it is next
 * changed or searched. A search that a limit stops throws a `LimitError`.
 */
export class Solver implements Assignment {
  readonly #search: ConflictSearch;
  readonly #clause = new IntList();
  /** Scratch space for `normalForm`. */
  #places = new Int32Array(0);
  /** Counts changes and searches, so that a paused search can tell that it is out of date. */
  #epoch = 0;

  /** All searches together obey the budget, or the meter of the run that they are part of. */
  constructor(limits: Budget | Meter = {}) {
    if (limits !== undefined && !(limits instanceof Meter)) checkBudget(limits);
    this.#search = new ConflictSearch(limits instanceof Meter ? limits : new Meter(limits));
  }

  /** How many conflicts all searches so far have met. */
  get conflicts(): number {
    return this.#search.conflicts;
  }

  /** Right after `solve` has failed: some of its assumptions that have no model together. */
  get core(): readonly Literal[] {
    return this.#search.core();
  }

  isTrue(literal: Literal): boolean {
    return this.#search.trail.values[literal] === TRUE;
  }

  isFalse(literal: Literal): boolean {
    return this.#search.trail.values[literal] === FALSE;
  }

  /** Returns the positive literal of a new variable. The search first tries it with `phase`. */
  addVariable(phase: boolean = false): Literal {
    this.#rewind();
    return this.#search.addVariable(phase);
  }

  /** Requires one of the literals to be true. */
  addClause(literals: ArrayLike<Literal>): void {
    this.#expectLiterals(literals);
    this.#rewind();
    const search = this.#search;
    const clause = this.#clause;
    if (!this.#loadClause(literals)) return;
    if (clause.length === 0) search.inconsistent = true;
    else {
      const cause = search.clauses.add(clause, PERMANENT);
      if (clause.length === 1) search.trail.assign(clause.items[0], cause);
    }
  }

  addWeightConstraint(constraint: WeightConstraint): void {
    this.#expectLiterals(constraint.literals);
    this.#expectLiterals([constraint.condition ?? ALWAYS]);
    expectWeights(constraint);
    this.#rewind();
    const capacity = this.#search.trail.levels.length;
    if (this.#places.length < capacity) this.#places = new Int32Array(capacity);
    const { clauses, literals, weights, slack } = normalForm(constraint, this, this.#places);
    if (literals.length > 0) this.#search.weights.add(literals, weights, slack);
    for (const clause of clauses) this.addClause(clause);
  }

  /** Adds the propagator that `create` makes, and returns it. */
  addPropagator<Made extends Propagator>(create: (propagation: Propagation) => Made): Made {
    this.#rewind();
    const propagator = create(this.#search.nextPort());
    this.#search.propagators.push(propagator);
    return propagator;
  }

  /** Stops calling a propagator. What the solver has learnt from it stays. */
  removePropagator(propagator: Propagator): void {
    this.#rewind();
    const { propagators } = this.#search;
    // Causes name a propagator by its position, so the others keep theirs.
    if (propagators.includes(propagator)) propagators[propagators.indexOf(propagator)] = VACANT;
    while (propagators.at(-1) === VACANT) propagators.pop();
  }

  /** Steers decisions on the literal's variable. A propagator may call this in mid-search. */
  guide(literal: Literal, guidance: Guidance): void {
    this.#expectLiterals([literal]);
    this.#search.order.guide(literal, guidance);
  }

  /** Whether some model makes all the assumptions true. */
  solve(assumptions: ArrayLike<Literal> = []): boolean {
    return finish(this.solving(assumptions));
  }

  /** Each model once, in constant memory. An item is valid until the next is asked for. */
  *models(enumeration: Enumeration = {}): Iterable<Assignment> {
    for (const model of this.enumerating(enumeration)) {
      if (model) yield model;
    }
  }

  /** `solve`, as a task that pauses. */
  *solving(assumptions: ArrayLike<Literal> = []): Task<boolean> {
    this.#expectLiterals(assumptions);
    const epoch = this.#rewind();
    this.#search.begin(assumptions, false);
    return yield* this.#guarded(this.#search.next(), epoch);
  }

  /** `models`, as a search that pauses. */
  *enumerating({ assumptions = [], projection }: Enumeration = {}): Search<Assignment> {
    this.#expectLiterals(assumptions);
    const search = this.#search;
    const projected = projection && this.#variablesOf(projection);
    const epoch = this.#rewind();
    search.begin(assumptions, true);
    while (yield* this.#guarded(search.next(), epoch)) {
      yield this;
      this.#expectEpoch(epoch);
      if (!search.leaveModel(projected)) return;
    }
  }

  /**
   * Draws the conclusions that need no decision, so that `isTrue` and `isFalse` tell them, and
   * constraints added later are simplified by them.
   */
  *propagating(): Task<void> {
    yield* this.#guarded(this.#search.settle(), this.#rewind());
  }

  #rewind(): number {
    this.#search.rewind();
    return ++this.#epoch;
  }

  *#guarded<Result>(task: Task<Result>, epoch: number): Task<Result> {
    for (let step = task.next(); ; step = task.next()) {
      if (step.done) return step.value;
      yield;
      this.#expectEpoch(epoch);
    }
  }

  /** Leaves out false and repeated literals. Returns false if the clause always holds. */
  #loadClause(literals: ArrayLike<Literal>): boolean {
    const clause = this.#clause;
    clause.length = 0;
    for (let index = 0; index < literals.length; index++) {
      if (this.isTrue(literals[index])) return false;
      if (!this.isFalse(literals[index])) clause.push(literals[index]);
    }
    return sortDistinct(clause);
  }

  #variablesOf(literals: ArrayLike<Literal>): Uint8Array {
    this.#expectLiterals(literals);
    const marks = new Uint8Array(this.#search.trail.variableCount);
    for (let index = 0; index < literals.length; index++) marks[literals[index] >> 1] = 1;
    return marks;
  }

  #expectLiterals(literals: ArrayLike<Literal>): void {
    const limit = 2 * this.#search.trail.variableCount;
    for (let index = 0; index < literals.length; index++) {
      const literal = literals[index];
      if (literal >>> 0 === literal && literal < limit) continue;
      throw new RangeError(`${literal} is no literal of this solver: use addVariable and negate`);
    }
  }

  #expectEpoch(epoch: number): void {
    if (epoch !== this.#epoch) throw new Error("the solver was used while this search was paused");
  }
}

function expectWeights({ literals, weights, bound }: WeightConstraint): void {
  if (!Number.isInteger(bound)) throw new RangeError(`the bound ${bound} is no whole number`);
  if (!weights) return;
  if (weights.length !== literals.length) throw new RangeError("each literal needs one weight");
  let sum = 0;
  for (let index = 0; index < weights.length; index++) {
    const weight = weights[index];
    if (!Number.isInteger(weight) || weight < 0) {
      throw new RangeError(`the weight ${weight} is negative or no whole number`);
    }
    sum += weight;
  }
  if (!Number.isSafeInteger(sum)) throw new RangeError("the weights add up to 2^53 or more");
}
