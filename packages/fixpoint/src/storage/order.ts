import { isSmall, type TermId, type TermStore } from "./terms.js";

/**
 * clingo's order of terms: `#inf`, numbers, constants, negated constants, strings, compound terms,
 * negated compound terms, `#sup`. Compound terms go by arity, then name, then arguments. Neither of
 * `1` and `1.0` is less than the other, except inside a term.
 */
export function compareTerms(store: TermStore, first: TermId, second: TermId): number {
  let [a, b] = [first, second];
  // Unequal ids are unequal terms, so the first arguments that differ decide: no stack is needed.
  while (a !== b) {
    if (isSmall(a) && isSmall(b)) return a - b;
    const difference = rankOf(store, a) - rankOf(store, b);
    if (difference !== 0) return difference;
    const kind = store.kindOf(a);
    if (kind === "constant" || kind === "string") return order(store.textOf(a), store.textOf(b));
    if (kind === "integer" || kind === "float") {
      const tie = a === first ? 0 : kind === "float" ? -1 : 1;
      return order(store.numberOf(a), store.numberOf(b)) || tie;
    }
    if (kind === "negated") {
      [a, b] = [store.negation(a), store.negation(b)];
      continue;
    }
    const [f, g] = [store.functorOf(a), store.functorOf(b)];
    if (f !== g) return f.arity - g.arity || order(f.name, g.name);
    let position = 0;
    while (store.argumentOf(a, position) === store.argumentOf(b, position)) position++;
    [a, b] = [store.argumentOf(a, position), store.argumentOf(b, position)];
  }
  return 0;
}

function order<Value extends string | number | bigint>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function rankOf(store: TermStore, term: TermId): number {
  switch (store.kindOf(term)) {
    case "infimum":
      return 0;
    case "integer":
    case "float":
      return 1;
    case "constant":
      return 2;
    case "string":
      return 4;
    case "compound":
      return 5;
    case "negated":
      return rankOf(store, store.negation(term)) + 1;
    case "supremum":
      return 7;
  }
}
