/** Type tests, comparison, sorting, and taking terms apart. */
import { LimitError } from "@nonmono/core";
import { NIL } from "@nonmono/syntax/internal";
import { post } from "../domains/posting.js";
import { openConstraints } from "../domains/terms.js";
import { keyOf } from "../machine/clause-index.js";
import type { Machine } from "../machine/machine.js";
import { tentatively, unify } from "../machine/unification.js";
import { postDisequation, residue } from "../negation/disequation.js";
import {
  argumentsOf,
  binary,
  type Cell,
  deref,
  Float,
  FUNCTORS,
  type Functor,
  isCallable,
  list,
  Struct,
  Text,
  Var,
  withFunctor,
} from "../terms/cells.js";
import { domainError, typeError } from "../terms/fault.js";
import { compare } from "../terms/order.js";
import { elementsOf, findVariable, skipList, variablesOf } from "../terms/walks.js";
import {
  builtin,
  countOf,
  expected,
  isInteger,
  type Native,
  type Natives,
  test,
} from "./native.js";

/** The most variables that one call may make. */
const MOST_VARIABLES = 10_000_000;
const MOST_SKIPPED = 1000;

const kind = (holds: (term: Cell) => boolean): Native => test((_, term) => holds(term));
const ordering = (holds: (order: number) => boolean): Native =>
  test((machine, x, y) => holds(compare(x, y, machine)));
const isAtomic = (term: Cell): boolean => !(term instanceof Var || term instanceof Struct);

function isIdentical(machine: Machine, x: Cell, y: Cell): boolean {
  return (
    x === y || (typeof x === "object" && typeof y === "object" && compare(x, y, machine) === 0)
  );
}

function variables(machine: Machine, count: number): Cell[] {
  if (count > MOST_VARIABLES) {
    throw new LimitError("memory", { message: `a term of ${count} variables` });
  }
  return Array.from({ length: count }, () => {
    machine.toil(1);
    return machine.variable();
  });
}

function compound(machine: Machine, name: Cell, args: readonly Cell[]): Cell {
  if (!isAtomic(name)) throw expected("atomic", name);
  if (args.length === 0) return name;
  if (typeof name !== "string") throw typeError("callable", name);
  return machine.database.functors.term(name, args);
}

function nameOf(term: Cell): Cell {
  return term instanceof Struct ? term.functor.name : term;
}

export function subsumes(machine: Machine, general: Cell, specific: Cell): boolean {
  const fixed = [...variablesOf(specific, machine)];
  return tentatively(machine, () => {
    if (!unify(machine, general, specific, true)) return false;
    const values = fixed.map(deref);
    return values.every((value) => value instanceof Var) && new Set(values).size === fixed.length;
  });
}

/** Matches the head of a single-sided rule, whose variables are new, and binds none of the call's. */
function matches(machine: Machine, head: Cell, call: Cell): boolean {
  const pending = [call, head];
  for (let pattern = pending.pop(); pattern !== undefined; pattern = pending.pop()) {
    const term = deref(pending.pop() ?? NIL);
    if (pattern instanceof Var && pattern.value === undefined) machine.bind(pattern, term);
    else if (pattern instanceof Struct && term instanceof Struct) {
      if (pattern.functor !== term.functor) return false;
      for (let at = 0; at < term.functor.arity; at++) pending.push(term.arg(at), pattern.arg(at));
    } else if (compare(pattern, term, machine) !== 0) return false;
  }
  return true;
}

export function isVariant(machine: Machine, x: Cell, y: Cell): boolean {
  const [left, right] = [machine.copy(x), machine.copy(y)];
  return subsumes(machine, left, right) && subsumes(machine, right, left);
}

