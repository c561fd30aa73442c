/** Operators on interned terms. */
import type { Operation } from "@nonmono/syntax";
import { calculate, programError } from "@nonmono/syntax/internal";
import { isSmall, NO_TERM, type TermId, type TermStore } from "./terms.js";

const ON_FLOATS: readonly Operation["operator"][] = [
  "add",
  "subtract",
  "multiply",
  "negate",
  "absolute",
];

/** `NO_TERM` where the operation is undefined. A unary one takes any small integer as `right`. */
export function operate(
  store: TermStore,
  { operator, place }: Pick<Operation, "operator" | "place">,
  left: TermId,
  right: TermId,
): TermId {
  if (!isSmall(left) || !isSmall(right)) {
    const kinds = [store.kindOf(left), store.kindOf(right)];
    if (!kinds.every((kind) => kind === "integer" || kind === "float")) {
      return operator === "negate" ? store.negation(left) : NO_TERM;
    }
    if (kinds.includes("float")) {
      if (!ON_FLOATS.includes(operator)) return NO_TERM;
      const [a, b] = [left, right].map((term) => Number(store.numberOf(term)));
      return store.float(calculate(operator, a, b));
    }
  }
  const value = calculate(operator, exact(store, left, place), exact(store, right, place));
  if (Number.isSafeInteger(value)) return store.integer(value);
  if (Number.isNaN(value)) return NO_TERM;
  throw overflow(place);
}

/** The value of an integer that is to be calculated with. */
export function exact(store: TermStore, term: TermId, place: Operation["place"]): number {
  const value = store.numberOf(term);
  if (typeof value === "bigint") throw overflow(place);
  return value;
}

export function overflow(place: Operation["place"]): Error {
  const hint =
    "arithmetic is exact up to 2^53 and never wraps; check that the recursion has a bound";
  return programError("integer-overflow", "an integer here is too large", place, hint);
}
