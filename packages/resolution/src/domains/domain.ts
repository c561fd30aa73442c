/** Sets of integers, as ascending intervals that neither meet nor touch. */

/** An integer, or as a `number` one of the two infinities. */
export type Bound = bigint | number;
export type Interval = readonly [low: Bound, high: Bound];
export type Domain = readonly Interval[];

export const INTEGERS: Domain = [[-Infinity, Infinity]];
export const BOOLEANS: Domain = [[0n, 1n]];

export const least = (x: Bound, y: Bound): Bound => (x < y ? x : y);
export const greatest = (x: Bound, y: Bound): Bound => (x > y ? x : y);
export const lowOf = (domain: Domain): Bound => domain[0][0];
export const highOf = (domain: Domain): Bound => domain[domain.length - 1][1];

/** The two are never opposite infinities. */
export function plus(x: Bound, y: Bound): Bound {
  if (typeof x === "number") return x;
  return typeof y === "number" ? y : x + y;
}

export function times(x: Bound, y: Bound): Bound {
  if (typeof x === "bigint" && typeof y === "bigint") return x * y;
  if (x === 0n || y === 0n) return 0n;
  return x > 0 === y > 0 ? Infinity : -Infinity;
}

export function floorDivide(x: Bound, y: Bound): Bound {
  if (typeof x === "number") return times(x, y);
  if (typeof y === "number") return 0n;
  return x / y - (x % y !== 0n && x < 0n !== y < 0n ? 1n : 0n);
}

export const ceilingDivide = (x: Bound, y: Bound): Bound => -floorDivide(-x, y);

export function range(low: Bound, high: Bound): Domain {
  return low <= high && low !== Infinity && high !== -Infinity ? [[low, high]] : [];
}

/** From the least of the bounds to the greatest. */
export function hull(...bounds: Bound[]): Domain {
  return range(bounds.reduce(least), bounds.reduce(greatest));
}

export function union(intervals: readonly Interval[]): Domain {
  const merged: [Bound, Bound][] = [];
  for (const [low, high] of intervals.toSorted(([x], [y]) => (x < y ? -1 : x > y ? 1 : 0))) {
    const last = merged.at(-1);
    if (last && low <= plus(last[1], 1n)) last[1] = greatest(last[1], high);
    else merged.push([low, high]);
  }
  return merged;
}

export function setOf(values: Iterable<bigint>): Domain {
  return union(Array.from(values, (value) => [value, value]));
}

/** The first domain itself, where it loses nothing. */
export function intersection(first: Domain, second: Domain): Domain {
  const common: Interval[] = [];
  let isSame = true;
  for (let i = 0, j = 0; i < first.length && j < second.length; ) {
    const low = greatest(first[i][0], second[j][0]);
    const high = least(first[i][1], second[j][1]);
    if (low <= high) {
      isSame &&= low === first[i][0] && high === first[i][1];
      common.push([low, high]);
    }
    if (first[i][1] < second[j][1]) i++;
    else j++;
  }
  return isSame && common.length === first.length ? first : common;
}

export function complement(domain: Domain): Domain {
  const gaps: Interval[] = [];
  let from: Bound = -Infinity;
  for (const [low, high] of domain) {
    gaps.push(...range(from, plus(low, -1n)));
    from = plus(high, 1n);
  }
  return [...gaps, ...range(from, Infinity)];
}

export function allBut(value: bigint): Domain {
  return [
    [-Infinity, value - 1n],
    [value + 1n, Infinity],
  ];
}

export function negated(domain: Domain): Domain {
  return domain.map(([low, high]): Interval => [-high, -low]).reverse();
}

export function shifted(domain: Domain, by: bigint): Domain {
  return domain.map(([low, high]) => [plus(low, by), plus(high, by)]);
}

export function contains(domain: Domain, value: bigint): boolean {
  for (const [low, high] of domain) if (value <= high) return low <= value;
  return false;
}

export function sizeOf(domain: Domain): number {
  let size = 0;
  for (const [low, high] of domain) size += Number(plus(high, -low)) + 1;
  return size;
}

/** Of a finite domain, ascending. */
export function valuesOf(domain: Domain): bigint[] {
  const values: bigint[] = [];
  for (const [low, high] of domain) {
    for (let value = BigInt(low); value <= high; value++) values.push(value);
  }
  return values;
}
