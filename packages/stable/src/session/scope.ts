/**
 * A solver on loan to one search, which may add what it likes. Each constraint that it adds holds
 * only under a guard, which its searches assume. Closing the scope makes the guard and its variables
 * false for good. The solver then has the models that it had before, and keeps what it has learnt.
 */
import type { Prover } from "@nonmono/completion/internal";
import type { Search, Task } from "@nonmono/core";
import {
  ALWAYS,
  type Assignment,
  type Enumeration,
  type Guidance,
  type Literal,
  negate,
  type Propagation,
  type Propagator,
  type Solver,
  type WeightConstraint,
} from "@nonmono/sat";

export class Scope implements Prover {
  readonly guard: Literal;
  readonly #solver: Solver;
  readonly #assumptions = new Set<Literal>();
  readonly #variables: Literal[] = [];
  readonly #propagators: Propagator[] = [];
  readonly #guided = new Set<Literal>();

  constructor(solver: Solver) {
    this.#solver = solver;
    this.guard = this.addVariable();
    this.assume(this.guard);
  }

  /** Of the assumptions that the search has made by itself. */
  get core(): readonly Literal[] {
    return this.#solver.core.filter((literal) => !this.#assumptions.has(literal));
  }

  /** Unlike a clause of one literal, this lets the solver learn what outlasts the scope. */
  assume(literal: Literal): void {
    this.#assumptions.add(literal);
  }

  isTrue(literal: Literal): boolean {
    return this.#solver.isTrue(literal);
  }

  isFalse(literal: Literal): boolean {
    return this.#solver.isFalse(literal);
  }

  addVariable(phase?: boolean): Literal {
    const literal = this.#solver.addVariable(phase);
    this.#variables.push(literal);
    return literal;
  }

  addClause(literals: ArrayLike<Literal>): void {
    // A variable of its own may as well be false at once, which lets the solver drop its clauses.
    const isRetirement = literals.length === 1 && literals[0] > this.guard && literals[0] % 2 === 1;
    this.#solver.addClause(isRetirement ? literals : [negate(this.guard), ...Array.from(literals)]);
  }

  addWeightConstraint({ condition = ALWAYS, ...constraint }: WeightConstraint): void {
    const guarded = this.addVariable();
    this.addClause([negate(condition), guarded]);
    this.addClause([negate(guarded), condition]);
    this.#solver.addWeightConstraint({ ...constraint, condition: guarded });
  }

  /** It may imply only what the guard, or a variable of this scope, makes true. */
  addPropagator<Made extends Propagator>(create: (propagation: Propagation) => Made): Made {
    const propagator = this.#solver.addPropagator(create);
    this.#propagators.push(propagator);
    return propagator;
  }

  guide(literal: Literal, guidance: Guidance): void {
    this.#guided.add(literal);
    this.#solver.guide(literal, guidance);
  }

  solving(assumptions: ArrayLike<Literal> = []): Task<boolean> {
    return this.#solver.solving([...this.#assumptions, ...Array.from(assumptions)]);
  }

  enumerating({ assumptions = [], projection }: Enumeration = {}): Search<Assignment> {
    const all = [...this.#assumptions, ...Array.from(assumptions)];
    return this.#solver.enumerating({ assumptions: all, projection });
  }

  /** Returns the number of variables that it leaves behind. */
  close(): number {
    const solver = this.#solver;
    for (const propagator of this.#propagators) solver.removePropagator(propagator);
    for (const variable of this.#variables) solver.addClause([negate(variable)]);
    for (const literal of this.#guided) solver.guide(literal, { level: 0, sign: 0 });
    return this.#variables.length;
  }
}
