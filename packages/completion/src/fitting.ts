/**
 * Fitting's model: the least fixpoint of the three-valued consequence operator. An atom is true once
 * one of its bodies is, and false once all of them are. Counting makes that linear.
 */

import { Grouping, IntList } from "@nonmono/base/internal";
import { defineSemantics, type Meter, type Semantics, type Task } from "@nonmono/core";
import {
  FALSE,
  type GroundProgram,
  groundProgram,
  TRUE,
  UNDEFINED,
  type Valuation,
} from "@nonmono/ground/internal";

/** What the completion entails in three-valued logic. A loop without support stays undefined. */
export const fitting: Semantics = defineSemantics({
  name: "fitting",
  summary: "the least three-valued model of Clark's completion",
  accepts: ["constraint", "classical-negation", "negation", "unstratified-negation", "aggregate"],
  *models(program, run) {
    const ground = yield* groundProgram(program, run, "completion");
    const valuation = yield* fittingValuation(ground, run.meter);
    if (valuation) yield ground.symbols.model(valuation);
  },
});

/** The head of every constraint. */
const VIOLATION = 0;
const REFUTED = -1;

/** Needs normal rules and constraints. Gives nothing where a constraint has a true body. */
export function* fittingValuation(
  { atomCount, rules }: GroundProgram,
  meter: Meter,
): Task<Valuation | undefined> {
  meter.phase = "solving";
  const valuation = new Uint8Array(atomCount + 1).fill(UNDEFINED);
  const heads = new Int32Array(rules.count);
  /** By rule: how many literals are not yet true, or `REFUTED`. */
  const awaited = new Int32Array(rules.count);
  /** By atom: how many rules are not refuted. */
  const chances = new Int32Array(atomCount + 1);
  const decided = new IntList();
  const decide = (atom: number, value: number): void => {
    if (valuation[atom] !== UNDEFINED) return;
    valuation[atom] = value;
    decided.push(atom);
  };

  const uses = new Grouping();
  const { cells } = rules;
  for (let rule = 0; rule < rules.count; rule++) {
    const start = rules.bodyStart(rule);
    heads[rule] = start > rules.headStart(rule) ? cells[start - 1] : VIOLATION;
    awaited[rule] = rules.end(rule) - start;
    chances[heads[rule]]++;
    if (awaited[rule] === 0) decide(heads[rule], TRUE);
    for (let at = start; at < rules.end(rule); at++) {
      uses.add(Math.abs(cells[at]), cells[at] > 0 ? rule : ~rule);
    }
    if (meter.tick(1 + awaited[rule])) yield;
  }
  for (let atom = 1; atom <= atomCount; atom++) {
    if (chances[atom] === 0) decide(atom, FALSE);
  }

  const { starts, members } = uses.groups(atomCount + 1);
  for (let next = 0; next < decided.length; next++) {
    const atom = decided.items[next];
    for (let at = starts[atom]; at < starts[atom + 1]; at++) {
      const isPositive = members[at] >= 0;
      const rule = isPositive ? members[at] : ~members[at];
      if (awaited[rule] === REFUTED) continue;
      if (isPositive === (valuation[atom] === TRUE)) {
        if (--awaited[rule] === 0) decide(heads[rule], TRUE);
      } else {
        awaited[rule] = REFUTED;
        if (--chances[heads[rule]] === 0) decide(heads[rule], FALSE);
      }
    }
    if (meter.tick(1 + starts[atom + 1] - starts[atom])) yield;
  }
  if (valuation[VIOLATION] === TRUE) return undefined;
  valuation[VIOLATION] = FALSE;
  return valuation;
}
