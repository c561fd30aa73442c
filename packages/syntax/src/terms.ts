/** Walks over terms. All use explicit stacks, since a term may be nested as deep as a list is long. */
import { MOST_SUBTERMS, tooManySubterms } from "./limits.js";
import type { Atom, Term, Variable } from "./tree.js";

/** The name of the variable that differs from every other. */
export const ANONYMOUS = "_";

const NONE: readonly Term[] = [];

export function argumentsOf(term: Term): readonly Term[] {
  return "args" in term ? term.args : NONE;
}

/** Computes a result for each subterm from the results for its arguments, left to right. */
export function foldTerm<Result>(
  root: Term,
  combine: (term: Term, args: Result[]) => Result,
): Result {
  if (argumentsOf(root).length === 0) return combine(root, []);
  const path: { term: Term; results: Result[] }[] = [{ term: root, results: [] }];
  for (let met = 0; ; ) {
    const { term, results } = path[path.length - 1];
    const args = argumentsOf(term);
    if (results.length < args.length) {
      if (++met > MOST_SUBTERMS) throw tooManySubterms();
      path.push({ term: args[results.length], results: [] });
      continue;
    }
    const result = combine(term, results);
    path.pop();
    if (path.length === 0) return result;
    path[path.length - 1].results.push(result);
  }
}

/** Rewrites a term from the leaves up. What `rewrite` leaves alone stays shared. */
export function rewriteTerm(root: Term, rewrite: (term: Term) => Term): Term {
  return foldTerm<Term>(root, (term, args) => rewrite(withArguments(term, args)));
}

function withArguments(term: Term, args: readonly Term[]): Term {
  if (!("args" in term) || args.every((arg, index) => arg === term.args[index])) return term;
  return term.kind === "interval" ? { ...term, args: [args[0], args[1]] } : { ...term, args };
}

/** The given terms and all their subterms, in the order of the text. */
export function subterms(roots: readonly Term[]): Term[] {
  const found: Term[] = [];
  const pending = roots.toReversed();
  for (let term = pending.pop(); term; term = pending.pop()) {
    found.push(term);
    const args = argumentsOf(term);
    for (let index = args.length - 1; index >= 0; index--) pending.push(args[index]);
  }
  return found;
}

/** Every occurrence of a variable, in the order of the text. */
export function variablesIn(terms: readonly Term[]): Variable[] {
  return subterms(terms).filter((term) => term.kind === "variable");
}

export function isGround(term: Term): boolean {
  return variablesIn([term]).length === 0;
}

/** Whether a term has no arithmetic, interval or call, so that its value determines its variables. */
export function isPattern(term: Term): boolean {
  if (!("args" in term)) return true;
  return subterms([term]).every((each) => each.kind === "function" || !("args" in each));
}

export function atomAsTerm({ name, args, negated, place }: Atom): Term {
  const term: Term = { kind: "function", name, args, place };
  return negated ? { kind: "operation", operator: "negate", args: [term], place } : term;
}

/** The atom that a term spells, if it spells one. */
export function termAsAtom(term: Term): Atom | undefined {
  const negated = term.kind === "operation" && term.operator === "negate";
  const positive = negated ? term.args[0] : term;
  if (positive.kind !== "function" || positive.name === "") return undefined;
  return { kind: "atom", name: positive.name, args: positive.args, negated, place: term.place };
}
