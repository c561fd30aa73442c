/** Which atoms a list keeps where it has no room for all. */
import type { Program } from "@nonmono/syntax";

/**
 * Ranks an atom by the number of lists that have it, so that what sets a list apart comes first.
 * Of the atoms that all lists have, those of a predicate with nothing but facts come last.
 */
export function rankAmong(
  lists: readonly (readonly string[])[],
  program?: Program,
): (atom: string) => number {
  const counts = new Map<string, number>();
  for (const list of lists) {
    for (const atom of list) counts.set(atom, (counts.get(atom) ?? 0) + 1);
  }
  const given = program ? givenNames(program) : new Set();
  return (atom) => {
    const count = counts.get(atom) ?? 0;
    const [name] = atom.split("(", 1);
    return count === lists.length && given.has(name) ? count + 1 : count;
  };
}

function givenNames({ statements }: Program): Set<string> {
  const [stated, derived] = [new Set<string>(), new Set<string>()];
  for (const statement of statements) {
    if (statement.kind !== "rule" || statement.head.kind !== "atom") continue;
    const { name, negated } = statement.head;
    (statement.body.length === 0 ? stated : derived).add(negated ? `-${name}` : name);
  }
  return new Set([...stated].filter((name) => !derived.has(name)));
}
