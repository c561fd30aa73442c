import type { Meter } from "@nonmono/core";
import type { Place } from "@nonmono/syntax";
import { ALWAYS, type Atoms, NEVER } from "./atoms.js";
import { Rules, type Weighting } from "./rules.js";

/** A longer disjunction in an aggregate is one weight rule, and not a rule for each literal. */
const SHORT = 2;

/** Writes ground rules, and defines auxiliary atoms for formulas. */
export class Writer {
  readonly rules: Rules = new Rules();
  readonly atoms: Atoms;
  /** The place of the statement whose instance is being written. */
  place: Place | undefined;
  /** Hears of each atom that gets a rule. */
  onHead: ((atom: number) => void) | undefined;
  readonly #meter: Meter;
  readonly #negations = new Map<number, number>();

  constructor(atoms: Atoms, meter: Meter) {
    this.atoms = atoms;
    this.#meter = meter;
  }

  /** No atom or literal may be `ALWAYS` or `NEVER`. */
  rule(
    head: readonly number[],
    body: readonly number[],
    choice: boolean = false,
    weighting?: Weighting,
  ): void {
    this.#meter.grow(weighting ? 1 + (body.length >> 2) : 1);
    this.rules.add(head, body, choice, weighting);
    for (let index = 0; index < head.length; index++) {
      this.atoms.addSupport(head[index], 1);
      this.onHead?.(head[index]);
    }
    if (head.length === 1 && body.length === 0 && !choice && !weighting)
      this.atoms.makeFact(head[0]);
  }

  /** A rule whose literals may be settled. */
  implication(body: readonly number[], head: readonly number[]): void {
    if (body.includes(NEVER) || head.includes(ALWAYS)) return;
    this.rule(
      head,
      body.filter((literal) => literal !== ALWAYS),
    );
  }

  /** `not literal`. `not not a` is not `a`: it holds where `a` does, and needs no support from it. */
  not(literal: number): number {
    if (literal > 0 || literal === NEVER) return -literal;
    let atom = this.#negations.get(literal);
    if (atom === undefined) {
      atom = this.#define([[literal]]);
      this.#negations.set(literal, atom);
    }
    return -atom;
  }

  /** Auxiliary atoms are not shared past a simplification, which may remove their rules. */
  forgetDefinitions(): void {
    if (this.#negations.size > 0) this.#negations.clear();
  }

  and(literals: readonly number[]): number {
    return this.any([literals]);
  }

  or(literals: readonly number[]): number {
    if (literals.includes(ALWAYS)) return ALWAYS;
    const open = literals.filter((literal) => literal !== NEVER);
    if (open.every((literal) => literal === open[0])) return open[0] ?? NEVER;
    return this.#define(open.map((literal) => [literal]));
  }

  /** A literal for a disjunction of conjunctions. */
  any(conjunctions: readonly (readonly number[])[]): number {
    const bodies = conjunctions
      .filter((body) => !body.includes(NEVER))
      .map((body) => body.filter((literal) => literal !== ALWAYS));
    if (bodies.length === 0) return NEVER;
    if (bodies.some((body) => body.length === 0)) return ALWAYS;
    const [[first]] = bodies;
    const isOneLiteral = bodies.every((body) => body.length === 1 && body[0] === first);
    return isOneLiteral ? first : this.#define(bodies);
  }

  /** A literal for a weight constraint whose weights and bound are positive. */
  atLeast(bound: number, literals: readonly number[], weights: readonly number[]): number {
    const least = weights.reduce((a, b) => Math.min(a, b));
    if (bound <= least && literals.length <= SHORT) return this.or(literals);
    if (bound > weights.reduce((a, b) => a + b) - least) return this.and(literals);
    const atom = this.atoms.auxiliary();
    this.rule([atom], literals, false, { bound, weights });
    return atom;
  }

  #define(bodies: readonly (readonly number[])[]): number {
    const atom = this.atoms.auxiliary();
    const head = [atom];
    for (const body of bodies) this.rule(head, body);
    return atom;
  }
}