/** A stable sort by the argument `key`, or with 0 by the whole term. */
function sort(machine: Machine, key: number, order: Cell, unsorted: Cell): Cell {
  if (typeof order !== "string") throw expected("atom", order);
  if (!["@<", "@=<", "@>", "@>="].includes(order)) throw domainError("order", order);
  if (key < 0) throw typeError("not_less_than_zero", key);
  const keyIn = (term: Cell): Cell => {
    if (key === 0) return term;
    if (term instanceof Struct && key > 0 && key <= term.functor.arity) return term.arg(key - 1);
    throw expected("compound", term);
  };
  const direction = order.includes("<") ? 1 : -1;
  const sorted = elementsOf(unsorted).sort((x, y) => {
    machine.toil(1);
    return direction * compare(keyIn(x), keyIn(y), machine);
  });
  if (order.includes("=")) return list(sorted, NIL, machine);
  return list(
    sorted.filter(
      (term, at) => at === 0 || compare(keyIn(sorted[at - 1]), keyIn(term), machine) !== 0,
    ),
  );
}

/** Whether two terms surely do not unify, by their functors and those of their first arguments. */
function clash(one: Cell, other: Cell, depth: number = 1): boolean {
  if (typeof one === "number" && typeof other === "number") return one !== other;
  if (typeof one === "string" && typeof other === "string") return one !== other;
  const left = keyOf(one);
  const right = keyOf(other);
  if (left === undefined || right === undefined) return false;
  if (left !== right) return true;
  if (depth === 0 || !(one instanceof Struct && other instanceof Struct)) return false;
  return clash(deref(one.first), deref(other.first), depth - 1);
}

/** A list from its first element that may unify with the term. A long one takes several calls. */
function skipClashes(machine: Machine, term: Cell, elements: Cell): Cell {
  let rest = elements;
  let count = 0;
  for (; rest instanceof Struct && rest.functor === FUNCTORS.cons; rest = deref(rest.second)) {
    if (++count > MOST_SKIPPED || !clash(term, deref(rest.first))) break;
  }
  machine.toil(count);
  if (rest === NIL || rest instanceof Var || withFunctor(rest, FUNCTORS.cons)) return rest;
  throw typeError("list", rest);
}

export function constraintsOn(machine: Machine, term: Cell): Cell[] {
  const { store, delayed } = machine;
  const disequations = residue(machine, term);
  return store && delayed ? [...disequations, ...openConstraints(store, term)] : disequations;
}

/** Wraps a term together with the constraints on its variables. No program has this functor. */
const CONSTRAINED: Functor = { name: "$constrained", arity: 2 };

/** A copy of the term, with copies of its constraints. */
export function copyConstrained(machine: Machine, term: Cell): Cell {
  const constraints = machine.delayed && constraintsOn(machine, term);
  return machine.copy(constraints?.length ? binary(CONSTRAINED, term, list(constraints)) : term);
}

/** The term of such a copy, and then its constraints. */
export function withItsConstraints(copy: Cell): Cell[] {
  const wrapper = withFunctor(copy, CONSTRAINED);
  return wrapper ? [wrapper.first, ...elementsOf(wrapper.second)] : [copy];
}

/** Posts the constraints of such a copy, and returns its term. */
export function reinstate(machine: Machine, copy: Cell): Cell {
  if (!(copy instanceof Struct) || copy.functor !== CONSTRAINED) return copy;
  const [term, ...constraints] = withItsConstraints(copy);
  for (const each of constraints) {
    const disequation = withFunctor(each, FUNCTORS.dif);
    if (disequation) postDisequation(machine, disequation);
    else post(machine, each);
  }
  return term;
}

/** A constraint as a program would write it. */
export function constraintGoal({ database }: Machine, constraint: Cell): Cell {
  const disequation = withFunctor(constraint, FUNCTORS.dif);
  if (disequation?.first !== NIL) return constraint;
  return database.functors.term("dif", disequation.args.slice(1));
}

