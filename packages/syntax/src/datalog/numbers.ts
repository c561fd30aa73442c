/** Datalog's arithmetic, which is Prolog's: integers stay exact, and a float makes a float. */
import { floatPower } from "@nonmono/base/internal";
import type { NumericFunction, Operation } from "../tree.js";

/** An integer is a `bigint` here, and a float a `number`. */
export type Numeric = bigint | number;

interface Meaning {
  readonly arity: 1 | 2;
  /** Where it is missing, integers are taken as floats. */
  readonly integers?: (x: bigint, y: bigint) => Numeric | undefined;
  /** Where it is missing, the function is undefined on floats. */
  readonly floats?: (x: number, y: number) => Numeric | undefined;
}

/** A power or a shift by more is not even tried. */
const MOST_BITS = 8192n;

const magnitude = (x: bigint): bigint => (x < 0n ? -x : x);
const modulo = (x: bigint, y: bigint): bigint => ((x % y) + y) % y;

function dividing(divide: (x: bigint, y: bigint) => Numeric): Meaning {
  return { arity: 2, integers: (x, y) => (y === 0n ? undefined : divide(x, y)) };
}

function rounding(round: (x: number) => number): Meaning {
  return {
    arity: 1,
    integers: (x) => x,
    floats: (x) => (Number.isFinite(x) ? BigInt(round(x)) : undefined),
  };
}

function power(base: bigint, exponent: bigint): Numeric {
  if (magnitude(base) === 1n) return base ** modulo(exponent, 2n);
  if (exponent < 0n) return floatPower(Number(base), Number(exponent));
  return base ** (exponent > MOST_BITS ? MOST_BITS : exponent);
}

function shiftLeft(x: bigint, by: bigint): bigint {
  return x << (by > MOST_BITS ? MOST_BITS : by);
}

function gcd(x: bigint, y: bigint): bigint {
  let [a, b] = [x, y];
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

const MEANINGS: Readonly<Record<NumericFunction, Meaning>> = {
  "+": { arity: 2, integers: (x, y) => x + y, floats: (x, y) => x + y },
  "-": { arity: 2, integers: (x, y) => x - y, floats: (x, y) => x - y },
  "*": { arity: 2, integers: (x, y) => x * y, floats: (x, y) => x * y },
  "/": {
    arity: 2,
    integers: (x, y) => (y !== 0n && x % y === 0n ? x / y : Number(x) / Number(y)),
    floats: (x, y) => x / y,
  },
  "**": { arity: 2, integers: power, floats: floatPower },
  "//": dividing((x, y) => x / y),
  div: dividing((x, y) => (x - modulo(x, y)) / y),
  mod: dividing(modulo),
  rem: dividing((x, y) => x % y),
  "<<": { arity: 2, integers: shiftLeft },
  ">>": { arity: 2, integers: (x, y) => shiftLeft(x, -y) },
  gcd: { arity: 2, integers: gcd },
  min: { arity: 2 },
  max: { arity: 2 },
  neg: { arity: 1, integers: (x) => -x, floats: (x) => -x },
  abs: { arity: 1, integers: magnitude, floats: Math.abs },
  sign: { arity: 1, integers: (x) => BigInt(Math.sign(Number(x))), floats: Math.sign },
  float: { arity: 1, floats: (x) => x },
  round: rounding((x) => Math.sign(x) * Math.round(Math.abs(x))),
  truncate: rounding(Math.trunc),
  floor: rounding(Math.floor),
  ceiling: rounding(Math.ceil),
  sqrt: { arity: 1, floats: Math.sqrt },
  exp: { arity: 1, floats: Math.exp },
  log: { arity: 1, floats: Math.log },
  sin: { arity: 1, floats: Math.sin },
  cos: { arity: 1, floats: Math.cos },
  tan: { arity: 1, floats: Math.tan },
  asin: { arity: 1, floats: Math.asin },
  acos: { arity: 1, floats: Math.acos },
  atan: { arity: 1, floats: Math.atan },
};

export function isNumericFunction(name: Operation["operator"] | string): name is NumericFunction {
  return Object.hasOwn(MEANINGS, name);
}

export function arityOf(name: NumericFunction): number {
  return MEANINGS[name].arity;
}

/** Undefined where the function has no value. A unary one ignores `y`. */
export function evaluate(
  name: NumericFunction,
  x: Numeric,
  y: Numeric,
): Numeric | "overflow" | undefined {
  // These two give one of their arguments as it is.
  if (name === "min" || name === "max") return x < y === (name === "min") ? x : y;

  const { integers, floats } = MEANINGS[name];
  const isExact = integers && typeof x === "bigint" && typeof y === "bigint";
  const value = isExact ? integers(x, y) : floats?.(Number(x), Number(y));
  if (typeof value === "bigint") return magnitude(value) >> MOST_BITS === 0n ? value : "overflow";
  return Number.isFinite(value) ? value : undefined;
}
