/** The exact arithmetic of `base` on the machine's cells, where what has no value is an error. */
import {
  EXACT,
  type ExactOperation,
  MOST_INTEGER_BITS,
  type NoValue,
} from "@nonmono/base/internal";
import { LimitError } from "@nonmono/core";
import { Float } from "../terms/cells.js";
import { evaluationError, typeError } from "../terms/fault.js";

export type Integer = number | bigint;
export type Numeric = Integer | Float;
export type Evaluable = (x: Numeric, y: Numeric) => Numeric;

export function narrow(value: bigint): Integer {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : value;
}

export function real(x: Numeric): number {
  return x instanceof Float ? x.value : Number(x);
}

export function float(value: number): Float {
  if (Number.isFinite(value)) return new Float(value);
  throw evaluationError(Number.isNaN(value) ? "undefined" : "float_overflow");
}

export function whole(x: Numeric): bigint {
  if (x instanceof Float) throw typeError("integer", x);
  return BigInt(x);
}

export function onCells(operation: ExactOperation): Evaluable {
  return (x, y = x) => {
    const left = x instanceof Float ? x.value : BigInt(x);
    const right = y instanceof Float ? y.value : BigInt(y);
    const value = operation(left, right, MOST_INTEGER_BITS);
    if (typeof value === "number") return new Float(value);
    if (typeof value === "bigint") return narrow(value);
    throw errorFor(value, x instanceof Float ? x : y);
  };
}

function errorFor(reason: NoValue, culprit: Numeric): unknown {
  if (reason === "not_integer") return typeError("integer", culprit);
  if (reason !== "too_large") return evaluationError(reason);
  return new LimitError("memory", {
    message: `an integer has more than ${MOST_INTEGER_BITS} bits`,
  });
}

type OnNumbers = (x: number, y: number) => number;

/** Takes the result of `own` where that is a safe integer, and so spares the way through `bigint`. */
export function integral(exact: ExactOperation, own: OnNumbers): Evaluable {
  const otherwise = onCells(exact);
  return (x, y) => {
    const result = typeof x === "number" && typeof y === "number" ? own(x, y) + 0 : Number.NaN;
    return Number.isSafeInteger(result) ? result : otherwise(x, y);
  };
}

/** As `integral`, where `own` is right for floats too. */
function shortcut(exact: ExactOperation, own: OnNumbers): Evaluable {
  const otherwise = onCells(exact);
  return (x, y) => {
    if (x instanceof Float || y instanceof Float) {
      const result = own(real(x), real(y));
      if (Number.isFinite(result)) return new Float(result);
    } else if (typeof x === "number" && typeof y === "number") {
      const result = own(x, y) + 0;
      if (Number.isSafeInteger(result)) return result;
    }
    return otherwise(x, y);
  };
}

export const add: Evaluable = /* @__PURE__ */ shortcut(EXACT["+"], (x, y) => x + y);
export const subtract: Evaluable = /* @__PURE__ */ shortcut(EXACT["-"], (x, y) => x - y);
export const multiply: Evaluable = /* @__PURE__ */ shortcut(EXACT["*"], (x, y) => x * y);
export const divide: Evaluable = /* @__PURE__ */ shortcut(EXACT["/"], (x, y) => x / y);

/** Negative, zero or positive, and NaN if either is. */
export function order(x: Numeric, y: Numeric): number {
  const left = x instanceof Float ? x.value : x;
  const right = y instanceof Float ? y.value : y;
  if (left < right) return -1;
  if (left > right) return 1;
  return Number.isNaN(left) || Number.isNaN(right) ? Number.NaN : 0;
}
