/** Strong constraints. Each is a predicate that holds of the offending values. */

import type { Task } from "@nonmono/core";
import { type Diagnostic, printStatement } from "@nonmono/syntax";
import type { Context } from "../contexts/context.js";
import { tuplesOf, wholeOf } from "./calls.js";
import type { Scope } from "./scope.js";

const MOST_SHOWN = 10;

/** A warning of the first constraint that is broken in the context. */
export function* violationIn(evaluation: Scope, context: Context): Task<Diagnostic | undefined> {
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
    yield* tuplesOf(evaluation, table, { ...wholeOf(predicate), rows: "true" }, visit);
    if (offending.size === 0) continue;

    const values = variables.length > 0 ? ` for ${[...offending].sort().join("; ")}` : "";
    const { dialect } = evaluation.base.rules.program;
    const kind = dialect === "datalog" ? "strong constraint" : "constraint";
    const constraint = printStatement(written, dialect).slice(0, -1);
    return {
      severity: "warning",
      code: "constraint-broken",
      message: `the ${kind} '${constraint}' is broken${values}${hasMore ? "; and more" : ""}`,
      place: written.place,
    };
  }
  return undefined;
}
