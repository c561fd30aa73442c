/**
 * The completion of a ground program, as constraints of a solver. Its models are the supported
 * models, one for one: every variable that is no atom is defined by the atoms.
 *
 * Every rule holds, and every true atom has a support: a rule with a true body in which it is
 * chosen, or is the only true atom of the head.
 */

import { Grouping } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import type { GroundProgram } from "@nonmono/ground/internal";
import { type Literal, NEVER, negate, Solver } from "@nonmono/sat";
import { Conjunctions } from "./conjunctions.js";
import { atomLiterals, definingRules } from "./definitions.js";
import { Encoding } from "./encoding.js";
import { defineWeightBodies, type WeightBody } from "./weight-bodies.js";

/** In a longer disjunction the supports share their parts, or their size would be quadratic. */
const SHORT_HEAD = 8;

/** A solver that holds other rules already, and the atoms that those define. */
export interface Context {
  readonly solver: Solver;
  /** By atom: its literal if it is defined there, and else -1. No rule here has such a head. */
  readonly inputs: Int32Array;
}

export function* clausalCompletion(
  program: GroundProgram,
  meter: Meter,
  context?: Context,
): Task<ClausalCompletion> {
  meter.phase = "solving";
  const solver = context?.solver ?? new Solver(meter);
  const definitions = yield* definingRules(program, meter);
  const literals = yield* atomLiterals(program, definitions, solver, meter, context?.inputs);
  const completion = new ClausalCompletion(program, solver, literals);
  yield* completion.translate(definitions, meter, context?.inputs);
  return completion;
}

export class ClausalCompletion extends Encoding<Solver> {
  readonly conjunctions: Conjunctions;
  /** By rule: the literal of its body. */
  readonly bodies: Int32Array;
  /** By the cell of an atom in a head: the literal that says that this rule supports it. */
  readonly supports: Int32Array;
  /** By atom: the body of its latest normal rule. */
  readonly #latestBodies: Int32Array;
  readonly #weighted: WeightBody[] = [];

  constructor(program: GroundProgram, solver: Solver, literals: Int32Array) {
    super(program, solver, literals);
    this.conjunctions = new Conjunctions(solver);
    this.bodies = new Int32Array(program.rules.count);
    this.#latestBodies = new Int32Array(program.atomCount + 1).fill(NEVER);
    this.supports = new Int32Array(program.rules.headStart(program.rules.count));
  }

  *translate(definitions: Int32Array, meter: Meter, inputs?: Int32Array): Task<void> {
    const { atomCount, rules } = this.program;
    yield* this.#refute(meter);
    const grouping = new Grouping();
    for (let rule = 0; rule < rules.count; rule++) {
      this.#addRule(rule, definitions);
      for (let at = rules.headStart(rule); at < rules.bodyStart(rule); at++) {
        if (this.supports[at] !== NEVER) grouping.add(rules.cells[at], this.supports[at]);
      }
      if (meter.tick(4 * (1 + rules.end(rule) - rules.headStart(rule)))) yield;
    }
    const { starts, members } = grouping.groups(atomCount + 1);
    for (let atom = 1; atom <= atomCount; atom++) {
      if (inputs && inputs[atom] >= 0) continue;
      const clause = new Array<Literal>(1 + starts[atom + 1] - starts[atom]);
      clause[0] = this.literalOf(-atom);
      for (let at = 1; at < clause.length; at++) clause[at] = members[starts[atom] + at - 1];
      this.solver.addClause(clause);
      if (meter.tick(2 * clause.length)) yield;
    }
    // Most weight bodies are settled by a constraint, and then half of their definition falls away.
    yield* this.solver.propagating();
    yield* defineWeightBodies(this.#weighted.splice(0), this.solver, meter);
  }

  /**
   * Finds literals that constraints deny outright, so that no clauses are built for them. A rule
   * mostly comes after those that define its body, so one pass from the end gets far.
   */
  *#refute(meter: Meter): Task<void> {
    const { rules } = this.program;
    for (let rule = rules.count - 1; rule >= 0; rule--) {
      const start = rules.bodyStart(rule);
      if (rules.end(rule) === start + 1 && !rules.weighting(rule) && this.#isDenial(rule)) {
        this.solver.addClause([this.literalOf(-rules.cells[start])]);
      }
      if (meter.tick()) yield;
    }
  }

