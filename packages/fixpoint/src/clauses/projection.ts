/** Takes the arguments that do not matter out of an atom, with a rule of its own. */
import { type Atom, build, type Statement, type Term } from "@nonmono/syntax";
import {
  ANONYMOUS,
  constantValue,
  foldTerm,
  rewriteStatement,
  subterms,
  termsOf,
  variablesIn,
} from "@nonmono/syntax/internal";

export interface Projection {
  /** The atom that the rule reads, and the variables of its head. */
  readonly pattern: Atom;
  readonly parameters: readonly Term[];
  /** What those stand for. */
  readonly args: readonly Term[];
}

/** Turns `p(X+1, f(_))` into `name(X+1)` with the rule `name(V) :- p(V, f(_))`, where it has a `_`. */
export function projectionOf(atom: Atom): Projection | undefined {
  if (!variablesIn(atom.args).some(({ name }) => name === ANONYMOUS)) return undefined;
  const args: Term[] = [];
  const parameters: Term[] = [];
  // A constant stays in the rule, where it narrows both the join and what the rule depends on.
  const generalise = (term: Term): Term => {
    if (term.kind === "variable" ? term.name === ANONYMOUS : isConstant(term)) return term;
    args.push(term);
    parameters.push(build.variable(`V${parameters.length}`));
    return parameters[parameters.length - 1];
  };
  return { pattern: rewriteLeaves(atom, generalise), parameters, args };
}

/**
 * Writes `_` for each variable that a positive atom has to itself, where its values would multiply
 * instances: `a(X,Y) :- b(X,Z), c(Y).` needs one for each `X` and `Y`, and not for each `Z` too.
 * Returns the atoms that it has changed, by those of the body.
 */
export function existentialAtoms(statement: Statement): Map<unknown, Atom> {
  const found = new Map<unknown, Atom>();
  if (!("body" in statement)) return found;
  const counts = rangesIn(termsOf(statement, rewriteStatement));
  for (const goal of statement.body) {
    if (goal.kind !== "atom" || rangesIn(goal.args).size === counts.size) continue;
    let hasChanged = false;
    const blanked = rewriteLeaves(goal, (term) => {
      if (term.kind !== "variable" || counts.get(term.name) !== 1) return term;
      hasChanged = true;
      return { ...term, name: ANONYMOUS };
    });
    if (hasChanged && isMatchable(goal)) found.set(goal, blanked);
  }
  return found;
}

/** How often each variable and interval occurs. */
function rangesIn(terms: readonly Term[]): Map<string | Term, number> {
  const counts = new Map<string | Term, number>();
  for (const term of subterms(terms)) {
    const key = term.kind === "variable" ? term.name : term.kind === "interval" ? term : undefined;
    if (key !== undefined) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

/** A call must be made as often as it is written. */
function isMatchable({ args }: Atom): boolean {
  return subterms(args).every(({ kind }) => kind !== "call");
}

function isConstant(term: Term): boolean {
  return !("args" in term) || constantValue(term) !== undefined;
}

/** Rewrites the outermost subterms that are no function terms. */
function rewriteLeaves(atom: Atom, rewrite: (term: Term) => Term): Atom {
  const leaf = (term: Term, below: Term | undefined): Term => below ?? rewrite(term);
  const rewritten = (root: Term): Term | undefined =>
    foldTerm<Term | undefined>(root, (term, results) =>
      term.kind === "function"
        ? { ...term, args: term.args.map((arg, index) => leaf(arg, results[index])) }
        : undefined,
    );
  return { ...atom, args: atom.args.map((arg) => leaf(arg, rewritten(arg))) };
}
