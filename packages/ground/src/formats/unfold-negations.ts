/**
 * Removes the auxiliary atoms that `not p(_)` leaves in a normal program:
 *
 *     aux :- p(1).   aux :- p(2).   q :- not aux.     becomes     q :- not p(1), not p(2).
 *
 * This is De Morgan's law, which holds of three truth values too.
 */
import type { GroundProgram } from "../ground-program.js";
import { Rules } from "../rules.js";

/** An atom with n rules and m uses unfolds to n × m literals. It stays where both are above this. */
const MOST_GROWTH = 16;

export function withNegationsUnfolded(program: GroundProgram): Rules {
  const { rules } = program;
  const cases = casesOf(program);
  const unfolded = new Rules();
  for (let rule = 0; rule < rules.count; rule++) {
    if (cases.has(rules.head(rule)[0])) continue;
    const body = [...rules.body(rule)].flatMap(
      (literal) => cases.get(-literal)?.map((atom) => -atom) ?? literal,
    );
    unfolded.add(rules.head(rule), body);
  }
  return unfolded;
}

/** The auxiliary atoms that are only negated, and just say that one of some other atoms holds. */
function casesOf({ rules, symbols }: GroundProgram): Map<number, number[]> {
  const cases = new Map<number, number[]>();
  const uses = new Map<number, number>();
  const needed = new Set<number>();
  for (let rule = 0; rule < rules.count; rule++) {
    const body = rules.body(rule);
    for (const literal of body) {
      if (literal > 0) needed.add(literal);
      else uses.set(-literal, (uses.get(-literal) ?? 0) + 1);
    }
    for (const atom of rules.head(rule).filter((each) => symbols.isAuxiliary(each))) {
      if (body.length !== 1 || body[0] < 0) needed.add(atom);
      if (!cases.has(atom)) cases.set(atom, []);
      cases.get(atom)?.push(body[0]);
    }
  }
  for (const [atom, { length }] of cases) {
    if (needed.has(atom) || Math.min(length, uses.get(atom) ?? 0) > MOST_GROWTH) cases.delete(atom);
  }
  return cases;
}
