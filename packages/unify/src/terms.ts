/**
 * Terms as graphs. Every walk here meets a shared subterm once and keeps its own stack, so its cost
 * is the number of distinct nodes, however large or deep the tree that they spell.
 */
import type { Term, Variable } from "@nonmono/syntax";
import { argumentsOf } from "@nonmono/syntax/internal";

export const ANONYMOUS = "_";

/** Whether two terms that are no variables agree in all but their arguments. */
export function sameSymbol(left: Term, right: Term): boolean {
  return (
    left.kind === right.kind &&
    Object.is(symbolOf(left), symbolOf(right)) &&
    argumentsOf(left).length === argumentsOf(right).length
  );
}

function symbolOf(term: Term): string | number | bigint | undefined {
  if ("name" in term) return term.name;
  if ("value" in term) return term.value;
  return "operator" in term ? term.operator : undefined;
}

export function withArguments(term: Term, args: readonly Term[]): Term {
  if (!("args" in term) || args.every((arg, index) => arg === term.args[index])) return term;
  return term.kind === "interval" ? { ...term, args: [args[0], args[1]] } : { ...term, args };
}

/** The names of the variables, each once, in the order of the text. `_` is left out. */
export function variablesOf(terms: Iterable<Term>): string[] {
  const names = new Set<string>();
  const seen = new Set<Term>();
  const pending = [...terms].reverse();
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.kind === "variable") names.add(term.name);
    const args = argumentsOf(term);
    if (args.length === 0 || seen.has(term)) continue;
    seen.add(term);
    for (let index = args.length - 1; index >= 0; index--) pending.push(args[index]);
  }
  names.delete(ANONYMOUS);
  return [...names];
}

/** Replaces variables in all the terms at once. What was shared stays shared. */
export function replaceVariables(
  terms: readonly Term[],
  replace: (variable: Variable) => Term,
): Term[] {
  const done = new Map<Term, Term>();
  const path: { term: Term; args: Term[] }[] = [];
  const results: Term[] = [];
  while (results.length < terms.length) {
    const top = path.at(-1);
    const siblings = top ? argumentsOf(top.term) : terms;
    const built = top?.args ?? results;
    if (top && built.length === siblings.length) {
      done.set(top.term, withArguments(top.term, built));
      path.pop();
      continue;
    }
    const term = siblings[built.length];
    const known = argumentsOf(term).length === 0 ? term : done.get(term);
    if (term.kind === "variable") built.push(replace(term));
    else if (known) built.push(known);
    else path.push({ term, args: [] });
  }
  return results;
}

/** A supply of the names `_1`, `_2`, … that skips those taken. */
export function freshNames(taken: Iterable<string>): () => string {
  const used = new Set(taken);
  let count = 0;
  return () => {
    do count++;
    while (used.has(`_${count}`));
    return `_${count}`;
  };
}

/** Gives each `_` a name from the supply. */
export function nameAnonymous(terms: readonly Term[], fresh: () => string): Term[] {
  return replaceVariables(terms, (variable) =>
    variable.name === ANONYMOUS ? { ...variable, name: fresh() } : variable,
  );
}
