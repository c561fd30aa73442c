/**
 * Definitions that recur on the structure of one argument.
 *
 *     d(A,B) :- member(X,A), not_member(X,B).      d([X|_],B) :- not_member(X,B).
 *                                                  d([_|T],B) :- d(T,B).
 *
 * This folds an atom that was never unfolded, which in general turns a finite failure into a loop. It
 * cannot on a ground call, whose argument soon runs out. So it serves the predicates that a ground
 * query never calls with a variable.
 */
import type { Meter } from "@nonmono/core";
import type { Atom } from "@nonmono/syntax";
import { predicateOf, subterms } from "@nonmono/syntax/internal";
import { variablesOf } from "@nonmono/unify";
import { type Clause, isDeniableClause, localVariables } from "./clause.js";
import { foldings, replaced, unfoldings } from "./folding.js";
import type { FramedProgram } from "./frame.js";
import { simplified } from "./solving.js";

/** The predicates of the literals with a local variable, and all that they depend on. */
export function openPredicates({ predicates }: FramedProgram): Set<string> {
  const open = new Set<string>();
  for (const clause of [...predicates.values()].flatMap(({ clauses }) => clauses)) {
    const locals = localVariables(clause);
    for (const { atom } of clause.literals) {
      if (variablesOf(atom.args).some((name) => locals.has(name))) open.add(predicateOf(atom));
    }
  }
  for (const predicate of open) {
    for (const { literals } of predicates.get(predicate)?.clauses ?? []) {
      for (const { atom } of literals) open.add(predicateOf(atom));
    }
  }
  return open;
}

/** Deniable clauses for a definition with only positive literals, from unfolding one of them. */
export function descending(
  definition: Clause,
  program: FramedProgram,
  meter: Meter,
): Clause[] | undefined {
  if (definition.literals.length < 2) return undefined;
  for (const at of definition.literals.keys()) {
    const unfolded = unfoldings(definition, at, program, meter).flatMap(simplified);
    for (const argument of definition.head.args.keys()) {
      const clauses = unfolded.flatMap((each) => descended(each, definition, argument, meter));
      if (clauses.length === unfolded.length) return clauses;
    }
  }
  return undefined;
}

/** The clause, folded if need be so that it is deniable and shortens the argument. Or else none. */
function descended(clause: Clause, definition: Clause, argument: number, meter: Meter): Clause[] {
  if (isDeniableClause(clause)) return [clause];
  const parts = subterms([clause.head.args[argument]]).slice(1);
  const isShorter = ({ args }: Atom): boolean => {
    const term = args[argument];
    return term.kind === "variable" && variablesOf(parts).includes(term.name);
  };
  for (const { subgoal, atom } of foldings(clause, definition, meter)) {
    const folded = replaced(clause, subgoal, atom);
    if (isShorter(atom) && isDeniableClause(folded)) return [folded];
  }
  return [];
}
