/**
 * Propagates what is settled through the rules of a recursive stratum, once it has them all: an
 * atom is true if a normal rule for it has a true body, and false if all its bodies are false.
 *
 * These are the steps of Fitting's operator, which every semantics here agrees with. Later strata
 * then see more facts and fewer atoms.
 */

import { IntList } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import { ALWAYS, type Atoms, NEVER } from "./atoms.js";
import { Rules } from "./rules.js";
import type { Writer } from "./writer.js";

/** Where the ground program stood before the stratum. */
export interface Mark {
  readonly rules: number;
  readonly atoms: number;
}

export class Simplifier {
  readonly #rules: Rules;
  readonly #atoms: Atoms;
  readonly #meter: Meter;
  /**
   * A use is a cell of a body, numbered on from stratum to stratum. So what an earlier stratum left
   * in `latestUse` lies below `firstUse`, and each pays for its own size only.
   */
  #firstUse = 1;
  /** By atom. */
  readonly #latestUse = new IntList();
  /** Pairs by use: the earlier use of the same atom, and the rule. */
  #uses = new Int32Array(0);
  /** By rule, the weight that its body still needs, and the weight that it can still lose. */
  #missing = new Float64Array(0);
  #slack = new Float64Array(0);
  #firstRule = 0;
  #firstCell = 0;
  readonly #settled = new IntList();

  constructor({ rules, atoms }: Writer, meter: Meter) {
    this.#rules = rules;
    this.#atoms = atoms;
    this.#meter = meter;
  }

