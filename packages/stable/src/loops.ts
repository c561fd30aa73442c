/**
 * The part of a program that lies on positive loops, as the unfounded-set checks read it.
 *
 * A support is a rule as one component of the positive dependency graph sees it. Its heads are the
 * rule's head atoms in that component, and its premises are the positive body atoms there.
 */

import { Grouping, type Groups, IntList } from "@nonmono/base/internal";
import { ACYCLIC, type ClausalCompletion, loopComponents } from "@nonmono/completion/internal";
import type { Meter, Task } from "@nonmono/core";
import type { Literal } from "@nonmono/sat";

/** A weight body. Each term has its atom if that is a premise, and 0 otherwise. */
export interface WeightBody {
  readonly bound: number;
  readonly terms: readonly {
    readonly literal: Literal;
    readonly weight: number;
    readonly premise: number;
  }[];
}

export interface Loops {
  /** By atom: its component, or `ACYCLIC`. */
  readonly componentOf: Int32Array;
  /** By atom. */
  readonly atomLiterals: Int32Array;
  /** By support: the body holds, and no disjunct outside the component does. */
  readonly literals: Int32Array;
  /** By support: whether it is a disjunction with several heads, and so makes a head cycle. */
  readonly isDisjunctive: readonly boolean[];
  /** By support: whether its literal is just the conjunction of its premises. */
  readonly isInternal: readonly boolean[];
  readonly weightBodies: readonly (WeightBody | undefined)[];
  /** By support. */
  readonly heads: Groups;
  readonly premises: Groups;
  /** By atom: the supports that have it as a head, and those that have it as a premise. */
  readonly supportsOf: Groups;
  readonly dependants: Groups;
}

/** Gives nothing for a tight program. */
export function* loopsOf(completion: ClausalCompletion, meter: Meter): Task<Loops | undefined> {
  const componentOf = yield* loopComponents(completion.program, meter);
  if (componentOf.every((component) => component === ACYCLIC)) return undefined;
  const builder = new LoopBuilder(completion, componentOf);
  const { rules } = completion.program;
  for (let rule = 0; rule < rules.count; rule++) {
    builder.addRule(rule);
    if (meter.tick(4 * (1 + rules.end(rule) - rules.headStart(rule)))) yield;
  }
  return builder.loops();
}

class LoopBuilder {
  readonly #completion: ClausalCompletion;
  readonly #componentOf: Int32Array;
  readonly #literals = new IntList();
  readonly #isDisjunctive: boolean[] = [];
  readonly #isInternal: boolean[] = [];
  readonly #weightBodies: (WeightBody | undefined)[] = [];
  readonly #heads = new Grouping();
  readonly #premises = new Grouping();
  readonly #supportsOf = new Grouping();
  readonly #dependants = new Grouping();

  constructor(completion: ClausalCompletion, componentOf: Int32Array) {
    this.#completion = completion;
    this.#componentOf = componentOf;
  }

  addRule(rule: number): void {
    const { rules } = this.#completion.program;
    const start = rules.headStart(rule);
    const end = rules.bodyStart(rule);
    if (end === start + 1) {
      if (this.#componentOf[rules.cells[start]] !== ACYCLIC) this.#addSupport(rule, [start]);
      return;
    }
    const cellsByComponent = new Map<number, number[]>();
    for (let cell = start; cell < end; cell++) {
      const component = this.#componentOf[rules.cells[cell]];
      if (component === ACYCLIC) continue;
      const cells = cellsByComponent.get(component) ?? [];
      cells.push(cell);
      cellsByComponent.set(component, cells);
    }
    for (const cells of cellsByComponent.values()) this.#addSupport(rule, cells);
  }

  loops(): Loops {
    const atoms = this.#componentOf.length;
    const supports = this.#literals.length;
    return {
      componentOf: this.#componentOf,
      atomLiterals: this.#componentOf.map((_, atom) => this.#completion.literalOf(atom)),
      literals: this.#literals.view(),
      isDisjunctive: this.#isDisjunctive,
      isInternal: this.#isInternal,
      weightBodies: this.#weightBodies,
      heads: this.#heads.groups(supports),
      premises: this.#premises.groups(supports),
      supportsOf: this.#supportsOf.groups(atoms),
      dependants: this.#dependants.groups(atoms),
    };
  }

  #addSupport(rule: number, headCells: readonly number[]): void {
    const { rules } = this.#completion.program;
    const { cells } = rules;
    const support = this.#literals.length;
    const first = cells[headCells[0]];
    const component = this.#componentOf[first];
    const isDisjunctive = !rules.isChoice(rule) && headCells.some((cell) => cells[cell] !== first);
    this.#literals.push(
      isDisjunctive ? this.#shiftedBody(rule, component) : this.#completion.supports[headCells[0]],
    );
    this.#isDisjunctive.push(isDisjunctive);
    this.#weightBodies.push(this.#weightBody(rule, component));
    for (const cell of headCells) {
      this.#heads.add(support, cells[cell]);
      this.#supportsOf.add(cells[cell], support);
    }
    let inside = headCells.length;
    for (let at = rules.bodyStart(rule); at < rules.end(rule); at++) {
      if (cells[at] < 0 || this.#componentOf[cells[at]] !== component) continue;
      inside++;
      this.#premises.add(support, cells[at]);
      this.#dependants.add(cells[at], support);
    }
    const size = rules.end(rule) - rules.headStart(rule);
    this.#isInternal.push(inside === size && !rules.weighting(rule));
  }

  #shiftedBody(rule: number, component: number): Literal {
    const completion = this.#completion;
    const conjuncts = [completion.bodies[rule]];
    for (const atom of completion.program.rules.head(rule)) {
      if (this.#componentOf[atom] !== component) conjuncts.push(completion.literalOf(-atom));
    }
    return completion.conjunctions.of(conjuncts);
  }

  #weightBody(rule: number, component: number): WeightBody | undefined {
    const { rules } = this.#completion.program;
    const weighting = rules.weighting(rule);
    if (!weighting) return undefined;
    const terms = Array.from(rules.body(rule), (literal, index) => ({
      literal: this.#completion.literalOf(literal),
      weight: weighting.weights[index],
      premise: literal > 0 && this.#componentOf[literal] === component ? literal : 0,
    }));
    // Without premises the body's own literal tells all.
    return terms.some(({ premise }) => premise !== 0)
      ? { bound: weighting.bound, terms }
      : undefined;
  }
}
