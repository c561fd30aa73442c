import { type Atom, build, printTerm, type Term, toTerm, type Variable } from "@nonmono/syntax";
import { ANONYMOUS, isGround, rewriteTerm } from "@nonmono/syntax/internal";
import type { FreshNames } from "../names.js";

/** An exception, and which of its variables are global. */
export interface Blocking {
  readonly atom: Atom;
  readonly globals: readonly string[];
}

/**
 * Section 5: the head must differ from the exception in a constant, in a global variable, or in two
 * places where it has one local variable. Where the two decide that, it is true or false at once.
 */
export function consistency(
  head: Atom,
  { atom, globals }: Blocking,
  renaming: ReadonlyMap<string, Term>,
  names: FreshNames,
): Atom | boolean {
  const isLocal = (term: Term): term is Variable =>
    term.kind === "variable" && !globals.includes(term.name);
  const values = new Map([...renaming].filter(([name]) => globals.includes(name)));
  const pairs: [Term, Term][] = [];
  for (const [column, pattern] of atom.args.entries()) {
    if (isAnonymous(pattern)) continue;
    if (isLocal(pattern) && !values.has(pattern.name)) values.set(pattern.name, head.args[column]);
    else pairs.push([head.args[column], pattern]);
  }

  // A local variable inside a compound term has no argument to stand for it, and stays quantified.
  const quantified: Term[] = [];
  const instance = (term: Term): Term => {
    if (term.kind !== "variable") return term;
    const known = values.get(term.name);
    if (known) return known;
    const fresh = build.variable(names.take("L"));
    quantified.push(fresh);
    if (!isAnonymous(term)) values.set(term.name, fresh);
    return fresh;
  };
  const open = pairs
    .map(([own, pattern]) => [own, rewriteTerm(pattern, instance)] as const)
    .filter(([own, other]) => printTerm(own, "prolog") !== printTerm(other, "prolog"));
  if (open.some((sides) => sides.every(isGround))) return true;
  if (open.length === 0) return false;

  const side = (at: 0 | 1): Term =>
    open.length === 1 ? open[0][at] : list(open.map((pair) => pair[at]));
  const quantifier = quantified.length > 0 ? [list(quantified)] : [];
  return { ...build.atom("dif", [...quantifier, side(0), side(1)]), place: atom.place };
}

export function isAnonymous(term: Term): boolean {
  return term.kind === "variable" && term.name === ANONYMOUS;
}

function list(elements: readonly Term[]): Term {
  return toTerm(elements, "prolog");
}
