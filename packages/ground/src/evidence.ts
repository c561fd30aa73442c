import {
  type Frame,
  isQuantifier,
  type Match,
  type Negation,
  type Premise,
  type Quantifier,
} from "@nonmono/fixpoint/internal";
import { ALWAYS, NEVER } from "./atoms.js";
import type { Writer } from "./writer.js";

/** An instance of a quantifier. It is written only if one of these is called. */
export interface Verdict {
  literal(): number;
  /** Writes the constraint that it and the body do not both hold. */
  deny(body: readonly number[]): void;
}

/** For each quantifier, the instance that has just passed. */
export type Verdicts = Map<Quantifier, Verdict>;

/** Reads off a frame what is still open of a conjunction that a join has solved. */
export class Evidence {
  /** Overwritten by each `gather`. */
  readonly literals: number[] = [];
  /** How often `gather` has succeeded. */
  count: number = 0;
  readonly #premises: readonly (Match | Negation | Quantifier)[];
  readonly #frame: Frame;
  readonly #writer: Writer;
  readonly #verdicts: Verdicts | undefined;

  constructor(premises: readonly Premise[], frame: Frame, writer: Writer, verdicts?: Verdicts) {
    this.#premises = premises
      .filter(
        (premise) =>
          premise.kind === "match" || premise.kind === "negation" || isQuantifier(premise),
      )
      .filter(
        (premise) =>
          isQuantifier(premise) || !premise.isComplete || writer.atoms.isOpen(premise.predicate),
      );
    this.#frame = frame;
    this.#writer = writer;
    this.#verdicts = verdicts;
  }

  /** Returns false where the conjunction has become false since the join passed it. */
  gather(): boolean {
    const { literals } = this;
    while (literals.length > 0) literals.pop();
    const premises = this.#premises;
    for (let index = 0; index < premises.length; index++) {
      const literal = this.#literalOf(premises[index]);
      if (literal === NEVER) return false;
      if (literal !== ALWAYS) literals.push(literal);
    }
    this.count++;
    return true;
  }

  /** Adds the open atoms that the clause's own component derives to a set. */
  noteRecursiveAtoms(into: Set<number>): void {
    for (const premise of this.#premises) {
      if (premise.kind === "match" && !premise.isComplete) into.add(this.#literalOf(premise));
    }
  }

  #literalOf(premise: Match | Negation | Quantifier): number {
    const { atoms } = this.#writer;
    if (premise.kind === "match") return atoms.at(premise.predicate, this.#frame[premise.row]);
    if (premise.kind !== "negation") return this.#verdicts?.get(premise)?.literal() ?? NEVER;
    const isKnown = premise.isComplete && !atoms.isKept(premise.predicate);
    const atom = isKnown ? atoms.find(premise, this.#frame) : atoms.mention(premise, this.#frame);
    return premise.isDouble ? this.#writer.not(-atom) : -atom;
  }
}
