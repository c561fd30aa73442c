/**
 * Assumption-based frameworks, solved on the assumptions (Lehtonen, Wallner and Järvisalo).
 *
 * One copy of the theory derives what follows from the set. In a flat framework the set counters
 * every attack exactly where the assumptions that it leaves unattacked do not, all together, attack
 * it; a second copy derives what follows from those.
 */

import type { Digraph } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import { TRUE } from "@nonmono/ground/internal";
import { type Literal, negate } from "@nonmono/sat";
import { translate } from "@nonmono/stable/internal";
import { wellFoundedValuation } from "@nonmono/well-founded/internal";
import { requireCounterAttacks } from "./counter-attacks.js";
import type { Base, Encoding, Members, Reasoner } from "./reasoner.js";
import type { Theory } from "./theory.js";
import { TheoryProgram } from "./theory-program.js";

export class AssumptionReasoner implements Reasoner {
  readonly names: readonly string[];
  readonly members: Members;
  readonly isFlat: boolean;
  readonly #theory: Theory;

  constructor(theory: Theory) {
    this.names = theory.names;
    this.members = theory.assumptions;
    this.isFlat = theory.isFlat;
    this.#theory = theory;
  }

  influences(): Digraph {
    return this.#theory.dependencies();
  }

  supportedBy(set: Members): Uint8Array {
    return this.#theory.closure(set);
  }

  attackedBy(set: Members): Uint8Array {
    const follows = this.#theory.closure(set);
    return Uint8Array.from(this.members, (assumption) =>
      Number(this.#theory.objectionsTo([assumption]).some((objection) => follows[objection])),
    );
  }

  /** The well-founded model, where each assumption holds unless its objection does. */
  *grounded(meter: Meter): Task<Members> {
    const program = new TheoryProgram(this.#theory);
    const holds = program.derivation();
    for (const [assumption, objection] of this.#theory.objections) {
      program.rules.add([holds(assumption)], [-holds(objection)]);
    }
    const { valuation } = yield* wellFoundedValuation(program.finish(), meter);
    return this.members.filter((assumption) => valuation[holds(assumption)] === TRUE);
  }

  *encode(base: Base, meter: Meter): Task<Encoding> {
    const theory = this.#theory;
    const program = new TheoryProgram(theory);
    const { rules } = program;
    const { assumed, derived } = program.guess();

    for (const [sentence, objection] of theory.objections) {
      rules.add([], [derived(sentence), derived(objection)]);
    }
    if (theory.isFlat && (base === "admissible" || base === "complete")) {
      const possible = program.derivation();
      for (const [assumption, objection] of theory.objections) {
        rules.add([possible(assumption)], [-derived(objection)]);
        rules.add([], [assumed(assumption), possible(objection)]);
        if (base === "complete") rules.add([], [-assumed(assumption), -possible(objection)]);
      }
    }

    const completion = yield* translate(program.finish(), meter);
    const { solver, conjunctions } = completion;
    const accepts = (assumption: number): Literal => completion.literalOf(assumed(assumption));
    const supports = (sentence: number): Literal => completion.literalOf(derived(sentence));

    const defeated: Literal[] = [];
    for (const assumption of this.members) {
      const attacks = theory.objectionsTo([assumption]).map(supports);
      defeated.push(negate(conjunctions.of(attacks.map(negate))));
      if (base === "stable") solver.addClause([accepts(assumption), ...attacks]);
      if (meter.tick(theory.isFlat ? 4 : theory.size)) yield;
    }

    const encoding = { solver, accepts, supports, defeats: (member: number) => defeated[member] };
    if (!theory.isFlat && base === "admissible") {
      yield* requireCounterAttacks(theory, encoding, meter);
    }
    return encoding;
  }
}
