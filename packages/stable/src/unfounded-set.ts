import { IntList } from "@nonmono/base/internal";
import { type Assignment, type Literal, negate } from "@nonmono/sat";
import type { Loops, WeightBody } from "./loops.js";

/** A set of atoms of one component, and the loop formula that says why none of them can hold. */
export class UnfoundedSet {
  readonly atoms: IntList = new IntList();
  readonly #loops: Loops;
  readonly #assignment: Assignment;
  readonly #isMember: Uint8Array;
  /** By support: whether `explain` has been there. */
  readonly #isExplained: Uint8Array;
  readonly #explained = new IntList();

  constructor(loops: Loops, assignment: Assignment) {
    this.#loops = loops;
    this.#assignment = assignment;
    this.#isMember = new Uint8Array(loops.componentOf.length);
    this.#isExplained = new Uint8Array(loops.literals.length);
  }

  add(atom: number): void {
    if (this.#isMember[atom]) return;
    this.#isMember[atom] = 1;
    this.atoms.push(atom);
  }

  clear(): void {
    while (this.atoms.length > 0) this.#isMember[this.atoms.items[--this.atoms.length]] = 0;
  }

  hasPremiseOf(support: number): boolean {
    const { starts, members } = this.#loops.premises;
    for (let at = starts[support]; at < starts[support + 1]; at++) {
      if (this.#isMember[members[at]]) return true;
    }
    return false;
  }

  /** Adds false literals, of which one must be true for the set to have support from outside. */
  explain(reason: IntList): void {
    const { starts, members } = this.#loops.supportsOf;
    const explained = this.#explained;
    for (let index = 0; index < this.atoms.length; index++) {
      const atom = this.atoms.items[index];
      for (let at = starts[atom]; at < starts[atom + 1]; at++) {
        const support = members[at];
        if (this.#isExplained[support]) continue;
        this.#isExplained[support] = 1;
        explained.push(support);
        this.#explainSupport(support, reason);
      }
    }
    while (explained.length > 0) this.#isExplained[explained.items[--explained.length]] = 0;
  }

  #explainSupport(support: number, reason: IntList): void {
    const body = this.#loops.weightBodies[support];
    if (body ? this.#outsideWeight(body) < body.bound : this.hasPremiseOf(support)) return;
    const literal = this.#loops.literals[support];
    const obstacle = this.#assignment.isFalse(literal) ? literal : this.#rivalDisjunct(support);
    if (obstacle !== undefined) reason.push(obstacle);
    else if (body) {
      for (const term of body.terms) {
        if (this.#assignment.isFalse(term.literal)) reason.push(term.literal);
      }
    }
  }

  #outsideWeight({ terms }: WeightBody): number {
    return terms.reduce((sum, term) => (this.#isMember[term.premise] ? sum : sum + term.weight), 0);
  }

  /** The negation of a true head outside the set, which satisfies the disjunction without it. */
  #rivalDisjunct(support: number): Literal | undefined {
    const { heads, atomLiterals, isDisjunctive } = this.#loops;
    if (!isDisjunctive[support]) return undefined;
    for (let at = heads.starts[support]; at < heads.starts[support + 1]; at++) {
      const head = heads.members[at];
      if (!this.#isMember[head] && this.#assignment.isTrue(atomLiterals[head])) {
        return negate(atomLiterals[head]);
      }
    }
    return undefined;
  }
}
