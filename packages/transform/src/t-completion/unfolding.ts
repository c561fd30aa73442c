/** How far the strategy unfolds a new definition. */
import type { Meter } from "@nonmono/core";
import type { Term } from "@nonmono/syntax";
import { foldTerm, predicateOf } from "@nonmono/syntax/internal";
import { type Clause, type Literal, localVariables } from "./clause.js";
import { unfoldings } from "./folding.js";
import { type FramedProgram, isSemidefined } from "./frame.js";
import { simplified, withoutRepetitions } from "./solving.js";

/**
 * Clauses in which no atom of the definition has a local variable any more, unless it has been
 * unfolded. That makes it safe to fold them with any definition, their own too: each round of the
 * recursion that this may close stands for a step of resolution on every atom that it folds. All its
 * literals must be positive.
 */
export function unfoldedOnce(definition: Clause, program: FramedProgram, meter: Meter): Clause[] {
  const isTable = ({ atom }: Literal): boolean =>
    program.predicates
      .get(predicateOf(atom))
      ?.clauses.every(({ literals }) => literals.length === 0) ?? true;
  // Facts come first, as they may bind all that the others would be unfolded for.
  const literals = definition.literals.toSorted((a, b) => Number(isTable(b)) - Number(isTable(a)));

  let clauses: Clause[] = [{ ...definition, literals }];
  for (let left = literals.length; left > 0; left--) {
    clauses = clauses.flatMap((clause) => {
      const position = clause.literals.length - left;
      const depth = localDepth(clause.literals[position], localVariables(clause), meter);
      return depth < 0
        ? [clause]
        : unfoldings(clause, position, program, meter).flatMap(simplified);
    });
  }
  return shrunk(clauses.map(withoutRepetitions), program, meter);
}

/**
 * Goes on where that takes symbols off the local variables. So atoms that recur at different speeds
 * meet again: `even(Y), nat(Y)` gives `even(Z), nat(s(Z))`, and then `even(Z), nat(Z)`.
 */
function shrunk(clauses: readonly Clause[], program: FramedProgram, meter: Meter): Clause[] {
  const done: Clause[] = [];
  const pending = clauses.toReversed();
  for (let clause = pending.pop(); clause; clause = pending.pop()) {
    const lighter = lighterClauses(clause, program, meter);
    if (!lighter) done.push(clause);
    for (const each of lighter?.toReversed() ?? []) pending.push(each);
  }
  return done;
}

function lighterClauses(
  clause: Clause,
  program: FramedProgram,
  meter: Meter,
): Clause[] | undefined {
  const depths = depthsOf(clause, meter);
  for (const [at, { atom, positive }] of clause.literals.entries()) {
    if (depths[at] <= 0 || !positive || isSemidefined(predicateOf(atom), program)) continue;
    const results = unfoldings(clause, at, program, meter).flatMap(simplified);
    const isLighter = (each: Clause): boolean => weightOf(depthsOf(each, meter)) < weightOf(depths);
    if (results.every(isLighter)) return results.map(withoutRepetitions);
  }
  return undefined;
}

function depthsOf(clause: Clause, meter: Meter): number[] {
  const locals = localVariables(clause);
  return clause.literals.map((literal) => localDepth(literal, locals, meter));
}

function weightOf(depths: readonly number[]): number {
  return depths.reduce((sum, depth) => sum + Math.max(depth, 0), 0);
}

/** The most function symbols above a local variable of the literal, or -1 if it has none. */
function localDepth({ atom }: Literal, locals: ReadonlySet<string>, meter: Meter): number {
  const deepest = (depths: readonly number[]): number =>
    depths.reduce((a, b) => Math.max(a, b), -1);
  const depthOf = (root: Term): number =>
    foldTerm<number>(root, (term, below) => {
      meter.tick();
      if (term.kind === "variable") return locals.has(term.name) ? 0 : -1;
      return deepest(below) < 0 ? -1 : deepest(below) + 1;
    });
  return deepest(atom.args.map(depthOf));
}
