/** The terms to which Prolog gives a shape: lists, conjunctions and predicate indicators. */
import { func } from "../build.js";
import type { Place } from "../source.js";
import type { FunctionTerm, Term } from "../tree.js";
import { CONS, NIL } from "../values.js";

/** Whether a term has the given name and arity. */
export function is<Name extends string>(
  term: Term,
  name: Name,
  arity: number,
): term is FunctionTerm & { readonly name: Name } {
  return term.kind === "function" && term.name === name && term.args.length === arity;
}

export function list(elements: readonly Term[], tail: Term = func(NIL), place?: Place): Term {
  return elements.reduceRight<Term>(
    (rest, element) => ({ kind: "function", name: CONS, args: [element, rest], place }),
    tail,
  );
}

/** The elements of a proper list. */
export function elementsOf(term: Term): Term[] | undefined {
  const elements: Term[] = [];
  let rest = term;
  for (; is(rest, CONS, 2); rest = rest.args[1]) elements.push(rest.args[0]);
  return is(rest, NIL, 0) ? elements : undefined;
}

/** The operands of `a op b op c`, however it is bracketed. */
export function operandsOf(term: Term, operator: string): Term[] {
  const operands: Term[] = [];
  const pending = [term];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (is(next, operator, 2)) pending.push(next.args[1], next.args[0]);
    else operands.push(next);
  }
  return operands;
}

/** `a op b op c`, nested to the right. There must be an operand. */
export function chain(operands: readonly Term[], operator: string): Term {
  return operands.reduceRight((right, left) => func(operator, [left, right]));
}
