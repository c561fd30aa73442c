/** `Z` as a function of `X` and `Y` that is not linear. Small domains are tried value by value. */
import { EXACT, type ExactFunction } from "@nonmono/base/internal";
import { isInteger } from "../builtins/native.js";
import { narrow, onCells } from "../builtins/numbers.js";
import { type Cell, deref } from "../terms/cells.js";
import {
  allBut,
  type Bound,
  ceilingDivide,
  contains,
  type Domain,
  floorDivide,
  greatest,
  highOf,
  hull,
  intersection,
  least,
  lowOf,
  negated,
  plus,
  range,
  setOf,
  sizeOf,
  times,
  union,
  valuesOf,
} from "./domain.js";
import { Propagator, type Store } from "./store.js";

/** The most pairs of operands that one propagation tries. */
const MOST_PAIRS = 512;
const MOST_EXPONENT = 1024n;
const NATURALS = range(0n, Infinity);

/** Narrows by the bounds alone. */
type Narrowing = (store: Store, x: Cell, y: Cell, z: Cell) => boolean;

export interface Operation {
  readonly exact: ExactFunction;
  readonly narrowing: Narrowing;
}

const endsOf = (domain: Domain): Bound[] => [lowOf(domain), highOf(domain)];
const magnitudes = (domain: Domain): Domain =>
  intersection(union([...domain, ...negated(domain)]), NATURALS);
const eitherSign = (domain: Domain): Domain => union([...domain, ...negated(domain)]);

function corners(x: Domain, y: Domain, operation: (x: Bound, y: Bound) => Bound): Bound[] {
  return endsOf(x).flatMap((left) => endsOf(y).map((right) => operation(left, right)));
}

/** Holds each quotient, rounded down or up, by a divisor that is not zero. */
function quotients(dividends: Domain, divisors: Domain, isExact: boolean): Domain {
  const halves = [range(-Infinity, -1n), range(1n, Infinity)].map((half) =>
    intersection(divisors, half),
  );
  return union(
    halves.flatMap((half) => {
      if (half.length === 0) return [];
      const floors = corners(dividends, half, floorDivide);
      const ceilings = corners(dividends, half, ceilingDivide);
      if (isExact) return range(ceilings.reduce(least), floors.reduce(greatest));
      return hull(...floors, ...ceilings, ...(sizeOf(half) === Infinity ? [-1n] : []));
    }),
  );
}

function factor(store: Store, unknown: Cell, other: Cell, product: Cell): boolean {
  const [divisors, products] = [store.domainOf(other), store.domainOf(product)];
  if (contains(products, 0n)) {
    return contains(divisors, 0n) || store.restrict(unknown, quotients(products, divisors, true));
  }
  return store.restrict(unknown, intersection(quotients(products, divisors, true), allBut(0n)));
}

/** The greatest integer whose power is at most the bound, which is not negative. */
function root(bound: Bound, degree: bigint): Bound {
  if (typeof bound === "number") return bound;
  let found = 0n;
  for (let bit = BigInt(bound.toString(2).length) / degree; bit >= 0n; bit--) {
    if ((found | (1n << bit)) ** degree <= bound) found |= 1n << bit;
  }
  return found;
}

function raised(store: Store, x: Cell, degree: bigint, z: Cell): boolean {
  const power = (bound: Bound): Bound => (typeof bound === "number" ? bound : bound ** degree);
  const isEven = degree % 2n === 0n;
  const bases = isEven ? magnitudes(store.domainOf(x)) : store.domainOf(x);
  if (!store.restrict(z, hull(...endsOf(bases).map(power)))) return false;
  const sizes = magnitudes(store.domainOf(z));
  const low = lowOf(sizes) > 0 ? plus(root(plus(lowOf(sizes), -1n), degree), 1n) : 0n;
  if (!store.restrict(x, eitherSign(range(low, root(highOf(sizes), degree))))) return false;
  const [from, to] = endsOf(store.domainOf(z));
  return isEven || store.restrict(x, range(from >= 0 ? 0n : -Infinity, to <= 0 ? 0n : Infinity));
}

const product: Narrowing = (store, x, y, z) =>
  deref(x) === deref(y)
    ? raised(store, x, 2n, z)
    : store.restrict(z, hull(...corners(store.domainOf(x), store.domainOf(y), times))) &&
      factor(store, x, y, z) &&
      factor(store, y, x, z);

const power: Narrowing = (store, x, y, z) => {
  const [base, degree] = [store.valueOf(x), store.valueOf(y)];
  if (degree === 0n) return store.restrict(z, range(1n, 1n));
  if (degree !== undefined && degree > 0n && degree <= MOST_EXPONENT)
    return raised(store, x, degree, z);
  if (base === undefined || base < 2n) return true;
  const most = highOf(store.domainOf(z));
  const bits = typeof most === "bigint" ? BigInt(most.toString(2).length) : most;
  return store.restrict(z, range(1n, Infinity)) && store.restrict(y, range(0n, bits));
};

