/**
 * A theory as ground rules, so that the engines for logic programs keep its derivations well
 * founded. Nothing here is larger than the theory: no argument is ever built.
 */
import { createModel } from "@nonmono/core";
import { type GroundProgram, Rules, type Symbols } from "@nonmono/ground/internal";
import type { Theory } from "./theory.js";

/** The atom that stands for a sentence in one copy of the theory. */
export type Copy = (sentence: number) => number;

/** Its atoms are all auxiliary. */
const NAMELESS: Symbols = {
  dialect: "asp",
  facts: () => [],
  isFact: () => false,
  shownPredicates: () => [],
  shownTerms: () => [],
  nameOf: () => undefined,
  find: () => false,
  isAuxiliary: () => true,
  outputs: () => [],
  shownAtoms: () => new Int32Array(0),
  model: () => createModel([]),
};

export class TheoryProgram {
  readonly rules: Rules = new Rules();
  readonly #theory: Theory;
  #atomCount = 0;

  constructor(theory: Theory) {
    this.#theory = theory;
  }

  /** New atoms, one for each sentence, with the theory's rules among them. */
  derivation(): Copy {
    const atomOf = this.#atoms(this.#theory.size);
    for (const { head, body } of this.#theory.rules) {
      this.rules.add([atomOf(head)], body.map(atomOf));
    }
    return atomOf;
  }

  /** A free choice of assumptions, and what follows from it. */
  guess(): { assumed: Copy; derived: Copy } {
    const { assumptions } = this.#theory;
    // The assumptions are the first sentences.
    const assumed = this.#atoms(assumptions.length);
    const derived = this.derivation();
    for (const assumption of assumptions) {
      this.rules.add([assumed(assumption)], [], true);
      this.rules.add([derived(assumption)], [assumed(assumption)]);
    }
    return { assumed, derived };
  }

  finish(): GroundProgram {
    return {
      atomCount: this.#atomCount,
      rules: this.rules,
      objective: [],
      edges: [],
      heuristics: [],
      projection: undefined,
      symbols: NAMELESS,
    };
  }

  #atoms(count: number): Copy {
    const first = this.#atomCount + 1;
    this.#atomCount += count;
    return (sentence) => first + sentence;
  }
}
