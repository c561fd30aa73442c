/**
 * The check for a component with head cycles, where foundedness is co-NP-complete.
 *
 * A second solver, the tester, looks for a non-empty set of true atoms that can be dropped from the
 * candidate so that the rest still satisfies the reduct. The candidate reaches it as assumptions
 * only, so what it learns serves all later checks. Such a set is unfounded, and its loop formula
 * rejects the candidate and all like it.
 */

import { append, IntList, membersOf } from "@nonmono/base/internal";
import type { ClausalCompletion } from "@nonmono/completion/internal";
import type { Meter, Task } from "@nonmono/core";
import {
  ALWAYS,
  type Literal,
  NEVER,
  negate,
  type Propagation,
  type Propagator,
  Solver,
} from "@nonmono/sat";
import type { Loops, WeightBody } from "./loops.js";
import { UnfoundedSet } from "./unfounded-set.js";

/** Small components share a tester, up to this many supports, as a solver costs more than they do. */
const SHARED_SIZE = 64;

/** Adds the check for each component that has a head cycle. */
export function* addMinimality(
  { solver }: ClausalCompletion,
  loops: Loops,
  meter: Meter,
): Task<void> {
  const componentOf = (support: number): number =>
    loops.componentOf[loops.heads.members[loops.heads.starts[support]]];
  const cyclic = new Set<number>();
  loops.isDisjunctive.forEach((isDisjunctive, support) => {
    if (isDisjunctive) cyclic.add(componentOf(support));
  });
  if (cyclic.size === 0) return;
  const supportsOf = new Map<number, number[]>();
  for (let support = 0; support < loops.literals.length; support++) {
    if (cyclic.has(componentOf(support))) append(supportsOf, componentOf(support), support);
    if (meter.tick(2)) yield;
  }

  const testers: Tester[] = [];
  let size = Infinity;
  for (const supports of supportsOf.values()) {
    size += supports.length;
    if (size > SHARED_SIZE) {
      testers.push(new Tester(loops, meter));
      size = supports.length;
    }
    for (const support of supports) {
      testers[testers.length - 1].addSupport(support);
      if (meter.tick(16)) yield;
    }
  }
  for (const tester of testers) tester.close();
  solver.addPropagator((propagation) => new Minimality(loops, testers, propagation));
}

class Minimality implements Propagator {
  readonly #loops: Loops;
  readonly #testers: readonly Tester[];
  readonly #propagation: Propagation;
  readonly #set: UnfoundedSet;

  constructor(loops: Loops, testers: readonly Tester[], propagation: Propagation) {
    this.#loops = loops;
    this.#testers = testers;
    this.#propagation = propagation;
    this.#set = new UnfoundedSet(loops, propagation);
  }

  *check(): Task<void> {
    for (const tester of this.#testers) {
      const atoms = yield* tester.droppable(this.#propagation);
      if (!atoms) continue;
      this.#reject(atoms);
      return;
    }
  }

  #reject(atoms: readonly number[]): void {
    const propagation = this.#propagation;
    const clause = new IntList();
    for (const atom of atoms) this.#set.add(atom);
    this.#set.explain(clause);
    this.#set.clear();
    // The atom that has been true for longest lets the search jump back furthest.
    const earliest = atoms
      .map((atom) => this.#loops.atomLiterals[atom])
      .reduce((a, b) => (propagation.positionOf(a) <= propagation.positionOf(b) ? a : b));
    clause.push(negate(earliest));
    propagation.learn(clause.view());
  }
}

/** A true atom is either kept or dropped, and a false one is neither. */
interface Fate {
  readonly kept: Literal;
  readonly dropped: Literal;
}

class Tester {
  readonly #loops: Loops;
  readonly #solver: Solver;
  readonly #fates = new Map<number, Fate>();
  /** The tester's copies of the candidate's literals, by the positive one of each pair. */
  readonly #copies = new Map<Literal, Literal>();
  readonly #disjunctions: number[] = [];
  /** The assumptions for the last candidate that was minimal here. */
  #passed: readonly Literal[] | undefined;

