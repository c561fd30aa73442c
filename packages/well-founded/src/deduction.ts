/**
 * Forward reasoning by counting: an atom is true once one of its bodies is, and false once all of
 * them are. Each literal of the program is looked at once over the whole run.
 */

import { IntList } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import { FALSE, type GroundRules, TRUE, UNDEFINED, type Valuation } from "@nonmono/ground/internal";
import type { RuleIndex, RuleLists } from "./rule-index.js";

const REFUTED = -1;

export class Deduction {
  readonly valuation: Valuation;
  /** Rules whose bodies have become false while their heads were undefined. A reader empties it. */
  readonly refuted: IntList = new IntList();
  readonly #index: RuleIndex;
  /** By rule: how many literals are not yet true, or `REFUTED`. */
  readonly #awaited: Int32Array;
  /** By atom: how many rules are not refuted. */
  readonly #chances: Int32Array;
  /** Decided atoms whose consequences have yet to be drawn. */
  readonly #pending = new IntList();

  constructor({ atomCount, rules }: GroundRules, index: RuleIndex) {
    this.valuation = new Uint8Array(atomCount + 1).fill(UNDEFINED);
    this.#index = index;
    this.#awaited = new Int32Array(rules.count);
    this.#chances = new Int32Array(atomCount + 1);
    for (let rule = 0; rule < rules.count; rule++) {
      this.#awaited[rule] = rules.end(rule) - rules.bodyStart(rule);
      this.#chances[index.heads[rule]]++;
      if (this.#awaited[rule] === 0) this.decide(index.heads[rule], TRUE);
    }
    for (let atom = 0; atom <= atomCount; atom++) {
      if (this.#chances[atom] === 0) this.decide(atom, FALSE);
    }
  }

  isRefuted(rule: number): boolean {
    return this.#awaited[rule] === REFUTED;
  }

  decide(atom: number, value: number): void {
    if (this.valuation[atom] !== UNDEFINED) return;
    this.valuation[atom] = value;
    this.#pending.push(atom);
  }

  *saturate(meter: Meter): Task<void> {
    const { positive, negative } = this.#index;
    const pending = this.#pending;
    while (pending.length > 0) {
      const atom = pending.items[--pending.length];
      const isTrue = this.valuation[atom] === TRUE;
      const satisfied = this.#satisfy(isTrue ? positive : negative, atom);
      const falsified = this.#falsify(isTrue ? negative : positive, atom);
      if (meter.tick(1 + satisfied + falsified)) yield;
    }
  }

  /** Returns how many rules it looked at, as does `falsify`. */
  #satisfy({ starts, rules }: RuleLists, atom: number): number {
    for (let at = starts[atom]; at < starts[atom + 1]; at++) {
      const rule = rules[at];
      if (this.isRefuted(rule)) continue;
      if (--this.#awaited[rule] === 0) this.decide(this.#index.heads[rule], TRUE);
    }
    return starts[atom + 1] - starts[atom];
  }

  #falsify({ starts, rules }: RuleLists, atom: number): number {
    for (let at = starts[atom]; at < starts[atom + 1]; at++) {
      const rule = rules[at];
      if (this.isRefuted(rule)) continue;
      this.#awaited[rule] = REFUTED;
      const head = this.#index.heads[rule];
      if (--this.#chances[head] === 0) this.decide(head, FALSE);
      else if (this.valuation[head] === UNDEFINED) this.refuted.push(rule);
    }
    return starts[atom + 1] - starts[atom];
  }
}