export const INSPECTION: Natives = {
  "=/2": builtin((machine, x, y) => unify(machine, x, y)),
  "unify_with_occurs_check/2": builtin((machine, x, y) => unify(machine, x, y, true)),
  "var/1": test((_, term) => term instanceof Var),
  "nonvar/1": test((_, term) => !(term instanceof Var)),
  "atom/1": test((_, term) => typeof term === "string"),
  "integer/1": test((_, term) => isInteger(term)),
  "number/1": test((_, term) => isInteger(term) || term instanceof Float),
  "atomic/1": test((_, term) => isAtomic(term)),
  "compound/1": test((_, term) => term instanceof Struct),
  "float/1": kind((term) => term instanceof Float),
  "string/1": kind((term) => term instanceof Text),
  "callable/1": kind(isCallable),
  "is_list/1": test((machine, term) => skipList(term, machine).tail === NIL),
  "ground/1": test((machine, term) => !findVariable(term, () => true, machine)),
  "==/2": test(isIdentical),
  "\\==/2": test((machine, x, y) => !isIdentical(machine, x, y)),
  "@</2": ordering((order) => order < 0),
  "@>/2": ordering((order) => order > 0),
  "@=</2": ordering((order) => order <= 0),
  "@>=/2": ordering((order) => order >= 0),
  "=@=/2": test(isVariant),
  "\\=@=/2": test((machine, x, y) => !isVariant(machine, x, y)),
  "subsumes_term/2": test(subsumes),
  "$matches/2": builtin(matches),
  "compare/3": builtin((machine, order, x, y) =>
    unify(machine, order, "<=>"[Math.sign(compare(x, y, machine)) + 1]),
  ),
  "functor/3": builtin((machine, term, name, arity) => {
    if (term instanceof Var) {
      if (countOf(arity) < 0) throw domainError("not_less_than_zero", arity);
      return unify(machine, term, compound(machine, name, variables(machine, countOf(arity))));
    }
    const count = term instanceof Struct ? term.functor.arity : 0;
    return unify(machine, name, nameOf(term)) && unify(machine, arity, count);
  }),
  "$arg/3": builtin((machine, position, term, arg) => {
    if (!(term instanceof Struct)) throw expected("compound", term);
    const index = countOf(position) - 1;
    return index >= 0 && index < term.functor.arity && unify(machine, arg, term.arg(index));
  }),
  "=../2": builtin((machine, term, parts) => {
    if (!(term instanceof Var)) {
      return unify(machine, parts, list([nameOf(term), ...argumentsOf(term)], NIL, machine));
    }
    const [name, ...args] = elementsOf(parts, machine);
    if (name === undefined) throw domainError("non_empty_list", parts);
    return unify(machine, term, compound(machine, name, args));
  }),
  "copy_term/2": builtin((machine, term, copy) =>
    unify(machine, copy, reinstate(machine, copyConstrained(machine, term))),
  ),
  "copy_term/3": builtin((machine, term, copy, goals) => {
    const [made, ...constraints] = withItsConstraints(copyConstrained(machine, term));
    const shown = constraints.map((each) => constraintGoal(machine, each));
    return unify(machine, copy, made) && unify(machine, goals, list(shown));
  }),
  "term_variables/2": builtin((machine, term, found) =>
    unify(machine, found, list([...variablesOf(term, machine)])),
  ),
  "$skip_list/3": builtin((machine, cell, length, rest) => {
    const { count, tail } = skipList(cell, machine);
    return unify(machine, length, count) && unify(machine, rest, tail);
  }),
  "$skip_clashes/3": builtin((machine, term, elements, rest) =>
    unify(machine, rest, skipClashes(machine, term, elements)),
  ),
  "$variables/2": builtin((machine, count, made) =>
    unify(machine, made, list(variables(machine, countOf(count)), NIL, machine)),
  ),
  "sort/2": builtin((machine, from, to) => unify(machine, to, sort(machine, 0, "@<", from))),
  "msort/2": builtin((machine, from, to) => unify(machine, to, sort(machine, 0, "@=<", from))),
  "sort/4": builtin((machine, key, order, from, to) =>
    unify(machine, to, sort(machine, countOf(key), order, from)),
  ),
  "keysort/2": builtin((machine, from, to) => {
    const odd = elementsOf(from).find((each) => !withFunctor(each, FUNCTORS.pair));
    if (odd !== undefined) throw expected("pair", odd);
    return unify(machine, to, sort(machine, 1, "@=<", from));
  }),
};
