/**
 * Admissibility in a framework of Toni's that is not flat. An attacker may then be open to attack
 * through what several of its assumptions derive together, so there is no one strongest attacker.
 *
 * A second solver looks for an attacker that the candidate does not counter. Each one found becomes
 * a clause: derive nothing that it objects to, or object to something that it derives.
 */
import type { Meter, Task } from "@nonmono/core";
import { type Literal, negate } from "@nonmono/sat";
import { translate } from "@nonmono/stable/internal";
import type { Encoding } from "./reasoner.js";
import type { Theory } from "./theory.js";
import { TheoryProgram } from "./theory-program.js";

export function* requireCounterAttacks(
  theory: Theory,
  { solver, supports }: Encoding,
  meter: Meter,
): Task<void> {
  const program = new TheoryProgram(theory);
  const { derived } = program.guess();
  const opponent = yield* translate(program.finish(), meter);
  const opponentDerives = (sentence: number): Literal => opponent.literalOf(derived(sentence));
  const pairs = [...theory.objections];

  solver.addPropagator((candidate) => ({
    *check() {
      const uncountered = pairs
        .filter(([, objection]) => candidate.isTrue(supports(objection)))
        .map(([sentence]) => negate(opponentDerives(sentence)));

      for (const [target, attack] of pairs) {
        if (!candidate.isTrue(supports(target))) continue;
        if (!(yield* opponent.solver.solving([...uncountered, opponentDerives(attack)]))) continue;
        const counters = pairs
          .filter(([sentence]) => opponent.solver.isTrue(opponentDerives(sentence)))
          .map(([, objection]) => supports(objection));
        candidate.learn([negate(supports(target)), ...counters]);
        return;
      }
    },
  }));
}
