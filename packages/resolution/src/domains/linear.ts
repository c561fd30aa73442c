/** Linear constraints, narrowed by their bounds, and the truth of one as a variable. */
import { type Cell, deref, Var } from "../terms/cells.js";
import {
  allBut,
  type Bound,
  ceilingDivide,
  complement,
  contains,
  type Domain,
  floorDivide,
  highOf,
  intersection,
  lowOf,
  negated,
  plus,
  range,
  shifted,
  times,
} from "./domain.js";
import { Propagator, type Store } from "./store.js";

/** How a sum compares with zero. */
export type Relation = "=" | "!=" | "<=";

export class Sum {
  readonly terms: Map<Var, bigint> = new Map();
  constant: bigint = 0n;

  add(store: Store, cell: Cell, factor: bigint): this {
    const term = deref(cell);
    if (term instanceof Var) {
      const coefficient = (this.terms.get(term) ?? 0n) + factor;
      if (coefficient === 0n) this.terms.delete(term);
      else this.terms.set(term, coefficient);
    } else this.constant += factor * (store.valueOf(term) ?? 0n);
    return this;
  }

  /** Adds a multiple of a sum, as its variables are now. */
  addSum(store: Store, { terms, constant }: Sum, factor: bigint): this {
    for (const [variable, coefficient] of terms) this.add(store, variable, factor * coefficient);
    this.constant += factor * constant;
    return this;
  }
}

function extent(store: Store, variable: Var, coefficient: bigint): [Bound, Bound] {
  const domain = store.domainOf(variable);
  const ends: [Bound, Bound] = [
    times(coefficient, lowOf(domain)),
    times(coefficient, highOf(domain)),
  ];
  return coefficient > 0n ? ends : [ends[1], ends[0]];
}

/** Whether it holds, where the domains tell. */
function truthOf(store: Store, { terms, constant }: Sum, relation: Relation): boolean | undefined {
  let low: Bound = constant;
  let high: Bound = constant;
  let isNonZero = false;
  for (const [variable, coefficient] of terms) {
    const [from, to] = extent(store, variable, coefficient);
    low = plus(low, from);
    high = plus(high, to);
    isNonZero =
      terms.size === 1 &&
      (constant % coefficient !== 0n ||
        !contains(store.domainOf(variable), -constant / coefficient));
  }
  if (relation === "<=") return high <= 0 || (low > 0 ? false : undefined);
  if (isNonZero || low > 0 || high < 0) return relation === "!=";
  return low === high ? relation === "=" : undefined;
}

/** Narrows each variable so that `sign` times the sum can be at most zero. */
function atMostZero(store: Store, { terms, constant }: Sum, sign: bigint): boolean {
  const rows = Array.from(terms, ([variable, coefficient]) => {
    const factor = sign * coefficient;
    return { variable, factor, low: extent(store, variable, factor)[0] };
  });
  let total = sign * constant;
  let unbounded = 0;
  for (const { low } of rows) {
    if (typeof low === "bigint") total += low;
    else unbounded++;
  }
  return rows.every(({ variable, factor, low }) => {
    if (unbounded > (typeof low === "bigint" ? 0 : 1)) return true;
    const room = (typeof low === "bigint" ? low : 0n) - total;
    const allowed =
      factor > 0n
        ? range(-Infinity, floorDivide(room, factor))
        : range(ceilingDivide(room, factor), Infinity);
    return store.restrict(variable, allowed);
  });
}

function gcd(x: bigint, y: bigint): bigint {
  let [a, b] = [x, y];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export class Linear extends Propagator {
  override readonly awaitsValues: boolean;

  constructor(
    readonly sum: Sum,
    readonly relation: Relation,
    goal: () => Cell,
  ) {
    super([...sum.terms.keys()], goal);
    this.awaitsValues = relation === "!=";
  }

  propagate(store: Store): boolean {
    const { relation } = this;
    const sum = new Sum().addSum(store, this.sum, 1n);
    const { terms, constant } = sum;
    if (relation === "!=" && terms.size > 1) return true;
    const truth = truthOf(store, sum, relation);
    if (truth !== undefined) return truth && store.entail(this);
    if (terms.size === 1) store.entail(this);
    if (relation === "<=") return atMostZero(store, sum, 1n);

    const [[x, a], [y, b] = []] = terms;
    if (relation === "!=") return store.restrict(x, allBut(-constant / a));
    if (constant % [...terms.values()].reduce(gcd) !== 0n) return false;
    if (terms.size === 2 && y && b && a * a === 1n && b * b === 1n) {
      // Each is a shift of the other or of its negation, so that holes carry over.
      const image = (domain: Domain, own: bigint): Domain =>
        shifted(a === b ? negated(domain) : domain, -constant * own);
      return (
        store.restrict(x, image(store.domainOf(y), a)) &&
        store.restrict(y, image(store.domainOf(x), b))
      );
    }
    return atMostZero(store, sum, 1n) && atMostZero(store, sum, -1n);
  }
}

/** A constraint whose truth a variable can hold. */
export interface Reifiable {
  readonly cells: readonly Cell[];
  truth(store: Store): boolean | undefined;
  enforce(store: Store, holds: boolean): boolean;
  goal(): Cell;
}

export function comparison(
  sum: Sum,
  relation: Relation,
  show: (sum: Sum, relation: Relation) => Cell,
): Reifiable {
  return {
    cells: [...sum.terms.keys()],
    truth: (store) => truthOf(store, new Sum().addSum(store, sum, 1n), relation),
    enforce(store, holds) {
      const isFlipped = !holds && relation === "<=";
      const own = new Sum()
        .addSum(store, sum, isFlipped ? -1n : 1n)
        .add(store, isFlipped ? 1 : 0, 1n);
      const how = holds || isFlipped ? relation : relation === "=" ? "!=" : "=";
      store.post(new Linear(own, how, () => show(own, how)));
      return true;
    },
    goal: () => show(sum, relation),
  };
}

export function membership(cell: Cell, domain: Domain, goal: () => Cell): Reifiable {
  return {
    cells: [cell],
    truth(store) {
      const own = store.domainOf(cell);
      const common = intersection(own, domain);
      return common === own || (common.length === 0 ? false : undefined);
    },
    enforce: (store, holds) => store.restrict(cell, holds ? domain : complement(domain)),
    goal,
  };
}

export class Reified extends Propagator {
  constructor(
    readonly constraint: Reifiable,
    readonly truth: Cell,
    goal: () => Cell,
  ) {
    super([truth, ...constraint.cells], goal);
  }

  propagate(store: Store): boolean {
    const given = store.valueOf(this.truth);
    if (given !== undefined)
      return store.entail(this) && this.constraint.enforce(store, given === 1n);
    const truth = this.constraint.truth(store);
    if (truth === undefined) return true;
    const value = truth ? 1n : 0n;
    return store.entail(this) && store.restrict(this.truth, range(value, value));
  }
}
