/** The names of Datalog's arithmetic. */
import type { NumericFunction, Operation } from "../tree.js";

const ARITIES: Readonly<Record<NumericFunction, 1 | 2>> = {
  "+": 2,
  "-": 2,
  "*": 2,
  "/": 2,
  "//": 2,
  div: 2,
  mod: 2,
  rem: 2,
  "**": 2,
  "<<": 2,
  ">>": 2,
  min: 2,
  max: 2,
  gcd: 2,
  neg: 1,
  abs: 1,
  sign: 1,
  float: 1,
  round: 1,
  truncate: 1,
  floor: 1,
  ceiling: 1,
  sqrt: 1,
  exp: 1,
  log: 1,
  sin: 1,
  cos: 1,
  tan: 1,
  asin: 1,
  acos: 1,
  atan: 1,
};

export function isNumericFunction(name: Operation["operator"] | string): name is NumericFunction {
  return Object.hasOwn(ARITIES, name);
}

export function arityOf(name: NumericFunction): number {
  return ARITIES[name];
}
