/**
 * A Boolean circuit, written as ground rules so that it can stand on top of a program and hold
 * least fixpoints. Equal gates are one gate. So a rule that both programs have is encoded once,
 * and the solver's work goes to the rules in which they differ.
 */
import type { ClausalCompletion } from "@nonmono/completion/internal";
import type { Meter, Task } from "@nonmono/core";
import type { Weighting } from "@nonmono/ground/internal";
import { translate } from "@nonmono/stable/internal";
import type { GroundRule, Side } from "./side.js";

export class Circuit {
  /** The literal that always holds. */
  readonly top: number;
  readonly meter: Meter;
  readonly #side: Side;
  readonly #rules: GroundRule[];
  readonly #gates = new Map<string, number>();
  #atomCount: number;

  /** Its inputs are free atoms, and the side's own atoms under the given rules. */
  constructor(side: Side, rules: readonly GroundRule[], meter: Meter) {
    this.meter = meter;
    this.#side = side;
    this.#rules = [...rules];
    this.#atomCount = side.atomCount;
    this.top = this.atom();
    this.add({ head: [this.top], body: [] });
  }

  /** It is false until it gets a rule. */
  atom(): number {
    return ++this.#atomCount;
  }

  add(rule: GroundRule): void {
    this.#rules.push(rule);
    this.meter.charge(8 + rule.body.length);
  }

  free(): number {
    const atom = this.atom();
    this.add({ head: [atom], body: [], isChoice: true });
    return atom;
  }

  require(literal: number): void {
    this.add({ head: [], body: [-literal] });
  }

  and(literals: readonly number[]): number {
    const open = new Set(literals);
    open.delete(this.top);
    const body = [...open].sort((a, b) => a - b);
    if (body.some((each) => each === -this.top || open.has(-each))) return -this.top;
    return body.length > 1 ? this.#gate(body.join(), body) : (body[0] ?? this.top);
  }

  or(literals: readonly number[]): number {
    return -this.and(literals.map((each) => -each));
  }

  differ(one: number, other: number): number {
    return this.or([this.and([one, -other]), this.and([-one, other])]);
  }

  atLeast(literals: readonly number[], { bound, weights }: Weighting): number {
    const terms = literals.map((literal, at) => [literal, weights[at]]);
    terms.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const body = terms.map(([literal]) => literal);
    const weighting = { bound, weights: terms.map(([, weight]) => weight) };
    return this.#gate(`${bound}:${terms.join(" ")}`, body, weighting);
  }

  /** The solver as it has found a model, or undefined where there is none. */
  *solve(): Task<ClausalCompletion | undefined> {
    const program = this.#side.programOf(this.#rules, this.#atomCount);
    const encoding = yield* translate(program, this.meter);
    return (yield* encoding.solver.solving()) ? encoding : undefined;
  }

  #gate(key: string, body: readonly number[], weighting?: Weighting): number {
    const known = this.#gates.get(key);
    if (known) return known;
    const gate = this.atom();
    this.add({ head: [gate], body, weighting });
    this.#gates.set(key, gate);
    return gate;
  }
}
