/** The part of datalog that means the same when Prolog runs it. */
import { normalProgram } from "@nonmono/rules/internal";
import {
  type Atom,
  createProgram,
  type Goal,
  type Place,
  type Rule,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  predicateOf,
  programError,
  rewriteRule,
  subterms,
  termsOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { isAnonymous } from "./consistency.js";

export type Clause = Rule & { readonly head: Atom };

/** The layer's rules, without disjunction. What Prolog would read differently is refused. */
export function clausesOf(layer: readonly Statement[]): Clause[] {
  const { statements } = normalProgram(createProgram(layer, "datalog"));
  return statements.flatMap((statement) => {
    if (statement.kind !== "rule") return [];
    const { head, body, place } = statement;
    if (head.kind !== "atom") throw refusal("strong constraints", place);
    for (const goal of [head, ...body]) checkGoal(goal);
    refuseArithmetic(termsOf(statement, rewriteRule));
    return [{ ...statement, head }];
  });
}

export function refuseArithmetic(terms: readonly Term[]): void {
  const operation = subterms(terms).find(({ kind }) => kind === "operation");
  if (operation) throw refusal("arithmetic", operation.place);
}

function checkGoal(goal: Goal): void {
  const inner = goal.kind === "not" ? goal.goal : goal;
  const { place } = goal;
  if (inner.kind === "atom") {
    if (inner.negated) throw refusal("restricting atoms", place);
    const hasLocal = inner.name.startsWith("#") || variablesIn(inner.args).some(isAnonymous);
    if (inner !== goal && hasLocal)
      throw refusal("'not' before anything but an atom of bound variables", place);
    if (inner.name === "dif" || predicateOf(inner) === "call/1")
      throw refusal(`${predicateOf(inner)}, which is built into Prolog`, place);
  } else if (inner.kind === "comparison") {
    if (inner.guards.some(({ comparator }) => comparator !== "=" && comparator !== "!="))
      throw refusal("the order of terms", place);
  } else if (inner.kind !== "boolean") {
    throw refusal(
      inner.kind === "implication" ? "an implication inside a rule or a goal" : "aggregates",
      place,
    );
  }
}

export function refusal(what: string, place: Place | undefined): Error {
  const hint = "ask the query under perfect, which takes all of datalog";
  return programError(
    "undefined-construct",
    `exceptions-to-dif is not defined for ${what}`,
    place,
    hint,
  );
}
