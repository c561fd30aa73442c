/**
 * Walks over cells, on explicit stacks. A walk that grows long starts to remember where it has
 * been, so shared structure costs no exponential time and a cyclic term ends it.
 */
import { NIL } from "@nonmono/syntax/internal";
import {
  type Cell,
  deref,
  type Effort,
  FOREVER,
  FUNCTORS,
  isKnownGround,
  Struct,
  sealed,
  Var,
} from "./cells.js";
import { cyclicTermError, instantiationError, typeError } from "./fault.js";

/** The number of compound terms that a walk meets before it starts to remember. */
export const FORGETFUL = 50_000;

/** Computes a result from the leaves up. `leaf` may also answer for a compound term. */
export function fold<Result>(
  root: Cell,
  leaf: (term: Cell) => Result | undefined,
  node: (term: Struct, args: Result[]) => Result,
  effort?: Effort,
): Result {
  const path: { term: Struct; results: Result[] }[] = [];
  let known: Map<Struct, Result | undefined> | undefined;
  let visits = 0;
  for (let next = deref(root); ; ) {
    let result = leaf(next);
    if (result === undefined && next instanceof Struct) {
      if (++visits === FORGETFUL) known = new Map();
      result = known?.get(next);
      if (result === undefined) {
        if (known?.has(next)) throw cyclicTermError();
        known?.set(next, undefined);
        effort?.toil(next.functor.arity);
        path.push({ term: next, results: [] });
      }
    }
    while (result !== undefined) {
      if (path.length === 0) return result;
      const { term, results } = path[path.length - 1];
      if (results.push(result) < term.functor.arity) break;
      path.pop();
      effort?.toil(1);
      result = node(term, results);
      known?.set(term, result);
    }
    const { term, results } = path[path.length - 1];
    next = deref(term.arg(results.length));
  }
}

/** The term with its unbound variables replaced, and with no bound variable left in it. */
export function rename(root: Cell, replace: (variable: Var) => Cell, effort?: Effort): Cell {
  return fold<Cell>(
    root,
    (term) => {
      if (term instanceof Var) return replace(term);
      return term instanceof Struct && term.witness !== FOREVER ? undefined : term;
    },
    (term, args) => sealed(term.functor, args),
    effort,
  );
}

/** The first unbound variable, from the left, that passes the test. */
export function findVariable(
  root: Cell,
  test: (variable: Var) => boolean,
  effort?: Effort,
): Var | undefined {
  const pending = [root];
  let seen: Set<Struct> | undefined;
  let visits = 0;
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    const term = deref(cell);
    if (term instanceof Var && test(term)) return term;
    if (!(term instanceof Struct) || isKnownGround(term) || seen?.has(term)) continue;
    if (++visits === FORGETFUL) seen = new Set();
    seen?.add(term);
    effort?.toil(term.functor.arity);
    for (let index = term.functor.arity - 1; index >= 0; index--) pending.push(term.arg(index));
  }
  return undefined;
}

export function variablesOf(root: Cell, effort?: Effort): Set<Var> {
  const variables = new Set<Var>();
  findVariable(root, (variable) => !variables.add(variable), effort);
  return variables;
}

/** The length of a list, and what ends it. Its elements go into `elements`. */
export function skipList(
  cell: Cell,
  effort?: Effort,
  elements?: Cell[],
): { count: number; tail: Cell } {
  let count = 0;
  let tail = deref(cell);
  let landmark = tail;
  while (tail instanceof Struct && tail.functor === FUNCTORS.cons) {
    count++;
    elements?.push(deref(tail.first));
    tail = deref(tail.second);
    // Brent's test for a cycle: the landmark moves up at each power of two.
    if (tail === landmark) throw cyclicTermError();
    if ((count & (count - 1)) === 0) landmark = tail;
  }
  effort?.toil(count);
  return { count, tail };
}

/** The elements of a list, and what ends it. */
export function unroll(cell: Cell, effort?: Effort): { elements: Cell[]; tail: Cell } {
  const elements: Cell[] = [];
  return { elements, tail: skipList(cell, effort, elements).tail };
}

/** The elements of what must be a proper list. */
export function elementsOf(cell: Cell, effort?: Effort): Cell[] {
  const { elements, tail } = unroll(cell, effort);
  if (tail instanceof Var) throw instantiationError();
  if (tail !== NIL) throw typeError("list", cell);
  return elements;
}
