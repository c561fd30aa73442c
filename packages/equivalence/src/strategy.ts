/**
 * A strategy says, for any model of the source program, which model of the target should match it.
 * It reads some atoms of the target off the source, and lets the target's rules derive the rest.
 *
 * A shown atom is read from what the source shows. A hidden one is read from the atom of the same
 * name, for as long as the two have agreed in every match. If not, it is derived. Where the rules
 * leave it a choice, it is read from any literal that has always agreed with it, which finds an
 * atom that was renamed.
 */
import type { Values } from "./models.js";
import type { Side } from "./side.js";
import { componentsIn, definitionsIn } from "./worlds.js";

/** A model of each side, which look the same. */
export interface Match {
  readonly source: Values;
  readonly target: Values;
}

/** For some atoms of the target: a literal of the source, or a fixed value. */
export type Strategy = ReadonlyMap<number, number | boolean>;

/** It gives the last match, if there is one. */
export function strategyFor(source: Side, target: Side, matches: readonly Match[]): Strategy {
  const strategy = new Map<number, number | boolean>();
  for (const [at, atom] of target.switches.entries()) strategy.set(atom, source.switches[at]);

  const twins = new Map<number, number>();
  for (const [text, atom] of target.atoms) {
    const twin = source.atoms.get(text);
    if (twin !== undefined) twins.set(atom, twin);
    if (target.shown.get(text) === atom) strategy.set(atom, source.shown.get(text) ?? false);
    else if (twin && matches.every((each) => each.source[twin] === each.target[atom])) {
      strategy.set(atom, twin);
    }
  }

  const guesses = guessesIn(target, strategy);
  const literals = guesses.size > 0 ? literalsByHistory(source, matches) : undefined;
  const last = matches.at(-1);
  for (const atom of guesses) {
    const history = matches.map((each) => Number(each.target[atom])).join("");
    const [twin, value] = [twins.get(atom), last?.target[atom] ?? false];
    const fallback = twin && last?.source[twin] === value ? twin : value;
    strategy.set(atom, literals?.get(history) ?? fallback);
  }
  return strategy;
}

/** The further atoms that must be given before the rules determine all others. */
function guessesIn(side: Side, given: Strategy): Set<number> {
  const named = new Set(side.atoms.values());
  const guesses = new Set<number>();
  const isGiven = (atom: number): boolean => given.has(atom) || guesses.has(atom);
  const guess = (atoms: readonly number[]): void => {
    for (const atom of atoms) if (named.has(atom)) guesses.add(atom);
  };

  for (const { head, isChoice } of side.rules) {
    const open = head.filter((atom) => !isGiven(atom));
    if (isChoice || open.length > 1) guess(open);
  }
  const definitions = definitionsIn(side, isGiven);
  for (const component of componentsIn(definitions)) {
    const members = new Set(component);
    const rules = component.flatMap((atom) => definitions.get(atom) ?? []);
    if (rules.some(({ body }) => body.some((literal) => members.has(-literal)))) guess(component);
  }
  return guesses;
}

/** By its values in the matches, as a text of bits. The user's atoms win over auxiliary ones. */
function literalsByHistory(source: Side, matches: readonly Match[]): Map<string, number> {
  const literals = new Map<string, number>();
  if (matches.length === 0) return literals;
  const all = Array.from({ length: source.atomCount }, (_, at) => at + 1);
  for (const atom of [...all, ...source.atoms.values()]) {
    literals.set(matches.map((each) => Number(!each.source[atom])).join(""), -atom);
    literals.set(matches.map((each) => Number(each.source[atom])).join(""), atom);
  }
  return literals;
}
