/** The standard order of terms: variables, numbers, strings, atoms, compound terms. */
import { type Cell, deref, type Effort, Float, Struct, Text, Var } from "./cells.js";
import { FORGETFUL } from "./walks.js";

/** Orders two terms by all but their arguments. */
export type SymbolOrder = (left: Cell, right: Cell) => number;

/** Most comparisons end near the top, where the call stack is the cheapest stack. */
const SHALLOW = 4;

export function compare(
  first: Cell,
  second: Cell,
  effort: Effort,
  bySymbol: SymbolOrder = standard,
  depth: number = 0,
): number {
  const left = deref(first);
  const right = deref(second);
  if (typeof left !== "object" || typeof right !== "object") {
    if (typeof left === "number" && typeof right === "number") return left - right;
    return bySymbol === standard
      ? standard(left, right)
      : left === right
        ? 0
        : bySymbol(left, right);
  }
  if (left === right) return 0;
  if (!(left instanceof Struct && right instanceof Struct)) return bySymbol(left, right);
  if (depth === SHALLOW || left.functor.arity > SHALLOW)
    return compareDeep(left, right, effort, bySymbol);

  let order = left.functor === right.functor ? 0 : bySymbol(left, right);
  for (let index = 0; order === 0 && index < left.functor.arity; index++) {
    order = compare(left.arg(index), right.arg(index), effort, bySymbol, depth + 1);
  }
  return order;
}

function compareDeep(first: Cell, second: Cell, effort: Effort, bySymbol: SymbolOrder): number {
  const pending = [second, first];
  let met: Map<Struct, Struct> | undefined;
  let visits = 0;
  while (pending.length > 0) {
    const left = deref(pending[pending.length - 1]);
    const right = deref(pending[pending.length - 2]);
    pending.pop();
    pending.pop();
    if (left === right) continue;
    const order = bySymbol(left, right);
    if (order !== 0) return order;
    if (!(left instanceof Struct && right instanceof Struct) || met?.get(left) === right) continue;
    if (++visits === FORGETFUL) met = new Map();
    met?.set(left, right);
    effort.toil(left.functor.arity);
    for (let index = left.functor.arity - 1; index >= 0; index--) {
      pending.push(right.arg(index), left.arg(index));
    }
  }
  return 0;
}

export function standard(left: Cell, right: Cell): number {
  if (typeof left === "number" && typeof right === "number") return left - right;
  if (typeof left === "string" && typeof right === "string") return alphabetical(left, right);
  const byKind = rank(left) - rank(right);
  if (byKind !== 0) return byKind;
  if (left instanceof Struct && right instanceof Struct) {
    return left.functor.arity - right.functor.arity || sign(left.functor.name, right.functor.name);
  }
  // Of two equal numbers the float is first, and -0.0 is before 0.0.
  return sign(keyOf(left), keyOf(right)) || tieBreak(left) - tieBreak(right);
}

/** Up to this length, one pass of our own is quicker than the host's `<` and `>`. */
const SHORT = 32;

function alphabetical(left: string, right: string): number {
  const length = Math.min(left.length, right.length);
  if (length > SHORT) return sign(left, right);
  for (let at = 0; at < length; at++) {
    const order = left.charCodeAt(at) - right.charCodeAt(at);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

function rank(term: Cell): number {
  if (term instanceof Struct) return 5;
  if (typeof term === "string") return 4;
  if (term instanceof Var) return 0;
  if (term instanceof Float && Number.isNaN(term.value)) return 1;
  return term instanceof Text ? 3 : 2;
}

type Key = number | bigint | string;

function keyOf(term: Cell): Key {
  if (typeof term !== "object") return term;
  if (term instanceof Var) return term.stamp;
  return term instanceof Struct ? term.functor.name : term.value;
}

function tieBreak(term: Cell): number {
  if (!(term instanceof Float)) return 2;
  return Object.is(term.value, -0) ? 0 : 1;
}

export function sign(left: Key, right: Key): number {
  if (left < right) return -1;
  return left > right ? 1 : 0;
}
