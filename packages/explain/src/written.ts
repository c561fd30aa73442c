/** Undoes what reading and checking did to a rule, so that the user knows it again. */

import { DOMAIN } from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  type Comparison,
  type Dialect,
  type FunctionTerm,
  type Goal,
  type Grouping,
  type Literal,
  type Place,
  ProgramError,
  parseTerm,
  type Rule,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import { atomAsTerm } from "@nonmono/syntax/internal";
import { match, P } from "ts-pattern";

export function statementAsWritten(statement: Statement, dialect: Dialect): Statement {
  if (!("body" in statement)) return statement;
  const body = statement.body.filter(isWritten).map((goal) => goalAsWritten(goal, dialect));
  return statement.kind === "rule"
    ? { ...statement, head: headAsWritten(statement.head), body }
    : { ...statement, body };
}

export function goalAsWritten(goal: Goal, dialect: Dialect): Goal {
  const again = (each: Goal): Goal => goalAsWritten(each, dialect);
  return match(goal)
    .returnType<Goal>()
    .with(
      { kind: "not" },
      (not) =>
        (dialect === "prolog" && prologDifference(not.goal)) || { ...not, goal: again(not.goal) },
    )
    .with({ kind: P.union("and", "or") }, (all) => ({ ...all, goals: all.goals.map(again) }))
    .with({ kind: "conditional" }, withoutDomain)
    .with({ kind: "aggregate" }, (all) => ({ ...all, elements: all.elements.map(withoutDomain) }))
    .with({ kind: "cardinality" }, (all) => ({ ...all, elements: all.elements.map(withoutDomain) }))
    .with({ kind: "comparison" }, (test) => (dialect === "prolog" && prologTest(test)) || test)
    .with({ kind: "grouping" }, (grouping) => aggregatePredicate(grouping) ?? grouping)
    .otherwise(() => goal);
}

function headAsWritten(head: Rule["head"]): Rule["head"] {
  if (head.kind === "atom") return head;
  // The two kinds of element have different types.
  return head.kind === "disjunction" || head.kind === "choice"
    ? { ...head, elements: head.elements.map(withoutDomain) }
    : { ...head, elements: head.elements.map(withoutDomain) };
}

/** A `DOMAIN` atom lets an unsafe variable range over the constants. */
function isWritten(goal: Goal): boolean {
  return goal.kind !== "atom" || goal.name !== DOMAIN;
}

function withoutDomain<Element extends { readonly condition: readonly Literal[] }>(
  element: Element,
): Element {
  return { ...element, condition: element.condition.filter(isWritten) };
}

/** `>` and `@>` are one comparison in a normal rule, and only the source tells them apart. */
function prologTest({ left, guards, place }: Comparison): Atom | undefined {
  const written = writtenTest(place);
  if (!written) return undefined;
  const sides = [left, guards[0].term].map((side, at) => unwrapped(side, written.args[at]));
  return build.atom(guards.length > 1 ? "=:=" : written.name, sides);
}

/** Beside floats, `=:=` is a chain of two comparisons, and `=\=` is its negation. */
function prologDifference(negated: Goal): Atom | undefined {
  if (negated.kind !== "comparison" || negated.guards.length === 1) return undefined;
  const test = writtenTest(negated.place)?.name === "=\\=" ? prologTest(negated) : undefined;
  return test && { ...test, name: "=\\=" };
}

/** Beside floats, `X+0` has an operand compared by value, and `term(X)` in the standard order. */
function unwrapped(side: Term, written: Term): Term {
  if (written.kind === "function") return side;
  const isSum = side.kind === "operation" && side.operator === "add";
  const isWrapped = isSum || (side.kind === "function" && side.name === "term");
  return isWrapped ? side.args[0] : side;
}

function writtenTest(place: Place | undefined): FunctionTerm | undefined {
  try {
    const written = place && parseTerm(textAt(place), "prolog");
    const isTest = written?.kind === "function" && /^([=<>@\\:]+|is)$/.test(written.name);
    return isTest && written.args.length === 2 ? written : undefined;
  } catch (error) {
    // The goal uses an operator that its file declares.
    if (error instanceof ProgramError) return undefined;
    throw error;
  }
}

/** `sum(p(X),X,S)`, which was read as a `group_by`. */
function aggregatePredicate({ goal, summaries, place }: Grouping): Atom | undefined {
  const name = place && /^\w+/.exec(textAt(place))?.[0];
  if (!name || summaries.length !== 1 || !name.startsWith(summaries[0].function)) return undefined;

  const over = name.endsWith("_distinct") && goal.kind === "grouping" ? goal.goal : goal;
  if (over.kind !== "atom") return undefined;
  const [{ term, result }] = summaries;
  return build.atom(name, [atomAsTerm(over), ...(term ? [term] : []), result]);
}

function textAt({ source, start, end }: Place): string {
  return source.text.slice(start, end);
}
