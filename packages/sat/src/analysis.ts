/**
 * Learns from a conflict: resolves it with reasons until one literal of the last level is left (the
 * first unique implication point), then drops each literal that the others imply.
 */

import { IntList } from "@nonmono/base/internal";
import type { Activities } from "./activities.js";
import { copied } from "./arrays.js";
import type { Literal } from "./literal.js";
import type { Reasons } from "./reasons.js";
import { type Trail, UNCAUSED } from "./trail.js";

const UNSEEN = 0;
/** In the clause, or implied by what is. */
const COVERED = 1;
/** Known not to be implied by the clause. */
const POISONED = 2;

export class Analysis {
  /** The literal that it asserts comes first, and one of the next highest level second. */
  readonly learnt: IntList = new IntList();
  /** How many levels the learnt clause spans. */
  glue: number = 0;
  readonly #trail: Trail;
  readonly #reasons: Reasons;
  readonly #activities: Activities;
  #marks: Uint8Array = new Uint8Array(0);
  readonly #marked = new IntList();
  /** By level: how many literals of the learnt clause it has. */
  #population: Int32Array = new Int32Array(0);
  readonly #levelsMet = new IntList();
  readonly #stack = new IntList();
  /** The learnt clause covers all levels up to this one. */
  #given = 0;

  constructor(trail: Trail, reasons: Reasons, activities: Activities) {
    this.#trail = trail;
    this.#reasons = reasons;
    this.#activities = activities;
  }

  reserve(variables: number): void {
    this.#marks = copied(this.#marks, new Uint8Array(variables));
  }

