/** The program's statements as the user knows them, and their instances as text. */

import { append } from "@nonmono/base/internal";
import { RANGE } from "@nonmono/rules/internal";
import {
  build,
  type Dialect,
  type Goal,
  type Program,
  positionOf,
  printGoal,
  printStatement,
  type Rule,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  packedOf,
  predicateOf,
  type Rewriting,
  rewriteStatement,
  rewriteTerm,
} from "@nonmono/syntax/internal";
import type { Quotation } from "./explanation.js";
import { goalAsWritten, statementAsWritten } from "./written.js";

export function isAuxiliary(statement: Statement): boolean {
  return (
    statement.kind === "rule" &&
    statement.head.kind === "atom" &&
    statement.head.name.startsWith("#")
  );
}

/** Datalog's `not (a, b)` was given a predicate of its own. This puts the goal back in its place. */
export function restoring(program: Program): (statement: Statement) => Statement {
  const definitions = new Map<string, (readonly Goal[])[]>();
  for (const each of packedOf(program).statements) {
    if (each.kind !== "rule" || each.head.kind !== "atom" || !isAuxiliary(each)) continue;
    append(definitions, predicateOf(each.head), ownGoals(each));
  }

  const junction = (kind: "and" | "or", goals: Goal[]): Goal =>
    goals.length === 1 && kind === "or" ? goals[0] : { kind, goals };
  const restore = (goal: Goal): Goal => {
    const bodies =
      goal.kind === "not" && goal.goal.kind === "atom" && definitions.get(predicateOf(goal.goal));
    if (!bodies) return goal;
    return build.not(
      junction(
        "or",
        bodies.map((body) => junction("and", body.map(restore))),
      ),
    );
  };
  return (statement) =>
    definitions.size > 0 && statement.kind === "rule"
      ? { ...statement, body: statement.body.map(restore) }
      : statement;
}

/** Without the atom that only gives the variables their values. */
function ownGoals({ body }: Rule): Goal[] {
  return body.filter((goal) => goal.kind !== "atom" || !goal.name.startsWith(RANGE));
}

/** A pool or a disjunction in a body makes several statements of one. They have the same key. */
export function keyOf(statement: Statement): string | Statement {
  const { place } = statement;
  return place
    ? `${place.start} ${place.end} ${place.source.text.length} ${place.source.file}`
    : statement;
}

export function quote(statement: Statement, dialect: Dialect): Quotation {
  const { place } = statement;
  const printed = (): string => printInstance(statement, () => undefined, dialect);
  if (!place) return { text: printed() };

  const { source, start, end } = place;
  const written = source.text.slice(start, end);
  // A template has holes where its values go, and a comment would swallow the lines joined to it.
  const isFaithful = source.file !== "<template>" && !/%.*[\r\n]/.test(written) && written !== "";
  const line = isFaithful ? written.replace(/\s*[\r\n]\s*/g, " ") : printed();
  const text = /[.\]]$/.test(line) && (dialect === "asp" || line.endsWith(".")) ? line : `${line}.`;
  return { text, file: source.file, ...positionOf(place), start, end };
}

/** Whether the user gave the variable its name. */
export function isNamed(name: string): boolean {
  return !name.includes("#");
}

/** Replaces the variables that have a value. */
export function substitution(lookUp: (name: string) => Term | undefined): Rewriting {
  const replace = (term: Term): Term => {
    if (term.kind !== "variable") return term;
    return lookUp(term.name) ?? (isNamed(term.name) ? term : build.variable(ANONYMOUS));
  };
  return { term: (term) => rewriteTerm(term, replace) };
}

export function printInstance(
  statement: Statement,
  lookUp: (name: string) => Term | undefined,
  dialect: Dialect,
): string {
  const instance = rewriteStatement(statement, substitution(lookUp));
  return printStatement(statementAsWritten(instance, dialect), dialect);
}

export function printGoals(goals: readonly Goal[], dialect: Dialect): string {
  return printGoal(
    goals.map((goal) => goalAsWritten(goal, dialect)),
    dialect,
  );
}
