/** Arithmetic on the integers that a `number` holds exactly, with clingo's results. */
import type { ExactFunction } from "./numbers.js";

export type IntegerOperator =
  | ("add" | "subtract" | "multiply" | "quotient" | "remainder" | "modulo" | "power")
  | ("and" | "or" | "xor" | "negate" | "absolute" | "complement");

/**
 * NaN where the operation is undefined. A result that is no safe integer has overflowed. A unary
 * operator ignores `right`. An exact function is not calculated here, but by `EXACT`.
 */
export function calculate(
  operator: IntegerOperator | ExactFunction,
  left: number,
  right: number,
): number {
  switch (operator) {
    case "add":
      return left + right;
    case "subtract":
      return left - right;
    case "multiply":
      return left * right;
    case "quotient":
      return (left - (left % right)) / right;
    case "remainder":
      return left % right;
    case "modulo": {
      const remainder = left % right;
      return remainder !== 0 && remainder < 0 !== right < 0 ? remainder + right : remainder;
    }
    case "power":
      return power(left, right);
    case "and":
    case "or":
    case "xor":
      return bitwise(operator, left, right);
    case "negate":
      return -left;
    case "absolute":
      return Math.abs(left);
    case "complement":
      return -left - 1;
    default:
      return Number.NaN;
  }
}

/** As in clingo, a negative exponent gives 0. `**` on numbers may be off by a last digit. */
function power(base: number, exponent: number): number {
  if (exponent < 0) return base === 0 ? Number.NaN : 0;
  if (Math.abs(base) <= 1) return base ** exponent;
  return exponent > 53 ? Infinity : Number(BigInt(base) ** BigInt(exponent));
}

function bitwise(operator: "and" | "or" | "xor", left: number, right: number): number {
  if ((left | 0) === left && (right | 0) === right) {
    return operator === "and" ? left & right : operator === "or" ? left | right : left ^ right;
  }
  const [a, b] = [BigInt(left), BigInt(right)];
  return Number(operator === "and" ? a & b : operator === "or" ? a | b : a ^ b);
}

/**
 * The operand, left or right, that makes `result` together with the `known` one. `apply` is the
 * caller's integer arithmetic, in which equal values are identical.
 */
export function solveFor<Value>(
  unknown: "left" | "right",
  operator: IntegerOperator | ExactFunction,
  known: Value,
  result: Value,
  apply: (operator: IntegerOperator, left: Value, right: Value) => Value | undefined,
): Value | undefined {
  switch (operator) {
    case "add":
      return apply("subtract", result, known);
    case "subtract":
      return unknown === "left" ? apply("add", result, known) : apply("subtract", known, result);
    case "multiply": {
      const quotient = apply("quotient", result, known);
      const divides = quotient !== undefined && apply("multiply", quotient, known) === result;
      return divides ? quotient : undefined;
    }
    default:
      return undefined;
  }
}
