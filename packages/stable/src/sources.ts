/**
 * Source pointers (Simons, Niemelä and Soininen, Extending and Implementing the Stable Model
 * Semantics). An atom's source is a support that is not false and whose premises got their own
 * sources earlier, so sources form no cycle. Backtracking leaves them valid, and costs nothing here.
 */
import { IntList } from "@nonmono/base/internal";
import type { Propagation } from "@nonmono/sat";
import type { Loops, WeightBody } from "./loops.js";

const NONE = -1;

export class Sources {
  readonly #loops: Loops;
  readonly #propagation: Propagation;
  /** By atom. */
  readonly #sourceOf: Int32Array;
  /** By support: how many of its premises have no source. */
  readonly #unsourced: Int32Array;
  readonly #stack = new IntList();
  /** Weight bodies that have gained a premise. Each is weighed once, after the plain supports. */
  readonly #toWeigh = new Set<number>();

  /** At first no atom has a source. */
  constructor(loops: Loops, propagation: Propagation) {
    this.#loops = loops;
    this.#propagation = propagation;
    this.#sourceOf = new Int32Array(loops.componentOf.length).fill(NONE);
    const { starts } = loops.premises;
    this.#unsourced = loops.literals.map((_, support) => starts[support + 1] - starts[support]);
  }

  has(atom: number): boolean {
    return this.#sourceOf[atom] !== NONE;
  }

  /** Takes the source from each atom that rests on the support, and appends those atoms to `lost`. */
  withdraw(support: number, lost: IntList): void {
    const { dependants, weightBodies } = this.#loops;
    const { starts, members } = dependants;
    const first = lost.length;
    this.#release(support, lost);
    for (let next = first; next < lost.length; next++) {
      const atom = lost.items[next];
      for (let at = starts[atom]; at < starts[atom + 1]; at++) {
        const dependant = members[at];
        // A weight body may still reach its bound, but perhaps only through its own heads.
        if (this.#unsourced[dependant]++ === 0 || weightBodies[dependant])
          this.#release(dependant, lost);
      }
    }
    this.#propagation.spend(lost.length - first);
  }

  /** Looks for a source of the atom, and passes it on. `finish` must follow a round of these. */
  seek(atom: number): void {
    const { supportsOf, literals, weightBodies } = this.#loops;
    const { starts, members } = supportsOf;
    for (let at = starts[atom]; at < starts[atom + 1]; at++) {
      const support = members[at];
      if (this.#propagation.isFalse(literals[support])) continue;
      if (weightBodies[support]) this.#toWeigh.add(support);
      else if (this.#unsourced[support] === 0) {
        this.#spread(support);
        return;
      }
    }
  }

  finish(): void {
    if (this.#toWeigh.size === 0) return;
    // A set also visits what is added to it meanwhile.
    for (const support of this.#toWeigh) {
      this.#toWeigh.delete(support);
      const body = this.#loops.weightBodies[support];
      if (body && this.#reachesBound(body)) this.#spread(support);
    }
  }

  #release(support: number, lost: IntList): void {
    const { starts, members } = this.#loops.heads;
    for (let at = starts[support]; at < starts[support + 1]; at++) {
      if (this.#sourceOf[members[at]] !== support) continue;
      this.#sourceOf[members[at]] = NONE;
      lost.push(members[at]);
    }
  }

  #spread(support: number): void {
    const { dependants, literals, weightBodies } = this.#loops;
    const { starts, members } = dependants;
    const sourced = this.#stack;
    sourced.length = 0;
    this.#adopt(support);
    for (let next = 0; next < sourced.length; next++) {
      const atom = sourced.items[next];
      for (let at = starts[atom]; at < starts[atom + 1]; at++) {
        const dependant = members[at];
        const isWeighted = weightBodies[dependant] !== undefined;
        if (--this.#unsourced[dependant] > 0 && !isWeighted) continue;
        if (this.#propagation.isFalse(literals[dependant])) continue;
        if (isWeighted) this.#toWeigh.add(dependant);
        else this.#adopt(dependant);
      }
    }
  }

  #adopt(support: number): void {
    const { starts, members } = this.#loops.heads;
    for (let at = starts[support]; at < starts[support + 1]; at++) {
      if (this.#sourceOf[members[at]] !== NONE) continue;
      this.#sourceOf[members[at]] = support;
      this.#stack.push(members[at]);
    }
  }

  #reachesBound({ terms, bound }: WeightBody): boolean {
    let missing = bound;
    for (let index = 0; index < terms.length && missing > 0; index++) {
      const { literal, weight, premise } = terms[index];
      if (this.#propagation.isFalse(literal)) continue;
      if (premise === 0 || this.has(premise)) missing -= weight;
    }
    this.#propagation.spend(terms.length);
    return missing <= 0;
  }
}
