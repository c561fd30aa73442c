import {
  ABSENT,
  FAILED,
  type Joiner,
  type Match,
  type Negation,
  type Quantifier,
  type Reader,
  type Slot,
  SOLVED,
  type Step,
} from "@nonmono/fixpoint/internal";
import { aggregationStep, universalStep } from "./aggregates/steps.js";
import { ALWAYS, NEVER } from "./atoms.js";
import type { Verdicts } from "./evidence.js";
import type { Grounding } from "./grounding.js";

/** Lets a premise pass unless it is certainly false. */
export class PossibleReader implements Reader {
  readonly verdicts: Verdicts = new Map();
  readonly #grounding: Grounding;

  constructor(grounding: Grounding) {
    this.#grounding = grounding;
  }

  negation(premise: Negation, { frame }: Joiner): Step {
    const { atoms } = this.#grounding.writer;
    const { predicate, slots } = premise;
    if (premise.isDouble) {
      return {
        first: () => (premise.isComplete && atoms.find(premise, frame) === NEVER ? FAILED : SOLVED),
      };
    }
    return {
      first() {
        const row = predicate.relation.find(frame, slots);
        return row !== ABSENT && atoms.at(predicate, row) === ALWAYS ? FAILED : SOLVED;
      },
    };
  }

  quantifier(premise: Quantifier, free: ReadonlySet<Slot>, joiner: Joiner): Step {
    if (premise.kind === "universal")
      return universalStep(premise, joiner, this.#grounding, this.verdicts);
    return aggregationStep(premise, free, joiner, this.#grounding, this.verdicts);
  }

  /** A relation keeps the row of an atom that has since lost all its rules. */
  filter({ predicate, row, isComplete }: Match, { frame }: Joiner): Step | undefined {
    const { atoms } = this.#grounding.writer;
    if (!isComplete || !atoms.hasLapsed(predicate)) return undefined;
    return {
      first: () => (atoms.settled(atoms.at(predicate, frame[row])) === NEVER ? FAILED : SOLVED),
    };
  }
}
