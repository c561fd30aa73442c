/**
 * Propagates what is settled through the rules of a recursive stratum, once it has them all: an
 * atom is true if a normal rule for it has a true body, and false if all its bodies are false.
 *
 * These are the steps of Fitting's operator, which every semantics here agrees with. Later strata
 * then see more facts and fewer atoms.
 */
import type { Meter, Task } from "@nonmono/core";
import { IntList } from "@nonmono/core/internal";
import { ALWAYS, type Atoms, NEVER } from "./atoms.js";
import { Rules } from "./rules.js";
import type { Writer } from "./writer.js";

/** Where the ground program stood before the stratum. */
export interface Mark {
  readonly rules: number;
  readonly atoms: number;
}

const NONE = 0;

export class Simplifier {
  readonly #rules: Rules;
  readonly #atoms: Atoms;
  readonly #meter: Meter;
  /** By atom, its latest use in a body. All `NONE` between strata, so each pays for its own size. */
  readonly #latestUse = new IntList();
  // By use, which counts from 1.
  readonly #earlierUse = new IntList();
  readonly #ruleOfUse = new IntList();
  readonly #cellOfUse = new IntList();
  /** By rule, the weight that its body still needs, and the weight that it can still lose. */
  #missing: number[] = [];
  #slack: number[] = [];
  #first = 0;
  readonly #settled: number[] = [];

  constructor({ rules, atoms }: Writer, meter: Meter) {
    this.#rules = rules;
    this.#atoms = atoms;
    this.#meter = meter;
  }

  *simplify(mark: Mark): Task<void> {
    this.#reset(mark);
    for (let rule = mark.rules; rule < this.#rules.count; rule++) {
      this.#watch(rule);
      if (this.#meter.tick()) yield;
    }
    for (let atom = this.#settled.pop(); atom !== undefined; atom = this.#settled.pop()) {
      this.#propagate(atom);
      if (this.#meter.tick()) yield;
    }
    const kept = new Rules();
    for (let rule = mark.rules; rule < this.#rules.count; rule++) {
      this.#unwatch(rule);
      if (!this.#isSpent(rule, mark)) this.#keepRest(rule, kept);
      if (this.#meter.tick()) yield;
    }
    this.#rules.truncate(mark.rules);
    this.#rules.append(kept);
  }

  #reset(mark: Mark): void {
    this.#first = mark.rules;
    [this.#missing, this.#slack] = [[], []];
    while (this.#latestUse.length <= this.#atoms.count) this.#latestUse.push(NONE);
    for (const list of [this.#earlierUse, this.#ruleOfUse, this.#cellOfUse]) {
      list.length = 0;
      list.push(NONE);
    }
  }

  #watch(rule: number): void {
    const rules = this.#rules;
    const [start, end] = [rules.bodyStart(rule), rules.end(rule)];
    const weighting = rules.weighting(rule);
    this.#missing.push(weighting ? weighting.bound : end - start);
    this.#slack.push(weighting ? weighting.weights.reduce((a, b) => a + b) - weighting.bound : 0);
    const latest = this.#latestUse.items;
    for (let cell = start; cell < end; cell++) {
      const atom = Math.abs(rules.cells[cell]);
      if (latest[atom] === NONE && this.#atoms.settled(atom) !== atom) this.#settled.push(atom);
      this.#earlierUse.push(latest[atom]);
      latest[atom] = this.#ruleOfUse.length;
      this.#ruleOfUse.push(rule);
      this.#cellOfUse.push(cell);
    }
  }

  #unwatch(rule: number): void {
    const rules = this.#rules;
    const latest = this.#latestUse.items;
    const end = rules.end(rule);
    for (let cell = rules.bodyStart(rule); cell < end; cell++) {
      latest[Math.abs(rules.cells[cell])] = NONE;
    }
  }

  #propagate(atom: number): void {
    const rules = this.#rules;
    const isTrue = this.#atoms.settled(atom) === ALWAYS;
    for (let use = this.#latestUse.items[atom]; use !== NONE; use = this.#earlierUse.items[use]) {
      const rule = this.#ruleOfUse.items[use];
      const cell = this.#cellOfUse.items[use];
      const weight = rules.weighting(rule)?.weights[cell - rules.bodyStart(rule)] ?? 1;
      const index = rule - this.#first;
      if (this.#slack[index] < 0) continue;
      if (rules.cells[cell] > 0 === isTrue) this.#missing[index] -= weight;
      else this.#slack[index] -= weight;
      if (this.#slack[index] < 0) this.#withdraw(rule);
      else if (this.#missing[index] <= 0) this.#fire(rule);
    }
    this.#latestUse.items[atom] = NONE;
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
    if (this.#slack[rule - this.#first] < 0) return true;
    if (!this.#rules.isNormal(rule)) return false;
    const atom = this.#rules.cells[this.#rules.headStart(rule)];
    return atom > mark.atoms && this.#atoms.settled(atom) === ALWAYS;
  }

  /** Copies what is left of a rule, if anything is. */
  #keepRest(rule: number, kept: Rules): void {
    const rules = this.#rules;
    const index = rule - this.#first;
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
