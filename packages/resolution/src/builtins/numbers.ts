/** The operations on unbounded integers and floats, with the results of SWI-Prolog's defaults. */

import { floatPower } from "@nonmono/base/internal";
import { LimitError } from "@nonmono/core";
import { Float } from "../terms/cells.js";
import { evaluationError, typeError } from "../terms/fault.js";

export type Integer = number | bigint;
export type Numeric = Integer | Float;
export type Evaluable = (x: Numeric, y: Numeric) => Numeric;

/** Beyond this, one operation could not be stopped in time. */
const MOST_BITS = 2 ** 25;

export function narrow(value: bigint): Integer {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : value;
}

export function real(x: Numeric): number {
  return x instanceof Float ? x.value : Number(x);
}

/** A result that is not finite is an error, unless an operand was not. */
export function float(value: number, ...operands: Numeric[]): Float {
  if (
    Number.isFinite(value) ||
    operands.some((x) => x instanceof Float && !Number.isFinite(x.value))
  ) {
    return new Float(value);
  }
  throw evaluationError(Number.isNaN(value) ? "undefined" : "float_overflow");
}

export function whole(x: Numeric): bigint {
  if (x instanceof Float) throw typeError("integer", x);
  return BigInt(x);
}

/** An operation that keeps integers integers. */
function closed(
  small: (x: number, y: number) => number,
  big: (x: bigint, y: bigint) => bigint,
): Evaluable {
  return (x, y) => {
    if (x instanceof Float || y instanceof Float) return float(small(real(x), real(y)), x, y);
    if (typeof x === "number" && typeof y === "number") {
      const result = small(x, y) + 0;
      if (Number.isSafeInteger(result)) return result;
    }
    return narrow(big(BigInt(x), BigInt(y)));
  };
}

export const add: Evaluable = /* @__PURE__ */ closed(
  (x, y) => x + y,
  (x, y) => x + y,
);
export const subtract: Evaluable = /* @__PURE__ */ closed(
  (x, y) => x - y,
  (x, y) => x - y,
);
export const multiply: Evaluable = /* @__PURE__ */ closed(
  (x, y) => x * y,
  (x, y) => bounded(x * y),
);

function bounded(value: bigint): bigint {
  if (BigInt.asIntN(MOST_BITS, value) !== value) throw tooLarge();
  return value;
}

function tooLarge(): LimitError {
  return new LimitError("memory", { message: `an integer has more than ${MOST_BITS} bits` });
}

/** An operation on integers alone. */
export function integral(operation: (x: bigint, y: bigint) => bigint): Evaluable {
  return (x, y) => narrow(operation(whole(x), whole(y)));
}

export function division(operation: (x: bigint, y: bigint) => bigint): Evaluable {
  return integral((x, y) => {
    if (y === 0n) throw evaluationError("zero_divisor");
    return operation(x, y);
  });
}

export function modulo(x: bigint, y: bigint): bigint {
  return ((x % y) + y) % y;
}

export function divide(x: Numeric, y: Numeric): Numeric {
  if (real(y) === 0) {
    throw evaluationError(x instanceof Float && x.value === 0 ? "undefined" : "zero_divisor");
  }
  const isExact = !(x instanceof Float || y instanceof Float) && BigInt(x) % BigInt(y) === 0n;
  return isExact ? narrow(whole(x) / whole(y)) : float(real(x) / real(y), x, y);
}

export function power(x: Numeric, y: Numeric): Numeric {
  if (real(x) === 0 && real(y) < 0) throw evaluationError("zero_divisor");
  // In SWI-Prolog, these are integers even where the other operand is a float.
  if (real(y) === 0 || x === 1) return 1;
  if (x === 0 && real(y) > 0) return 0;
  if (x === -1 && !(y instanceof Float)) return BigInt(y) % 2n === 0n ? 1 : -1;
  if (x instanceof Float || y instanceof Float || y < 0) {
    const [base, exponent] = [x, y].map((each) => float(real(each), each).value);
    return float(floatPower(base, exponent), x, y);
  }
  if (log2(x) * Number(y) > MOST_BITS) throw tooLarge();
  return narrow(BigInt(x) ** BigInt(y));
}

function log2(x: Integer): number {
  return typeof x === "number" ? Math.log2(Math.abs(x)) : 4 * x.toString(16).length;
}

export function shiftLeft(x: bigint, y: bigint): bigint {
  if (x !== 0n && y > MOST_BITS) throw tooLarge();
  return bounded(x << y);
}

export function gcd(x: bigint, y: bigint): bigint {
  let [a, b] = [x, y];
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

export function rounding(round: (x: number) => number): Evaluable {
  return (x) => {
    if (!(x instanceof Float)) return x;
    if (!Number.isFinite(x.value)) throw evaluationError("undefined");
    return narrow(BigInt(round(x.value)));
  };
}

/** Negative, zero or positive, and NaN if either is. */
export function order(x: Numeric, y: Numeric): number {
  const left = x instanceof Float ? x.value : x;
  const right = y instanceof Float ? y.value : y;
  if (left < right) return -1;
  if (left > right) return 1;
  return Number.isNaN(left) || Number.isNaN(right) ? Number.NaN : 0;
}
