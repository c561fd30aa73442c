/** Domains and constraints as terms. */
import { expected, isInteger } from "../builtins/native.js";
import { narrow } from "../builtins/numbers.js";
import { type Cell, deref, type Functors, Struct, Var } from "../terms/cells.js";
import { domainError, instantiationError } from "../terms/fault.js";
import { variablesOf } from "../terms/walks.js";
import { type Bound, type Domain, INTEGERS, type Interval, range, union } from "./domain.js";
import { type Relation, Sum } from "./linear.js";
import type { Propagator, Store } from "./store.js";

export function readDomain(root: Cell): Domain {
  const boundOf = (cell: Cell): Bound => {
    if (isInteger(cell)) return BigInt(cell);
    if (cell === "inf" || cell === "sup") return cell === "inf" ? -Infinity : Infinity;
    throw cell instanceof Var ? instantiationError() : domainError("clpfd_domain", root);
  };
  const intervals: Interval[] = [];
  const pending = [root];
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    const term = deref(cell);
    const [name, x, y] =
      term instanceof Struct && term.functor.arity === 2
        ? [term.functor.name, deref(term.first), deref(term.second)]
        : ["", term, term];
    if (name === "\\/") pending.push(x, y);
    else if (name === "..") intervals.push(...range(boundOf(x), boundOf(y)));
    else intervals.push(...range(boundOf(term), boundOf(term)));
  }
  return union(intervals);
}

export function readInteger(cell: Cell): bigint {
  if (!isInteger(cell)) throw expected("integer", cell);
  return BigInt(cell);
}

export function boundTerm(bound: Bound): Cell {
  return typeof bound === "bigint" ? narrow(bound) : bound < 0 ? "inf" : "sup";
}

export function domainTerm(functors: Functors, domain: Domain): Cell {
  const parts = domain.map(([low, high]) =>
    low === high && domain.length > 1
      ? boundTerm(low)
      : functors.term("..", [boundTerm(low), boundTerm(high)]),
  );
  if (parts.length === 0) return functors.term("..", [1, 0]);
  return parts.reduce((left, right) => functors.term("\\/", [left, right]));
}

const SIGNS: Readonly<Record<Relation, string>> = { "=": "#=", "!=": "#\\=", "<=": "#=<" };

/** With no minus sign, unless a side has nothing else. */
export function linearTerm(store: Store, given: Sum, relation: Relation): Cell {
  const { functors } = store.machine.database;
  const { terms, constant } = new Sum().addSum(store, given, 1n);
  const side = (sign: bigint): Cell[] =>
    [...terms].flatMap(([variable, coefficient]) => {
      const factor = sign * coefficient;
      if (factor <= 0n) return [];
      return [factor === 1n ? variable : functors.term("*", [narrow(factor), variable])];
    });
  const [left, right] = [side(1n), side(-1n)];
  if (left.length === 0 || (constant > 0n && right.length > 0)) left.push(narrow(constant));
  else if (constant !== 0n) right.push(narrow(-constant));
  const total = (parts: Cell[]): Cell =>
    parts.length === 0 ? 0 : parts.reduce((x, y) => functors.term("+", [x, y]));
  return functors.term(SIGNS[relation], [total(left), total(right)]);
}

/** What is still asked of a term's variables, and of those that are tied to them. */
export function openConstraints(store: Store, term: Cell): Cell[] {
  const { functors } = store.machine.database;
  const variables = variablesOf(term, store.machine);
  const propagators = new Set<Propagator>();
  const goals: Cell[] = [];
  for (const variable of variables) {
    const attribute = store.attributeOf(variable);
    if (!attribute) continue;
    const own = store.propagatorsOf(variable);
    if (attribute.domain !== INTEGERS || own.length === 0) {
      goals.push(functors.term("in", [variable, domainTerm(functors, attribute.domain)]));
    }
    for (const propagator of own) {
      if (propagators.has(propagator)) continue;
      propagators.add(propagator);
      for (const other of propagator.cells.map(deref))
        if (other instanceof Var) variables.add(other);
    }
  }
  return [...goals, ...Array.from(propagators, ({ goal }) => goal())];
}
