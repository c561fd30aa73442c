/** Arithmetic on unbounded integers and on floats, with the results of SWI-Prolog's defaults. */
import { floatPower } from "./float-power.js";

/** An integer is a `bigint` here, and a float a `number`. */
export type Numeric = bigint | number;

/** Why an operation has no value. */
export type NoValue = "undefined" | "zero_divisor" | "float_overflow" | "not_integer" | "too_large";

/** A unary one ignores `y`. A product, power or shift past `mostBits` is not even tried. */
export type ExactOperation = (x: Numeric, y: Numeric, mostBits: number) => Numeric | NoValue;

export type ExactFunction =
  | ("+" | "-" | "*" | "/" | "//" | "div" | "mod" | "rem" | "**" | "min" | "max" | "gcd")
  | ("<<" | ">>" | "/\\" | "\\/" | "bitxor" | "\\" | "neg" | "abs" | "sign" | "float")
  | ("round" | "truncate" | "floor" | "ceiling")
  | ("sqrt" | "exp" | "log" | "sin" | "cos" | "tan" | "asin" | "acos" | "atan");

/** Beyond this, one operation could not be stopped in time. */
export const MOST_INTEGER_BITS: number = 2 ** 25;

const magnitude = (x: bigint): bigint => (x < 0n ? -x : x);
const modulo = (x: bigint, y: bigint): bigint => ((x % y) + y) % y;
const isLess = (x: Numeric, y: Numeric): boolean => x < y;
const isUnbounded = (x: Numeric): boolean => typeof x === "number" && !Number.isFinite(x);

/** A result that is not finite is no value, unless an operand was not finite. */
function float(value: number, x: Numeric, y: Numeric = x): number | NoValue {
  if (Number.isFinite(value) || isUnbounded(x) || isUnbounded(y)) return value;
  return Number.isNaN(value) ? "undefined" : "float_overflow";
}

function bounded(value: bigint, mostBits: number): bigint | NoValue {
  return BigInt.asIntN(mostBits, value) === value ? value : "too_large";
}

type OnIntegers = (x: bigint, y: bigint, mostBits: number) => Numeric | NoValue;

/** Integers stay integers, and a float makes a float. */
function closed(integers: OnIntegers, floats: (x: number, y: number) => number): ExactOperation {
  return (x, y, mostBits) =>
    typeof x === "bigint" && typeof y === "bigint"
      ? integers(x, y, mostBits)
      : float(floats(Number(x), Number(y)), x, y);
}

function integral(integers: OnIntegers): ExactOperation {
  return (x, y, mostBits) =>
    typeof x === "bigint" && typeof y === "bigint" ? integers(x, y, mostBits) : "not_integer";
}

function division(integers: OnIntegers): ExactOperation {
  return integral((x, y, mostBits) => (y === 0n ? "zero_divisor" : integers(x, y, mostBits)));
}

function rounding(round: (x: number) => number): ExactOperation {
  return (x) => {
    if (typeof x === "bigint") return x;
    return Number.isFinite(x) ? BigInt(round(x)) : "undefined";
  };
}

/** A function of one real number. */
export function onReals(operation: (x: number) => number): ExactOperation {
  return (x) => float(operation(Number(x)), x);
}

export function logarithm(log: (x: number) => number): ExactOperation {
  return (x) => (x <= 0 ? "undefined" : float(log(Number(x)), x));
}

function divide(x: Numeric, y: Numeric): Numeric | NoValue {
  if (y === 0 || y === 0n) return x === 0 ? "undefined" : "zero_divisor";
  if (typeof x === "bigint" && typeof y === "bigint" && x % y === 0n) return x / y;
  return float(Number(x) / Number(y), x, y);
}

function power(x: Numeric, y: Numeric, mostBits: number): Numeric | NoValue {
  const [base, exponent] = [Number(x), Number(y)];
  if (base === 0 && exponent < 0) return "zero_divisor";
  // In SWI-Prolog, these are integers even where the other operand is a float.
  if (exponent === 0 || x === 1n) return 1n;
  if (x === 0n && exponent > 0) return 0n;
  if (x === -1n && typeof y === "bigint") return y % 2n === 0n ? 1n : -1n;
  if (typeof x === "bigint" && typeof y === "bigint" && y > 0n) {
    return log2(x) * exponent > mostBits ? "too_large" : x ** y;
  }
  const fits = typeof float(base, x) === "number" && typeof float(exponent, y) === "number";
  return fits ? float(floatPower(base, exponent), x, y) : "float_overflow";
}

/** Of the magnitude, and never too much. */
function log2(x: bigint): number {
  const near = Math.log2(Math.abs(Number(x)));
  return Number.isFinite(near) ? near : 4 * (magnitude(x).toString(16).length - 1);
}

function shiftLeft(x: bigint, by: bigint, mostBits: number): bigint | NoValue {
  return x !== 0n && by > mostBits ? "too_large" : bounded(x << by, mostBits);
}

function gcd(x: bigint, y: bigint): bigint {
  let [a, b] = [x, y];
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

// Made in a call, so that a bundle which has no use for it can leave it out.
export const EXACT: Readonly<Record<ExactFunction, ExactOperation>> = /* @__PURE__ */ (() => ({
  "+": closed(
    (x, y) => x + y,
    (x, y) => x + y,
  ),
  "-": closed(
    (x, y) => x - y,
    (x, y) => x - y,
  ),
  "*": closed(
    (x, y, mostBits) => bounded(x * y, mostBits),
    (x, y) => x * y,
  ),
  "/": divide,
  "**": power,
  "//": division((x, y) => x / y),
  div: division((x, y) => (x - modulo(x, y)) / y),
  mod: division(modulo),
  rem: division((x, y) => x % y),
  "<<": integral(shiftLeft),
  ">>": integral((x, y, mostBits) => shiftLeft(x, -y, mostBits)),
  "/\\": integral((x, y) => x & y),
  "\\/": integral((x, y) => x | y),
  bitxor: integral((x, y) => x ^ y),
  gcd: integral(gcd),
  min: (x, y) => (isLess(y, x) ? y : x),
  max: (x, y) => (isLess(x, y) ? y : x),
  "\\": (x) => (typeof x === "bigint" ? ~x : "not_integer"),
  neg: (x) => -x,
  abs: (x) => (typeof x === "bigint" ? magnitude(x) : Math.abs(x)),
  sign: (x) => (typeof x === "bigint" ? BigInt(Math.sign(Number(x))) : Math.sign(x)),
  float: onReals((x) => x),
  round: rounding((x) => Math.sign(x) * Math.round(Math.abs(x))),
  truncate: rounding(Math.trunc),
  floor: rounding(Math.floor),
  ceiling: rounding(Math.ceil),
  sqrt: onReals(Math.sqrt),
  exp: onReals(Math.exp),
  log: logarithm(Math.log),
  sin: onReals(Math.sin),
  cos: onReals(Math.cos),
  tan: onReals(Math.tan),
  asin: onReals(Math.asin),
  acos: onReals(Math.acos),
  atan: onReals(Math.atan),
}))();
