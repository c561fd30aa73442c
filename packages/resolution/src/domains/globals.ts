/** Constraints on many variables at once. */
import { type Cell, deref } from "../terms/cells.js";
import {
  complement,
  contains,
  type Domain,
  intersection,
  range,
  setOf,
  sizeOf,
  union,
  valuesOf,
} from "./domain.js";
import { Propagator, type Store } from "./store.js";

/** Takes each value that a variable has from all the others. */
export class AllDifferent extends Propagator {
  override readonly awaitsValues: boolean = true;

  propagate(store: Store): boolean {
    const terms = this.cells.map(deref);
    if (new Set(terms).size < terms.length) return false;
    const open = terms.filter((term) => store.valueOf(term) === undefined);
    const free = complement(setOf(terms.flatMap((term) => store.valueOf(term) ?? [])));
    if (open.length <= 1) store.entail(this);
    return open.every((variable) => store.restrict(variable, free));
  }
}

/** Beyond this, a matching costs more than it is likely to save. */
const MOST_MATCHED = 200;

/**
 * Keeps only the values that some matching of variables to values uses (Régin, A Filtering Algorithm
 * for Constraints of Difference in CSPs). A variable with more values than there are variables can
 * always be matched, so it takes no part, and only loses the values that the others need.
 */
export class AllDistinct extends AllDifferent {
  override readonly awaitsValues: boolean = false;

  override propagate(store: Store): boolean {
    if (!super.propagate(store)) return false;
    const open = this.cells.filter((cell) => store.valueOf(cell) === undefined);
    const tight = open.filter((cell) => sizeOf(store.domainOf(cell)) <= open.length);
    if (tight.length > MOST_MATCHED) return true;
    const values = tight.map((cell) => valuesOf(store.domainOf(cell)));
    const owners = new Map<bigint, number>();
    const augment = (variable: number, seen: Set<bigint>): boolean =>
      values[variable].some((value) => {
        if (seen.has(value)) return false;
        const owner = owners.get(value);
        if (owner !== undefined && !augment(owner, seen.add(value))) return false;
        owners.set(value, variable);
        return true;
      });
    if (!values.every((_, variable) => augment(variable, new Set()))) return false;

    // A variable can give up its value if a chain of others makes way: up to an unused value, or
    // up to the value of the variable that asks.
    const UNUSED = -1;
    const successors = values.map((own) => own.map((value) => owners.get(value) ?? UNUSED));
    const reached = values.map((_, variable) => {
      const found = new Set([variable]);
      for (const each of found) {
        if (each === UNUSED) break;
        for (const next of successors[each]) found.add(next);
      }
      return found;
    });
    store.machine.toil(tight.length ** 2);
    const needed = [...owners].filter(([, owner]) => !reached[owner].has(UNUSED));
    return open.every((cell) => {
      const variable = tight.indexOf(cell);
      const lost = needed.filter(([, owner]) => variable < 0 || !reached[owner].has(variable));
      return store.restrict(cell, complement(setOf(lost.map(([value]) => value))));
    });
  }
}

/** The cells are a position from 1, the value there, and the list. */
export class Element extends Propagator {
  propagate(store: Store): boolean {
    const [index, value, ...items] = this.cells;
    if (!store.restrict(index, range(1n, BigInt(items.length)))) return false;
    const domainAt = (position: bigint): Domain => store.domainOf(items[Number(position) - 1]);
    const positions = valuesOf(store.domainOf(index)).filter(
      (position) => intersection(domainAt(position), store.domainOf(value)).length > 0,
    );
    return (
      store.restrict(index, setOf(positions)) &&
      store.restrict(value, union(positions.flatMap(domainAt))) &&
      (positions.length > 1 ||
        store.restrict(items[Number(positions[0]) - 1], store.domainOf(value)))
    );
  }
}

/** The cells are one of the rows. */
export class Tuple extends Propagator {
  constructor(
    cells: readonly Cell[],
    readonly rows: readonly (readonly bigint[])[],
    goal: () => Cell,
  ) {
    super(cells, goal);
  }

  propagate(store: Store): boolean {
    const domains = this.cells.map((cell) => store.domainOf(cell));
    const fitting = this.rows.filter(
      (row) =>
        row.length === domains.length && row.every((value, at) => contains(domains[at], value)),
    );
    store.machine.toil(this.rows.length);
    return (
      fitting.length > 0 &&
      this.cells.every((cell, at) => store.restrict(cell, setOf(fitting.map((row) => row[at]))))
    );
  }
}
