/** Strong constraints. Each is a predicate that holds of the offending values. */

import type { Task } from "@nonmono/core";
import type { Context as Joins } from "@nonmono/fixpoint/internal";
import type { Constraint } from "@nonmono/rules/internal";
import { type Diagnostic, printStatement } from "@nonmono/syntax";
import type { Context } from "../contexts/context.js";
import type { Request } from "./calls.js";
import { tuplesOf, wholeOf } from "./calls.js";
import type { Scope } from "./scope.js";

const MOST_SHOWN = 10;

/** A warning of the first constraint that is broken in the context. */
export function* violationIn(evaluation: Scope, context: Context): Task<Diagnostic | undefined> {
  for (const constraint of evaluation.base.constraints) {
    const table = evaluation.tableOf(constraint.predicate, context);
    const offences = new Offences(constraint, evaluation.joins);
    const request: Request = { ...wholeOf(constraint.predicate), rows: "true" };
    yield* tuplesOf(evaluation, table, request, (tuple) => offences.add(tuple));
    const warning = offences.warning();
    if (warning) return warning;
  }
  return undefined;
}

/** The first few values for which a constraint is broken. */
export class Offences {
  readonly #constraint: Constraint;
  readonly #joins: Joins;
  readonly #shown = new Set<string>();
  #hasMore = false;

  constructor(constraint: Constraint, joins: Joins) {
    this.#constraint = constraint;
    this.#joins = joins;
  }

  add(tuple: Int32Array): void {
    this.#hasMore ||= this.#shown.size === MOST_SHOWN;
    if (this.#hasMore) return;
    const { dialect } = this.#joins.database.store;
    const values = this.#constraint.variables.map(
      ({ name }, column) => `${name} = ${this.#joins.print(tuple[column], dialect)}`,
    );
    this.#shown.add(values.join(", "));
  }

  /** Undefined where there is none. */
  warning(): Diagnostic | undefined {
    if (this.#shown.size === 0) return undefined;
    const { variables, written } = this.#constraint;
    const { dialect } = this.#joins.database.store;
    const kind = dialect === "datalog" ? "strong constraint" : "constraint";
    const text = printStatement(written, dialect).slice(0, -1);
    const values = variables.length > 0 ? ` for ${[...this.#shown].sort().join("; ")}` : "";
    return {
      severity: "warning",
      code: "constraint-broken",
      message: `the ${kind} '${text}' is broken${values}${this.#hasMore ? "; and more" : ""}`,
      place: written.place,
    };
  }
}
