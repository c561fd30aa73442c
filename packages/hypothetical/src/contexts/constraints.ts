/** Strong constraints. Each is a predicate that holds of the offending values. */
import type { Task } from "@nonmono/core";
import { type Diagnostic, printStatement, type Rule, type Variable } from "@nonmono/syntax";
import type { Evaluation } from "../evaluation.js";
import { allFree } from "../rules/rule.js";
import type { PredicateSymbol } from "../rules/symbols.js";
import { tuplesOf } from "../tabling/calls.js";
import type { Context } from "./context.js";

export interface Constraint {
  readonly predicate: PredicateSymbol;
  readonly variables: readonly Variable[];
  readonly written: Rule;
}

const MOST_SHOWN = 10;

/** A warning of the first constraint that is broken in the context. */
export function* violationIn(
  evaluation: Evaluation,
  context: Context,
): Task<Diagnostic | undefined> {
  for (const { predicate, variables, written } of evaluation.base.constraints) {
    const table = evaluation.tableOf(predicate, context);
    const offending = new Set<string>();
    let hasMore = false;
    const visit = (tuple: Int32Array): void => {
      hasMore ||= offending.size === MOST_SHOWN;
      if (hasMore) return;
      const values = variables.map(
        ({ name }, column) => `${name} = ${evaluation.print(tuple[column])}`,
      );
      offending.add(values.join(", "));
    };
    yield* tuplesOf(
      evaluation,
      table,
      { adornment: allFree(predicate.arity), values: [], needsAll: true },
      visit,
    );
    if (offending.size === 0) continue;

    const values = variables.length > 0 ? ` for ${[...offending].sort().join("; ")}` : "";
    const constraint = printStatement(written, "datalog").slice(0, -1);
    return {
      severity: "warning",
      code: "constraint-broken",
      message: `the strong constraint '${constraint}' is broken${values}${hasMore ? "; and more" : ""}`,
      place: written.place,
    };
  }
  return undefined;
}