  *simplify(mark: Mark): Task<void> {
    if (!this.#hasSettledAtom(mark)) return;
    this.#reset(mark);
    yield* this.#watchAll(mark);
    yield* this.#propagateAll();
    const kept = yield* this.#remainder(mark);
    this.#rules.truncate(mark.rules);
    this.#rules.append(kept);
  }

  *#watchAll(mark: Mark): Task<void> {
    for (let rule = mark.rules; rule < this.#rules.count; rule++) {
      this.#watch(rule);
      if (this.#meter.tick()) yield;
    }
  }

  *#propagateAll(): Task<void> {
    for (let next = 0; next < this.#settled.length; next++) {
      this.#propagate(this.#settled.items[next]);
      if (this.#meter.tick()) yield;
    }
  }

  *#remainder(mark: Mark): Task<Rules> {
    const kept = new Rules();
    for (let rule = mark.rules; rule < this.#rules.count; rule++) {
      if (!this.#isSpent(rule, mark)) this.#keepRest(rule, kept);
      if (this.#meter.tick()) yield;
    }
    return kept;
  }

  #hasSettledAtom(mark: Mark): boolean {
    const { cells, count } = this.#rules;
    const end = this.#rules.headStart(count);
    for (let cell = this.#rules.headStart(mark.rules); cell < end; cell++) {
      const atom = Math.abs(cells[cell]);
      if (this.#atoms.settled(atom) !== atom) return true;
    }
    return false;
  }

  #reset(mark: Mark): void {
    const rules = this.#rules;
    this.#firstRule = mark.rules;
    this.#firstCell = rules.headStart(mark.rules);
    this.#firstUse += this.#uses.length / 2;
    this.#uses = new Int32Array(2 * (rules.headStart(rules.count) - this.#firstCell));
    this.#missing = new Float64Array(rules.count - mark.rules);
    this.#slack = new Float64Array(rules.count - mark.rules);
    this.#settled.length = 0;
    this.#latestUse.reserve(this.#atoms.count + 1 - this.#latestUse.length);
    this.#latestUse.length = this.#atoms.count + 1;
  }

  #watch(rule: number): void {
    const rules = this.#rules;
    const start = rules.bodyStart(rule);
    const end = rules.end(rule);
    const weighting = rules.weighting(rule);
    const index = rule - this.#firstRule;
    this.#missing[index] = weighting ? weighting.bound : end - start;
    if (weighting) this.#slack[index] = weighting.weights.reduce((a, b) => a + b) - weighting.bound;
    const latest = this.#latestUse.items;
    for (let cell = start; cell < end; cell++) {
      const atom = Math.abs(rules.cells[cell]);
      const isNew = latest[atom] < this.#firstUse;
      if (isNew && this.#atoms.settled(atom) !== atom) this.#settled.push(atom);
      const offset = cell - this.#firstCell;
      this.#uses[2 * offset] = latest[atom];
      this.#uses[2 * offset + 1] = rule;
      latest[atom] = this.#firstUse + offset;
    }
  }

  #propagate(atom: number): void {
    const rules = this.#rules;
    const isTrue = this.#atoms.settled(atom) === ALWAYS;
    for (let use = this.#latestUse.items[atom]; use >= this.#firstUse; ) {
      const offset = use - this.#firstUse;
      const cell = this.#firstCell + offset;
      const rule = this.#uses[2 * offset + 1];
      const index = rule - this.#firstRule;
      use = this.#uses[2 * offset];
      if (this.#slack[index] < 0) continue;
      const weight = rules.weighting(rule)?.weights[cell - rules.bodyStart(rule)] ?? 1;
      if (rules.cells[cell] > 0 === isTrue) this.#missing[index] -= weight;
      else this.#slack[index] -= weight;
      if (this.#slack[index] < 0) this.#withdraw(rule);
      else if (this.#missing[index] <= 0) this.#fire(rule);
    }
    this.#latestUse.items[atom] = 0;
  }

  #withdraw(rule: number): void {
    const rules = this.#rules;
    for (let cell = rules.headStart(rule); cell < rules.bodyStart(rule); cell++) {
      const atom = rules.cells[cell];
      this.#atoms.addSupport(atom, -1);
      if (this.#atoms.settled(atom) === NEVER) this.#settled.push(atom);
    }
  }

  #fire(rule: number): void {
    if (!this.#rules.isNormal(rule)) return;
    const atom = this.#rules.cells[this.#rules.headStart(rule)];
    if (this.#atoms.settled(atom) === ALWAYS) return;
    this.#atoms.makeFact(atom);
    this.#settled.push(atom);
  }

  /** Its body is false, or it derives a fact that no rule outside the stratum can mention. */
  #isSpent(rule: number, mark: Mark): boolean {
    if (this.#slack[rule - this.#firstRule] < 0) return true;
    if (!this.#rules.isNormal(rule)) return false;
    const atom = this.#rules.cells[this.#rules.headStart(rule)];
    return atom > mark.atoms && this.#atoms.settled(atom) === ALWAYS;
  }

  /** Copies what is left of a rule, if anything is. */
  #keepRest(rule: number, kept: Rules): void {
    const rules = this.#rules;
    const index = rule - this.#firstRule;
    const weighting = rules.weighting(rule);
    const head: number[] = [];
    const body: number[] = [];
    const weights: number[] = [];
    const start = rules.bodyStart(rule);
    for (let cell = rules.headStart(rule); cell < start; cell++) head.push(rules.cells[cell]);
    for (let cell = start; cell < rules.end(rule); cell++) {
      const atom = Math.abs(rules.cells[cell]);
      if (this.#missing[index] <= 0 || this.#atoms.settled(atom) !== atom) continue;
      body.push(rules.cells[cell]);
      if (weighting) weights.push(weighting.weights[cell - start]);
    }
    // Of the rules for a fact, only those that state it are needed.
    if (rules.isNormal(rule) && this.#atoms.settled(head[0]) === ALWAYS && body.length > 0) return;
    const isOpen = weighting && body.length > 0;
    kept.add(
      head,
      body,
      rules.isChoice(rule),
      isOpen ? { bound: this.#missing[index], weights } : undefined,
    );
    // A disjunction or a choice stays, so a fact in its head needs its rule as well.
    for (const atom of head) {
      if (!rules.isNormal(rule) && this.#atoms.settled(atom) === ALWAYS) kept.add([atom], []);
    }
  }
}
