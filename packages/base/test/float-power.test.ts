import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import { floatPower } from "../src/float-power.js";

/** A positive float as a count of the least one, 2^-1074. `step` goes on to a neighbour. */
function units(x, step = 0n) {
  const bits = new BigUint64Array(new Float64Array([x]).buffer)[0] + step;
  const [exponent, fraction] = [bits >> 52n, bits % 2n ** 52n];
  return exponent === 0n ? fraction : (2n ** 52n + fraction) << (exponent - 1n);
}

test("no float is nearer to a rational power", () => {
  const bases = fc.oneof(
    fc.double({ min: Number.MIN_VALUE, max: Number.MAX_VALUE, noNaN: true }),
    fc.integer({ min: 1, max: 1e6 }).map((n) => n / 1000),
  );
  const property = fc.property(
    bases,
    fc.integer({ min: -40, max: 40 }),
    fc.constantFrom(1, 2, 8),
    (x, p, q) => {
      const result = floatPower(x, p / q);
      fc.pre(result > 0 && result < Infinity);
      // In halves of the least float, x^p lies between the q-th powers of the two midpoints.
      const [base, one] = [2n * units(x), 2n ** 1075n];
      const [over, under] = (p < 0 ? [one, base] : [base, one]).map(
        (n) => n ** BigInt(Math.abs(p)),
      );
      const midpoint = (step) => (units(result) + units(result, step)) ** BigInt(q) * under;
      const exact = over * one ** BigInt(q);
      expect(midpoint(-1n) <= exact && exact <= midpoint(1n)).toBe(true);
    },
  );
  fc.assert(property, runs(1000));
}, 0);

test("a power of ten is the float that is written so", () => {
  for (let exponent = -324; exponent <= 309; exponent++) {
    // 10^23 lies midway between two floats. A literal takes the lower, and C's pow the upper.
    const expected = exponent === 23 ? 1.0000000000000001e23 : Number(`1e${exponent}`);
    expect(floatPower(10, exponent)).toBe(expected);
  }
});

// From C's pow, by way of SWI-Prolog.
test.each([
  [10, -4, 0.0001],
  [-2, 3, -8],
  [-8, 0.5, Number.NaN],
  [2, 1023, 8.98846567431158e307],
  [2, 1024, Infinity],
  [2, -1074, 5e-324],
  [2, -1075, 0],
  [10, -320, 1e-320],
  [1, Infinity, 1],
])("%d to the %d is %d", (x, y, expected) => {
  expect(floatPower(x, y)).toBe(expected);
});
