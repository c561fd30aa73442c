/** Finds the clauses that a Prolog program assumes. */
import type { Term, Variable } from "@nonmono/syntax";
import { distinctVariables, programError, variablesIn } from "@nonmono/syntax/internal";
import { type Clause, conjunctsOf, goalsIn, is, isControl, keyOf } from "./calls.js";

export interface Premise extends Clause {
  /** The paper's rule index. */
  readonly index: number;
  /** Those that also occur outside it, in the clause of the program where it stands. */
  readonly shared: readonly Variable[];
}

/** By the term that spells each. Those inside other premises are there too. */
export function premisesIn(clauses: readonly Clause[]): Map<Term, Premise> {
  const premises = new Map<Term, Premise>();
  for (const { head, body } of clauses) {
    const everywhere = occurrences([head, ...body]);
    const bodies = [body];
    for (const goal of eachGoal(bodies)) {
      if (!is(goal, "=>/2")) continue;
      for (const term of conjunctsOf(goal.args[0])) {
        const inside = occurrences([term]);
        const shared = distinctVariables(variablesIn([term])).filter(
          ({ name }) => inside.get(name) !== everywhere.get(name),
        );
        const clause = clauseOf(term);
        premises.set(term, { ...clause, index: premises.size + 1, shared });
        bodies.push(clause.body);
      }
    }
  }
  return premises;
}

/** The list may grow meanwhile. */
function* eachGoal(bodies: readonly (readonly Term[])[]): Generator<Term> {
  for (const body of bodies) yield* goalsIn(body);
}

function clauseOf(term: Term): Clause {
  const [head, body] = is(term, ":-/2") ? [term.args[0], conjunctsOf(term.args[1])] : [term, []];
  if (head.kind === "function" && isControl(head)) {
    const message = `${keyOf(head)} is built in, so a clause for it cannot be assumed`;
    throw programError("built-in", message, head.place);
  }
  if (is(head, "-/1")) {
    const message = "hypothetical-to-prolog is not defined for a negative premise";
    throw programError("undefined-construct", message, head.place, "ask the query under sldnf");
  }
  if (head.kind === "function") return { head, body };
  const message =
    "hypothetical-to-prolog compiles each premise, so its predicate must be written out";
  throw programError("undefined-construct", message, head.place, "ask the query under sldnf");
}

export function occurrences(terms: readonly Term[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { name } of variablesIn(terms)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}