const quotient: Narrowing = (store, x, y, z) => {
  if (!store.restrict(y, allBut(0n))) return false;
  if (!store.restrict(z, quotients(store.domainOf(x), store.domainOf(y), false))) return false;
  const [low, high] = endsOf(store.domainOf(z));
  const around = range(plus(low, -1n), plus(high, 1n));
  return store.restrict(x, hull(...corners(around, store.domainOf(y), times)));
};

/** `mod` takes the sign of the divisor, and `rem` that of the dividend. */
function remainder(signed: "dividend" | "divisor"): Narrowing {
  return (store, x, y, z) => {
    if (!store.restrict(y, allBut(0n))) return false;
    const most = plus(highOf(magnitudes(store.domainOf(y))), -1n);
    const [low, high] = endsOf(store.domainOf(signed === "divisor" ? y : x));
    return store.restrict(z, range(low < 0 ? -most : 0n, high > 0 ? most : 0n));
  };
}

function extreme(pick: typeof least): Narrowing {
  return (store, x, y, z) => {
    const [xs, ys] = [store.domainOf(x), store.domainOf(y)];
    const ends = range(pick(lowOf(xs), lowOf(ys)), pick(highOf(xs), highOf(ys)));
    if (!store.restrict(z, intersection(union([...xs, ...ys]), ends))) return false;
    const zs = store.domainOf(z);
    const side = pick === least ? range(lowOf(zs), Infinity) : range(-Infinity, highOf(zs));
    const isAlone = (other: Domain): boolean => intersection(other, zs).length === 0;
    return store.restrict(x, isAlone(ys) ? zs : side) && store.restrict(y, isAlone(xs) ? zs : side);
  };
}

const absolute: Narrowing = (store, x, _, z) =>
  store.restrict(z, magnitudes(store.domainOf(x))) &&
  store.restrict(x, eitherSign(store.domainOf(z)));

const none: Narrowing = () => true;

/** A unary one has its operand as both `X` and `Y`. */
export const OPERATIONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["*/2", { exact: "*", narrowing: product }],
  ["^/2", { exact: "**", narrowing: power }],
  ["///2", { exact: "//", narrowing: quotient }],
  ["div/2", { exact: "div", narrowing: quotient }],
  ["mod/2", { exact: "mod", narrowing: remainder("divisor") }],
  ["rem/2", { exact: "rem", narrowing: remainder("dividend") }],
  ["min/2", { exact: "min", narrowing: extreme(least) }],
  ["max/2", { exact: "max", narrowing: extreme(greatest) }],
  ["abs/1", { exact: "abs", narrowing: absolute }],
  ["\\/1", { exact: "\\", narrowing: none }],
  ["<</2", { exact: "<<", narrowing: none }],
  [">>/2", { exact: ">>", narrowing: none }],
  ["/\\/2", { exact: "/\\", narrowing: none }],
  ["\\//2", { exact: "\\/", narrowing: none }],
  ["xor/2", { exact: "bitxor", narrowing: none }],
]);

export function isDivision({ exact }: Operation): boolean {
  return exact === "//" || exact === "div" || exact === "mod" || exact === "rem";
}

/** Undefined where no integer is the result. */
export function apply(operation: Operation, x: bigint, y: bigint): bigint | undefined {
  if (y === 0n && isDivision(operation)) return undefined;
  if (operation.exact === "**" && y < 0n && x * x !== 1n) return undefined;
  const result = onCells(EXACT[operation.exact])(narrow(x), narrow(y));
  return isInteger(result) ? BigInt(result) : undefined;
}

export class Application extends Propagator {
  constructor(
    readonly operation: Operation,
    cells: readonly [x: Cell, y: Cell, z: Cell],
    goal: () => Cell,
  ) {
    super(cells, goal);
  }

  propagate(store: Store): boolean {
    const [x, y, z] = this.cells;
    if (!this.operation.narrowing(store, x, y, z)) return false;
    const [xs, ys, zs] = this.cells.map((cell) => store.domainOf(cell));
    const isUnary = deref(x) === deref(y);
    const pairs = sizeOf(xs) * (isUnary ? 1 : sizeOf(ys));
    const mayExplode = ["**", "<<"].includes(this.operation.exact) && highOf(ys) > MOST_EXPONENT;
    if (pairs > (mayExplode ? 1 : MOST_PAIRS)) return true;

    const supported = [new Set<bigint>(), new Set<bigint>(), new Set<bigint>()];
    for (const left of valuesOf(xs)) {
      for (const right of isUnary ? [left] : valuesOf(ys)) {
        const result = apply(this.operation, left, right);
        if (result === undefined || !contains(zs, result)) continue;
        for (const [at, value] of [left, right, result].entries()) supported[at].add(value);
      }
    }
    store.machine.toil(pairs);
    const [lefts, rights, results] = supported.map(({ size }) => size);
    const isAliased = deref(z) === deref(x) || deref(z) === deref(y);
    if (results === 1 && (pairs === 1 || (!isAliased && (isUnary || lefts === 1 || rights === 1))))
      store.entail(this);
    return this.cells.every((cell, at) => store.restrict(cell, setOf(supported[at])));
  }
}
