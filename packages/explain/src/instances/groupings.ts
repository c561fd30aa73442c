/** Datalog's aggregates, which are read as aggregates over the answers of one conjunction. */

import {
  extremeOf,
  NO_TERM,
  operate,
  sumOf,
  type TermId,
  type TermStore,
} from "@nonmono/fixpoint/internal";
import { closeStatement, normalBody } from "@nonmono/rules/internal";
import {
  build,
  type Goal,
  type Grouping,
  type Statement,
  type Summary,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  answeredVariables,
  exposedVariables,
  programError,
  rewriteGoal,
  rewriteTerm,
} from "@nonmono/syntax/internal";

/** What sets such an aggregate apart from clingo's. */
export interface Group {
  /** Where there are any, a group exists only if it has an answer. */
  readonly keys: readonly string[];
  readonly function: Summary["function"];
}

/** `closeStatement`, for which a grouping binds what it exposes, and has no other variable. */
export function closed(statement: Statement): {
  statement: Statement;
  global: ReadonlySet<string>;
} {
  if (statement.kind !== "rule" || !statement.body.some(({ kind }) => kind === "grouping"))
    return closeStatement(statement);

  const body = statement.body.map((goal) =>
    goal.kind === "grouping" ? build.atom("#group", exposedVariables([goal])) : goal,
  );
  const { statement: result, global } = closeStatement({ ...statement, body });
  if (result.kind !== "rule") return { statement, global };
  const restored = result.body.map((goal, at) =>
    statement.body[at]?.kind === "grouping" ? statement.body[at] : goal,
  );
  return { statement: { ...result, body: restored }, global };
}

/** The grouped goal as a conjunction. Each `_` gets a name, as it tells answers apart. */
export function conjunctionOf(
  { goal, place }: Grouping,
  shared: ReadonlySet<string>,
  fresh: () => string,
): Goal[] {
  const known = [...answeredVariables([goal]), ...[...shared].map(build.variable)];
  const { alternatives, auxiliaries } = normalBody(
    { goals: [goal], outside: known },
    "datalog",
    "reader",
  );
  if (alternatives.length > 1 || auxiliaries.length > 0) {
    const message =
      "an aggregate over a disjunction, or over a negated conjunction, has no explanation";
    throw programError("unsupported", message, place, "give its goal a predicate of its own");
  }

  const named = (term: Term): Term =>
    term.kind === "variable" && term.name === ANONYMOUS ? build.variable(fresh()) : term;
  return alternatives[0].map((each) =>
    each.kind === "atom" ? rewriteGoal(each, { term: (term) => rewriteTerm(term, named) }) : each,
  );
}

/** `NO_TERM` where there is no such group, or it has no such value. */
export function summaryOf(
  { keys, function: name }: Group,
  weights: readonly TermId[],
  store: TermStore,
): TermId {
  const isTotal = keys.length === 0 && (name === "count" || name === "sum");
  if (weights.length === 0 && !isTotal) return NO_TERM;
  if (name === "min" || name === "max")
    return weights.reduce((sofar, each) => extremeOf(store, name, sofar, each));

  const sum = sumOf(store, weights);
  return name === "avg" && sum !== NO_TERM
    ? operate(store, { operator: "/" }, sum, store.integer(weights.length))
    : sum;
}
