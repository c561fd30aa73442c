/** Datalog's sums and extremes, which must not depend on the order in which the answers come. */
import type { Place } from "@nonmono/syntax";
import { operate } from "./arithmetic.js";
import { compareTerms } from "./order.js";
import { NO_TERM, type TermId, type TermStore } from "./terms.js";

/** Rounding makes the order matter, so floats are added in ascending order, after the integers. */
export function sumOf(store: TermStore, numbers: readonly TermId[], place?: Place): TermId {
  const isFloat = (each: TermId): boolean => store.kindOf(each) === "float";
  const floats = numbers.filter(isFloat).sort((a, b) => compareTerms(store, a, b));
  return [...numbers.filter((each) => !isFloat(each)), ...floats].reduce(
    (sum, each) => (sum === NO_TERM ? sum : operate(store, { operator: "+", place }, sum, each)),
    store.integer(0),
  );
}

/** `sofar` may be `NO_TERM`. Of `1` and `1.0` the float is the less, as in Prolog's order of terms. */
export function extremeOf(
  store: TermStore,
  name: "min" | "max",
  sofar: TermId,
  value: TermId,
): TermId {
  if (sofar === NO_TERM) return value;
  const order = compareTerms(store, value, sofar) || (store.kindOf(value) === "float" ? -1 : 1);
  return order < 0 === (name === "min") ? value : sofar;
}