  /** Whether the rule only says that its body is false. */
  #isDenial(rule: number): boolean {
    const { rules } = this.program;
    const end = rules.bodyStart(rule);
    for (let at = rules.headStart(rule); at < end; at++) {
      if (!this.solver.isFalse(this.literalOf(rules.cells[at]))) return false;
    }
    return !rules.isChoice(rule);
  }

  #addRule(rule: number, definitions: Int32Array): void {
    const { rules } = this.program;
    const { cells } = rules;
    const start = rules.headStart(rule);
    const end = rules.bodyStart(rule);
    if (this.#isDenial(rule)) {
      this.supports.fill(NEVER, start, end);
      this.#addConstraint(rule);
      return;
    }
    if (start === end) return;
    const name = definitions[cells[start]] === rule ? this.literalOf(cells[start]) : undefined;
    const body = this.#bodyOf(rule, name);
    this.bodies[rule] = body;
    this.supports.fill(body, start, end);
    if (rules.isChoice(rule)) return;
    if (end === start + 1) {
      this.solver.addClause([this.literalOf(cells[start]), negate(body)]);
      this.#latestBodies[cells[start]] = body;
    } else {
      this.solver.addClause([...this.literalsOf(cells, start, end), negate(body)]);
      this.#shift(rule);
    }
  }

  #addConstraint(rule: number): void {
    const { rules } = this.program;
    this.bodies[rule] = NEVER;
    if (rules.weighting(rule)) {
      this.#bodyOf(rule, NEVER);
      return;
    }
    const clause = this.#bodyLiterals(rule);
    for (let index = 0; index < clause.length; index++) clause[index] = negate(clause[index]);
    this.solver.addClause(clause);
  }

  #bodyLiterals(rule: number): Literal[] {
    const { rules } = this.program;
    return this.literalsOf(rules.cells, rules.bodyStart(rule), rules.end(rule));
  }

  #bodyOf(rule: number, name: Literal | undefined): Literal {
    const weighting = this.program.rules.weighting(rule);
    if (!weighting) return this.conjunctions.of(this.#bodyLiterals(rule), name);
    const literal = name ?? this.solver.addVariable(true);
    const { bound, weights } = weighting;
    this.#weighted.push({ literal, literals: this.#bodyLiterals(rule), weights, bound });
    return literal;
  }

  /** A disjunction supports an atom where the other atoms of its head are false. */
  #shift(rule: number): void {
    const { rules } = this.program;
    const atoms = [...new Set(rules.head(rule))];
    const absent = atoms.map((atom) => this.literalOf(-atom));
    const body = this.bodies[rule];
    // Saturation writes `a :- c. a | b :- c.` That never supports `b`, which propagation cannot see.
    const saturated = atoms.find((atom) => this.#latestBodies[atom] === body);
    const supports =
      atoms.length <= SHORT_HEAD
        ? atoms.map((atom, index) =>
            (saturated ?? atom) === atom ? this.conjunctions.of(absent.with(index, body)) : NEVER,
          )
        : this.#chainedSupports(body, absent);
    const supportOf = new Map(atoms.map((atom, index) => [atom, supports[index]]));
    for (let at = rules.headStart(rule); at < rules.bodyStart(rule); at++) {
      this.supports[at] = supportOf.get(rules.cells[at]) ?? NEVER;
    }
  }

  #chainedSupports(body: Literal, absent: readonly Literal[]): Literal[] {
    const prefixes = (literals: readonly Literal[]): Literal[] => {
      const found = [body];
      for (let index = 0; index + 1 < literals.length; index++) {
        found.push(this.conjunctions.of([found[index], literals[index]]));
      }
      return found;
    };
    const after = prefixes(absent.toReversed()).reverse();
    return prefixes(absent).map((before, index) => this.conjunctions.of([before, after[index]]));
  }
}
