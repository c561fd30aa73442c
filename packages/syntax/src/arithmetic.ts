/** The meaning of operators and comparators on integers, which checks and engines must share. */
import { foldTerm } from "./terms.js";
import type { Comparator, Operation, Term } from "./tree.js";

type Operator = Operation["operator"];

/**
 * NaN where the operation is undefined. A result that is no safe integer has overflowed. A unary
 * operator ignores `right`. Datalog's functions are not calculated here, but by `evaluate`.
 */
export function calculate(operator: Operator, left: number, right: number): number {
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

/** The value of a term made of integers and operators alone, if it has one. */
export function constantValue(term: Term): number | undefined {
  const value = foldTerm<number>(term, (node, [left, right = 0]) => {
    if (node.kind === "integer") return Number(node.value);
    if (node.kind !== "operation" || ![left, right].every(Number.isSafeInteger)) return Number.NaN;
    return calculate(node.operator, left, right);
  });
  return Number.isSafeInteger(value) ? value : undefined;
}

/** `order` is negative, zero or positive as the left side is less, equal or greater. */
export function satisfies(order: number, comparator: Comparator): boolean {
  switch (comparator) {
    case "=":
      return order === 0;
    case "!=":
      return order !== 0;
    case "<":
      return order < 0;
    case "<=":
      return order <= 0;
    case ">":
      return order > 0;
    case ">=":
      return order >= 0;
  }
}

type ComparatorTable = Readonly<Record<Comparator, Comparator>>;

/** The comparator with its sides exchanged. */
export const CONVERSE: ComparatorTable = {
  "=": "=",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

/** The comparator that holds where the given one does not. */
export const OPPOSITE: ComparatorTable = {
  "=": "!=",
  "!=": "=",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};
