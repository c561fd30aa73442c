/**
 * Finds unfounded sets by source pointers. The source of an atom on a loop is a rule that is not
 * refuted, and whose positive body atoms in the same component got their sources earlier.
 *
 * When a source is refuted, only what rests on it looks for another, and what finds none is
 * unfounded. So the price of an unfounded set is not that of its whole component. Small components
 * go first: a large one then answers many refutations at once.
 */

import { IntList } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import { FALSE, UNDEFINED } from "@nonmono/ground/internal";
import type { Deduction } from "./deduction.js";
import type { Loops } from "./loops.js";
import type { RuleIndex } from "./rule-index.js";

const NONE = -1;

export class Sources {
  readonly #index: RuleIndex;
  readonly #loops: Loops;
  readonly #deduction: Deduction;
  /** By atom. */
  readonly #sourceOf: Int32Array;
  /** By atom: where its rules start in the index, past those known to be refuted. */
  readonly #firstLive: Int32Array;
  /** By rule: how many of its positive body atoms in the head's component have no source. */
  readonly #unsourced: Int32Array;
  /** Atoms whose source is in doubt, by the logarithm of the size of their component. */
  readonly #doubted = Array.from({ length: 32 }, () => new IntList());
  readonly #lost = new IntList();
  readonly #regained = new IntList();

  constructor(index: RuleIndex, loops: Loops, deduction: Deduction) {
    this.#index = index;
    this.#loops = loops;
    this.#deduction = deduction;
    this.#sourceOf = new Int32Array(loops.sizes.length).fill(NONE);
    this.#firstLive = index.defining.starts.slice();
    this.#unsourced = new Int32Array(index.heads.length);
    for (const rule of loops.dependants.rules) this.#unsourced[rule]++;
    for (let atom = 0; atom < loops.sizes.length; atom++) {
      if (loops.sizes[atom] > 0) this.#doubt(atom);
    }
  }

  /** Settles one batch of doubts, and makes what is unfounded false. Returns false if none is left. */
  *review(meter: Meter): Task<boolean> {
    const { refuted } = this.#deduction;
    while (refuted.length > 0) {
      const rule = refuted.items[--refuted.length];
      const head = this.#index.heads[rule];
      if (this.#sourceOf[head] === rule) this.#doubt(head);
    }
    const doubted = this.#doubted.find(({ length }) => length > 0);
    if (!doubted) return false;

    const lost = this.#lost;
    const regained = this.#regained;
    lost.length = regained.length = 0;
    // The first doubt of an atom finds it without a source, and its dependants counted accordingly.
    const fresh = this.#sortOut(doubted);
    for (let next = fresh; next < lost.length; next++) {
      if (meter.tick(this.#undermine(lost.items[next]))) yield;
    }
    // All look before any passes its source on. That keeps chains of sources short.
    for (let next = 0; next < lost.length; next++) {
      if (meter.tick(this.#seek(lost.items[next]))) yield;
    }
    for (let next = 0; next < regained.length; next++) {
      if (meter.tick(this.#passOn(regained.items[next]))) yield;
    }
    for (let next = 0; next < lost.length; next++) {
      const atom = lost.items[next];
      if (this.#sourceOf[atom] === NONE) this.#deduction.decide(atom, FALSE);
    }
    return true;
  }

  #doubt(atom: number): void {
    this.#doubted[31 - Math.clz32(this.#loops.sizes[atom])].push(atom);
  }

  /** Moves the doubted atoms to `lost`. Returns how many of them, the first, never had a source. */
  #sortOut(doubted: IntList): number {
    const { items, length } = doubted;
    for (let at = 0; at < length; at++) {
      if (this.#sourceOf[items[at]] === NONE) this.#lost.push(items[at]);
    }
    const fresh = this.#lost.length;
    for (let at = 0; at < length; at++) {
      if (this.#sourceOf[items[at]] !== NONE) this.#lose(items[at]);
    }
    doubted.length = 0;
    return fresh;
  }

  /** A true atom needs no source any more, and no live rule rests on a false one. */
  #lose(atom: number): void {
    if (this.#deduction.valuation[atom] !== UNDEFINED) return;
    this.#sourceOf[atom] = NONE;
    this.#lost.push(atom);
  }

  /** Returns the units of work done, as do `seek` and `passOn`. */
  #undermine(atom: number): number {
    const { starts, rules } = this.#loops.dependants;
    for (let at = starts[atom]; at < starts[atom + 1]; at++) {
      const rule = rules[at];
      this.#unsourced[rule]++;
      if (this.#sourceOf[this.#index.heads[rule]] === rule) this.#lose(this.#index.heads[rule]);
    }
    return 1 + starts[atom + 1] - starts[atom];
  }

  #seek(atom: number): number {
    const { starts, rules } = this.#index.defining;
    const first = this.#firstLive[atom];
    let at = first;
    for (; at < starts[atom + 1] && this.#sourceOf[atom] === NONE; at++) {
      const rule = rules[at];
      if (this.#deduction.isRefuted(rule)) {
        rules[at] = rules[this.#firstLive[atom]];
        rules[this.#firstLive[atom]++] = rule;
      } else if (this.#unsourced[rule] === 0) this.#adopt(atom, rule);
    }
    return 1 + at - first;
  }

  #passOn(atom: number): number {
    const { starts, rules } = this.#loops.dependants;
    for (let at = starts[atom]; at < starts[atom + 1]; at++) {
      const rule = rules[at];
      if (--this.#unsourced[rule] > 0 || this.#deduction.isRefuted(rule)) continue;
      const head = this.#index.heads[rule];
      if (this.#sourceOf[head] === NONE) this.#adopt(head, rule);
    }
    return 1 + starts[atom + 1] - starts[atom];
  }

  #adopt(atom: number, rule: number): void {
    this.#sourceOf[atom] = rule;
    this.#regained.push(atom);
  }
}
