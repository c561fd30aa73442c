/** Finds the atoms that need no variable of their own, because the completion equates them. */

import { IntList } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import type { GroundProgram } from "@nonmono/ground/internal";
import { ALWAYS, type Literal, NEVER, negate, type Solver } from "@nonmono/sat";

/** What stands for an atom's one rule where it has none, or has more than a plain one. */
const NO_RULE = -1;
const SEVERAL = -2;

const UNNUMBERED = -1;
const ON_CHAIN = -2;

/** For each atom, the rule whose body it is equivalent to, or a negative number. */
export function* definingRules(
  { atomCount, rules }: GroundProgram,
  meter: Meter,
): Task<Int32Array> {
  const definitions = new Int32Array(atomCount + 1).fill(NO_RULE);
  const { cells } = rules;
  for (let rule = 0; rule < rules.count; rule++) {
    const start = rules.headStart(rule);
    const end = rules.bodyStart(rule);
    const isPlain = end === start + 1 && !rules.isChoice(rule);
    for (let at = start; at < end; at++) {
      definitions[cells[at]] = isPlain && definitions[cells[at]] === NO_RULE ? rule : SEVERAL;
    }
    if (meter.tick(1 + end - start)) yield;
  }
  return definitions;
}

/**
 * The solver's literal for each atom. An atom whose one rule has one literal shares that literal's
 * variable, so `a :- not b. b :- not a.` makes a single variable.
 */
export function* atomLiterals(
  { atomCount, rules }: GroundProgram,
  definitions: Int32Array,
  solver: Solver,
  meter: Meter,
  inputs?: Int32Array,
): Task<Int32Array> {
  const literals = inputs?.slice() ?? new Int32Array(atomCount + 1).fill(UNNUMBERED);
  const bodySize = (rule: number): number =>
    rule < 0 || rules.weighting(rule) ? Infinity : rules.end(rule) - rules.bodyStart(rule);
  const aliasOf = (atom: number): number => rules.cells[rules.bodyStart(definitions[atom])];
  const ownLiteral = (rule: number): Literal => {
    if (rule === NO_RULE) return NEVER;
    return bodySize(rule) === 0 ? ALWAYS : solver.addVariable();
  };

  literals[0] = NEVER;
  const chain = new IntList();
  for (let first = 1; first <= atomCount; first++) {
    let atom = first;
    while (literals[atom] === UNNUMBERED && bodySize(definitions[atom]) === 1) {
      literals[atom] = ON_CHAIN;
      chain.push(atom);
      atom = Math.abs(aliasOf(atom));
    }
    if (literals[atom] < 0) literals[atom] = ownLiteral(definitions[atom]);
    if (meter.tick(4 + chain.length)) yield;
    while (chain.length > 0) {
      const link = chain.items[--chain.length];
      if (literals[link] !== ON_CHAIN) continue;
      const alias = aliasOf(link);
      literals[link] = alias > 0 ? literals[alias] : negate(literals[-alias]);
    }
  }
  return literals;
}