  constructor(loops: Loops, meter: Meter) {
    this.#loops = loops;
    this.#solver = new Solver(meter);
  }

  /** Requires the kept atoms to satisfy the support's rule in the reduct. */
  addSupport(support: number): void {
    const { literals, heads, premises, weightBodies, isDisjunctive, isInternal } = this.#loops;
    const body = weightBodies[support];
    const excuses = body
      ? [this.#fallsShort(body)]
      : Array.from(membersOf(premises, support), (atom) => negate(this.#fateOf(atom).kept));
    // Each copy is one more assumption in every check.
    if (!isInternal[support]) excuses.push(negate(this.#copyOf(literals[support])));
    const fates = Array.from(membersOf(heads, support), (atom) => this.#fateOf(atom));
    if (isDisjunctive[support]) {
      this.#disjunctions.push(support);
      this.#solver.addClause([...excuses, ...fates.map(({ kept }) => kept)]);
    } else {
      for (const { dropped } of fates) this.#solver.addClause([...excuses, negate(dropped)]);
    }
  }

  close(): void {
    this.#solver.addClause(Array.from(this.#fates.values(), ({ dropped }) => dropped));
  }

  /** An unfounded set of true atoms, if the total assignment has one in these components. */
  *droppable(candidate: Propagation): Task<number[] | undefined> {
    if (!this.#disjunctions.some((support) => this.#hasTwoTrueHeads(support, candidate))) {
      return undefined;
    }
    const assumptions: Literal[] = [];
    this.#copies.forEach((copy, literal) => {
      assumptions.push(candidate.isTrue(literal) ? copy : negate(copy));
    });
    if (this.#passed?.every((literal, index) => literal === assumptions[index])) return undefined;
    if (!(yield* this.#solver.solving(assumptions))) {
      this.#passed = assumptions;
      return undefined;
    }
    const atoms: number[] = [];
    this.#fates.forEach(({ dropped }, atom) => {
      if (this.#solver.isTrue(dropped)) atoms.push(atom);
    });
    const { componentOf } = this.#loops;
    return atoms.filter((atom) => componentOf[atom] === componentOf[atoms[0]]);
  }

  /** Where no disjunction has, the source pointers have already shown the candidate founded. */
  #hasTwoTrueHeads(support: number, candidate: Propagation): boolean {
    const { heads, literals, atomLiterals } = this.#loops;
    if (!candidate.isTrue(literals[support])) return false;
    let count = 0;
    for (let at = heads.starts[support]; at < heads.starts[support + 1]; at++) {
      if (candidate.isTrue(atomLiterals[heads.members[at]])) count++;
    }
    return count > 1;
  }

  #fallsShort({ terms, bound }: WeightBody): Literal {
    const condition = this.#solver.addVariable();
    const weights = terms.map(({ weight }) => weight);
    this.#solver.addWeightConstraint({
      literals: terms.map(({ literal, premise }) =>
        negate(premise === 0 ? this.#copyOf(literal) : this.#fateOf(premise).kept),
      ),
      weights,
      bound: weights.reduce((sum, weight) => sum + weight, 0) - bound + 1,
      condition,
    });
    return condition;
  }

  #fateOf(atom: number): Fate {
    const known = this.#fates.get(atom);
    if (known) return known;
    const solver = this.#solver;
    const holds = this.#copyOf(this.#loops.atomLiterals[atom]);
    const kept = solver.addVariable(true);
    const dropped = solver.addVariable();
    solver.addClause([negate(holds), kept, dropped]);
    solver.addClause([negate(kept), holds]);
    solver.addClause([negate(dropped), holds]);
    solver.addClause([negate(kept), negate(dropped)]);
    const fate = { kept, dropped };
    this.#fates.set(atom, fate);
    return fate;
  }

  #copyOf(literal: Literal): Literal {
    if (literal === ALWAYS || literal === NEVER) return literal;
    const positive = Math.min(literal, negate(literal));
    const copy = this.#copies.get(positive) ?? this.#solver.addVariable();
    this.#copies.set(positive, copy);
    return literal === positive ? copy : negate(copy);
  }
}