  /**
   * Needs a conflict with a literal of the current level. Returns the level that it asserts at.
   * Where level 1 lasts for the whole search, its decision `premise` stands in for all of it.
   */
  analyse(premise: Literal | undefined): number {
    const { level } = this.#trail;
    if (this.#population.length <= level) this.#population = new Int32Array(2 * level);
    this.#resolve();
    this.#given = premise !== undefined && this.#collapse(premise) ? 1 : 0;
    this.#minimise();
    this.#unmark();
    return this.#assertionLevel();
  }

  /** The assumptions on the trail that make all these literals false. */
  coreOf(falsified: Iterable<Literal>): Literal[] {
    const trail = this.#trail;
    const reasons = this.#reasons;
    const core: Literal[] = [];
    for (const literal of falsified) {
      if (this.#marks[literal >> 1] === UNSEEN) this.#mark(literal >> 1, COVERED);
    }
    for (let next = 0; next < this.#marked.length; next++) {
      const variable = this.#marked.items[next];
      if (trail.levels[variable] === 0) continue;
      if (trail.causes[variable] === UNCAUSED) {
        core.push(trail.literals[trail.positions[variable]]);
        continue;
      }
      reasons.load(variable);
      for (let at = reasons.start; at < reasons.end; at++) {
        const antecedent = reasons.cells[at] >> 1;
        if (this.#marks[antecedent] === UNSEEN) this.#mark(antecedent, COVERED);
      }
    }
    trail.work += this.#marked.length;
    this.#unmark();
    return core;
  }

  #resolve(): void {
    const trail = this.#trail;
    const { levels, literals, level } = trail;
    const { learnt } = this;
    const reasons = this.#reasons;
    const marks = this.#marks;
    let cells = trail.conflict.items;
    let start = 0;
    let end = trail.conflict.length;
    let unresolved = 0;
    let position = trail.size;
    learnt.length = 0;
    learnt.push(0);
    for (;;) {
      trail.work += end - start;
      for (let at = start; at < end; at++) {
        const variable = cells[at] >> 1;
        if (marks[variable] !== UNSEEN || levels[variable] === 0) continue;
        this.#mark(variable, COVERED);
        this.#activities.bump(variable);
        if (levels[variable] === level) unresolved++;
        else learnt.push(cells[at]);
      }
      do position--;
      while (marks[literals[position] >> 1] === UNSEEN);
      if (--unresolved === 0) break;
      reasons.credit(literals[position] >> 1);
      reasons.load(literals[position] >> 1);
      ({ cells, start, end } = reasons);
    }
    learnt.items[0] = literals[position] ^ 1;
  }

  /** Replaces the literals of level 1 by its decision. Returns whether there were any. */
  #collapse(premise: Literal): boolean {
    const { levels } = this.#trail;
    const { items, length } = this.learnt;
    let kept = 1;
    for (let index = 1; index < length; index++) {
      if (levels[items[index] >> 1] > 1) items[kept++] = items[index];
    }
    if (kept === length) return false;
    items[kept] = premise ^ 1;
    this.learnt.length = kept + 1;
    return true;
  }

  #minimise(): void {
    const { levels } = this.#trail;
    const { items, length } = this.learnt;
    const population = this.#population;
    const levelsMet = this.#levelsMet;
    levelsMet.length = 0;
    for (let index = 1; index < length; index++) {
      const level = levels[items[index] >> 1];
      if (population[level]++ === 0) levelsMet.push(level);
    }
    let kept = 1;
    for (let index = 1; index < length; index++) {
      const variable = items[index] >> 1;
      const isAlone = population[levels[variable]] === 1;
      if (isAlone || !this.#isImplied(variable)) items[kept++] = items[index];
    }
    this.learnt.length = kept;
    this.glue = levelsMet.length + 1;
    for (let index = 0; index < levelsMet.length; index++) population[levelsMet.items[index]] = 0;
  }

  /**
   * Whether every chain of reasons from a variable ends in the clause. The search is depth first,
   * and `~v` on the stack closes the visit of `v`.
   */
  #isImplied(root: number): boolean {
    const marks = this.#marks;
    const stack = this.#stack;
    stack.length = 0;
    if (this.#trail.causes[root] === UNCAUSED || !this.#pushAntecedents(root)) return false;
    while (stack.length > 0) {
      const entry = stack.items[--stack.length];
      if (entry < 0) this.#mark(~entry, COVERED);
      else if (marks[entry] === UNSEEN) {
        stack.push(~entry);
        if (this.#pushAntecedents(entry)) continue;
        for (let index = 0; index < stack.length; index++) {
          if (stack.items[index] < 0) this.#mark(~stack.items[index], POISONED);
        }
        return false;
      }
    }
    return true;
  }

  /** Returns false on meeting one that the clause cannot imply. */
  #pushAntecedents(variable: number): boolean {
    const { levels, causes } = this.#trail;
    const marks = this.#marks;
    this.#reasons.load(variable);
    const { cells, start, end } = this.#reasons;
    for (let at = start; at < end; at++) {
      const antecedent = cells[at] >> 1;
      const mark = marks[antecedent];
      if (mark === COVERED || levels[antecedent] <= this.#given) continue;
      if (mark === POISONED || causes[antecedent] === UNCAUSED) return false;
      if (this.#population[levels[antecedent]] === 0) return false;
      this.#stack.push(antecedent);
    }
    return true;
  }

  #assertionLevel(): number {
    const { levels } = this.#trail;
    const { items, length } = this.learnt;
    if (length === 1) return 0;
    let highest = 1;
    for (let index = 2; index < length; index++) {
      if (levels[items[index] >> 1] > levels[items[highest] >> 1]) highest = index;
    }
    const literal = items[highest];
    items[highest] = items[1];
    items[1] = literal;
    return levels[literal >> 1];
  }

  #mark(variable: number, mark: number): void {
    this.#marks[variable] = mark;
    this.#marked.push(variable);
  }

  #unmark(): void {
    const { items, length } = this.#marked;
    for (let index = 0; index < length; index++) this.#marks[items[index]] = UNSEEN;
    this.#marked.length = 0;
  }
}
