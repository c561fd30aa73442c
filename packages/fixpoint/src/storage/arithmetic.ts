/** Operators on interned terms. */
import { build, type NumericFunction, type Operation } from "@nonmono/syntax";
import {
  calculate,
  evaluate,
  isNumericFunction,
  type Numeric,
  programError,
} from "@nonmono/syntax/internal";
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
  if (isNumericFunction(operator)) return applyFunction(store, operator, place, left, right);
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

function applyFunction(
  store: TermStore,
  name: NumericFunction,
  place: Operation["place"],
  left: TermId,
  right: TermId,
): TermId {
  if (isSmall(left) && isSmall(right) && (name === "+" || name === "-")) {
    return store.integer(name === "+" ? (left >> 1) + (right >> 1) : (left >> 1) - (right >> 1));
  }
  const [x, y] = [numericOf(store, left), numericOf(store, right)];
  const value = x === undefined || y === undefined ? undefined : evaluate(name, x, y);
  if (value === "overflow") throw overflow(place, "2^8192");
  if (value === undefined) return NO_TERM;
  return typeof value === "bigint" ? store.integer(build.integer(value).value) : store.float(value);
}

function numericOf(store: TermStore, term: TermId): Numeric | undefined {
  const kind = store.kindOf(term);
  if (kind === "integer") return BigInt(store.numberOf(term));
  return kind === "float" ? store.numberOf(term) : undefined;
}

/** The value of an integer that is to be calculated with. */
export function exact(store: TermStore, term: TermId, place: Operation["place"]): number {
  const value = store.numberOf(term);
  if (typeof value === "bigint") throw overflow(place);
  return value;
}

export function overflow(place: Operation["place"], limit: string = "2^53"): Error {
  const hint = `arithmetic is exact up to ${limit} and never wraps; check that the recursion has a bound`;
  return programError("integer-overflow", "an integer here is too large", place, hint);
}
