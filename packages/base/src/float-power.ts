/**
 * x to the power y, rounded to the nearest float. The host's `**` is often off in its last digit,
 * as in `10 ** -4`, and differs between hosts.
 *
 * It is exp(y log x), with each number held as the sum of two floats (Dekker, "A Floating-Point
 * Technique for Extending the Available Precision"). That leaves about 90 good bits to round from.
 */

/** The sum of `high` and `low`, of which `high` is the nearest float. */
interface Wide {
  readonly high: number;
  readonly low: number;
}

const LN2: Wide = { high: Math.LN2, low: 2.3190468138462996e-17 };
const ONE: Wide = { high: 1, low: 0 };

/** In either series, a later term is below the last bit. */
const TERMS = 22;

/** More than the error, so that a result midway between two floats always rounds up. */
const NUDGE = 2 ** -85;

const LEAST_NORMAL_EXPONENT = -1022;

export function floatPower(x: number, y: number): number {
  // IEEE 754 has 1 for these, and JavaScript NaN.
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return 1;
  const isSpecial = x === 0 || !Number.isFinite(x) || !Number.isFinite(y);
  if (isSpecial || (x < 0 && !Number.isInteger(y))) return x ** y;
  if (x < 0) return (y % 2 === 0 ? 1 : -1) * floatPower(-x, y);
  if (y === 2) return x * x;
  if (y === 0.5) return Math.sqrt(x);

  const bits = y * Math.log2(x);
  if (bits > 1025) return Infinity;
  if (bits <= -1075) return 0;
  const exponent = Math.round(bits);
  const rest = add(multiply(wide(y), log(x)), multiply(wide(-exponent), LN2));
  return rounded(exp(rest), exponent);
}

/** With x = m 2^e and m near 1, log m = 2 (z + z^3/3 + z^5/5 + …) for z = (m - 1) / (m + 1). */
function log(x: number): Wide {
  const exponent = Math.round(Math.log2(x));
  const m = scaled(x, -exponent);
  const z = divide(wide(m - 1), sum(m, 1));
  const square = multiply(z, z);
  let series = wide(0);
  for (let term = TERMS; term >= 0; term--) {
    series = add(multiply(series, square), divide(wide(2), wide(2 * term + 1)));
  }
  return add(multiply(series, z), multiply(wide(exponent), LN2));
}

/** Taylor's series, for an argument of at most half of log 2. */
function exp(x: Wide): Wide {
  let series = ONE;
  for (let term = TERMS; term > 0; term--) {
    series = add(ONE, divide(multiply(series, x), wide(term)));
  }
  return series;
}

/** The float nearest to `value` times 2 to the `exponent`. */
function rounded(value: Wide, exponent: number): number {
  // A subnormal float has fewer digits. Adding the least normal one pushes the others out.
  const leastNormal = scaled(1, LEAST_NORMAL_EXPONENT - exponent);
  const offset = value.high < leastNormal ? leastNormal : 0;
  const { high, low } = add(value, wide(offset));
  return scaled(high + (low + NUDGE) - offset, exponent);
}

/** In two steps, as 2 to the `exponent` may be no float. */
function scaled(x: number, exponent: number): number {
  const half = exponent >> 1;
  return x * 2 ** half * 2 ** (exponent - half);
}

function wide(x: number): Wide {
  return { high: x, low: 0 };
}

/** Exact. */
function sum(a: number, b: number): Wide {
  const high = a + b;
  const fromB = high - a;
  return { high, low: a - (high - fromB) + (b - fromB) };
}

/** The leading 26 bits, so that a product of two halves is exact. */
function upperHalf(x: number): number {
  const spread = x * (2 ** 27 + 1);
  return spread - (spread - x);
}

function add(a: Wide, b: Wide): Wide {
  const { high, low } = sum(a.high, b.high);
  return sum(high, low + a.low + b.low);
}

function multiply(a: Wide, b: Wide): Wide {
  const high = a.high * b.high;
  const a1 = upperHalf(a.high);
  const b1 = upperHalf(b.high);
  const a2 = a.high - a1;
  const b2 = b.high - b1;
  const lost = a1 * b1 - high + a1 * b2 + a2 * b1 + a2 * b2;
  return sum(high, lost + a.high * b.low + a.low * b.high);
}

function divide(a: Wide, b: Wide): Wide {
  const quotient = a.high / b.high;
  const remainder = add(a, multiply(b, wide(-quotient)));
  return sum(quotient, remainder.high / b.high);
}
