/** Operators on interned terms. */
import {
  calculate,
  EXACT,
  type ExactFunction,
  floatPower,
  type IntegerOperator,
  MOST_INTEGER_BITS,
  type NoValue,
  type Numeric,
} from "@nonmono/base/internal";
import { build, type Operation } from "@nonmono/syntax";
import { isNumericFunction, programError } from "@nonmono/syntax/internal";
import { isSmall, NO_TERM, type TermId, type TermStore } from "./terms.js";

const ON_FLOATS: readonly Operation["operator"][] = [
  "add",
  "subtract",
  "multiply",
  "negate",
  "absolute",
];

/** The function that takes an operator's integers past 2^53, as Prolog does. */
const EXACT_FORMS: Readonly<Record<IntegerOperator, ExactFunction>> = {
  add: "+",
  subtract: "-",
  multiply: "*",
  quotient: "//",
  remainder: "rem",
  modulo: "mod",
  power: "**",
  and: "/\\",
  or: "\\/",
  xor: "bitxor",
  negate: "neg",
  absolute: "abs",
  complement: "\\",
};

const DATALOG_BITS = 8192;

/** `NO_TERM` where the operation is undefined. A unary one takes any small integer as `right`. */
export function operate(
  store: TermStore,
  { operator, place }: Pick<Operation, "operator" | "place">,
  left: TermId,
  right: TermId,
): TermId {
  if (isNumericFunction(operator)) return applyFunction(store, operator, place, left, right);
  if (store.dialect === "prolog") {
    // A negative power is a float there.
    const isPlain = isSmall(left) && isSmall(right) && operator !== "power";
    const value = isPlain ? calculate(operator, left >> 1, right >> 1) : Number.NaN;
    if (Number.isSafeInteger(value)) return store.integer(value);
    return applyFunction(store, EXACT_FORMS[operator], place, left, right);
  }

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
  name: ExactFunction,
  place: Operation["place"],
  left: TermId,
  right: TermId,
): TermId {
  if (isSmall(left) && isSmall(right) && (name === "+" || name === "-")) {
    return store.integer(name === "+" ? (left >> 1) + (right >> 1) : (left >> 1) - (right >> 1));
  }
  const [x, y] = [numericOf(store, left), numericOf(store, right)];
  if (x === undefined || y === undefined) return NO_TERM;
  const isProlog = store.dialect === "prolog";
  const value = isProlog ? EXACT[name](x, y, MOST_INTEGER_BITS) : inDatalog(name, x, y);
  if (typeof value === "bigint") {
    const term = store.integer(build.integer(value).value);
    if (isHuge(value)) weigh(store, term, value, place);
    return term;
  }
  if (typeof value === "number") return store.float(value);
  if (value !== "too_large") return NO_TERM;
  throw overflow(place, `2^${isProlog ? MOST_INTEGER_BITS : DATALOG_BITS}`);
}

const DATALOG_LIMIT = 1n << BigInt(DATALOG_BITS);
const DATALOG_FLOOR = -DATALOG_LIMIT;

function isHuge(value: bigint): boolean {
  return value >= DATALOG_LIMIT || value <= DATALOG_FLOOR;
}

/** A store forgets no term, so a recursion that doubles without end must be stopped by the sum. */
const MOST_HUGE_BITS = 2 ** 28;

const hugeIntegers = new WeakMap<TermStore, { newest: TermId; bits: number }>();

function weigh(store: TermStore, term: TermId, value: bigint, place: Operation["place"]): void {
  const { newest, bits } = hugeIntegers.get(store) ?? { newest: NO_TERM, bits: 0 };
  if (term <= newest) return;
  const total = bits + 4 * value.toString(16).length;
  hugeIntegers.set(store, { newest: term, bits: total });
  if (total <= MOST_HUGE_BITS) return;
  const message = `the integers beyond 2^${DATALOG_BITS} fill more than ${MOST_HUGE_BITS / 2 ** 23} MB`;
  const hint =
    "check that the recursion has a bound, or ask a query under sldnf, which keeps no tables";
  throw programError("integer-overflow", message, place, hint);
}

/** Unlike Prolog: a float always makes a power a float, `min` of equals is the last, all is finite. */
function inDatalog(name: ExactFunction, x: Numeric, y: Numeric): Numeric | NoValue {
  if (name === "min") return EXACT.min(y, x, DATALOG_BITS);
  if (name === "max") return EXACT.max(x, y, DATALOG_BITS);
  const isExact = typeof x === "bigint" && typeof y === "bigint" && (y >= 0n || x * x === 1n);
  const value =
    name === "**" && !isExact
      ? floatPower(Number(x), Number(y))
      : EXACT[name](x, y, DATALOG_BITS + 1);
  if (typeof value === "number") return Number.isFinite(value) ? value : "undefined";
  return typeof value === "bigint" && isHuge(value) ? "too_large" : value;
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
