import type { IntList } from "@nonmono/base/internal";

/** Up to this length, insertion beats a call of the built-in sort. */
const SHORT = 12;

/** Sorts literals and drops repeats. Returns false, and gives up, if two are complementary. */
export function sortDistinct(literals: IntList): boolean {
  const { items, length } = literals;
  if (length > SHORT) literals.view().sort();
  else {
    for (let index = 1; index < length; index++) {
      const literal = items[index];
      let slot = index;
      for (; slot > 0 && items[slot - 1] > literal; slot--) items[slot] = items[slot - 1];
      items[slot] = literal;
    }
  }
  let kept = Math.min(1, length);
  for (let index = 1; index < length; index++) {
    if (items[index] === (items[kept - 1] ^ 1)) return false;
    if (items[index] !== items[kept - 1]) items[kept++] = items[index];
  }
  literals.length = kept;
  return true;
}
