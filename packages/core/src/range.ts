/**
 * Under `herbrand`, a variable that nothing binds ranges over the constants. For Gelfond and Lifschitz
 * it ranges over all ground terms, which function symbols make infinitely many. So they derive `r`
 * from `p(f(a)). r :- not p(X), X != a.`, and we do not.
 */

import { closeStatement } from "@nonmono/rules/internal";
import { build, type Program, type Statement, type Term } from "@nonmono/syntax";
import { packedOf, rewriteStatement, subterms, termsOf } from "@nonmono/syntax/internal";
import type { Run } from "./run.js";

/** Warns of the first variable whose range is cut short. The program must have been admitted. */
export function warnOfRange(program: Program, { options, report }: Run): void {
  if (!options.herbrand) return;
  const { statements } = packedOf(program);
  const open = statements.find((each) => closeStatement(each).unsafe.length > 0);
  const compound = open && someFunctionSymbol(program);
  if (!open || compound === undefined) return;

  const [{ variable }] = closeStatement(open).unsafe;
  report({
    severity: "warning",
    code: "constants-only",
    message: `nothing binds this variable, so it ranges over the constants only, and over no term such as ${compound}(…)`,
    place: variable.place ?? open.place,
    hint: "results that need such a term are missed; bind it by a positive literal, or ask a goal under sldnf or constructive, which need no range",
  });
}

function someFunctionSymbol(program: Program): string | undefined {
  const { statements, tables } = packedOf(program);
  for (const statement of statements) {
    const name = functionSymbolIn(termsWithBearing(statement));
    if (name !== undefined) return name;
  }
  for (const { cells } of tables) {
    for (const cell of cells) {
      const name = typeof cell === "number" ? undefined : functionSymbolIn([cell]);
      if (name !== undefined) return name;
    }
  }
  return undefined;
}

/** A term that is only shown, or only labels a cost, is in no atom. */
function termsWithBearing(statement: Statement): Term[] {
  if (statement.kind === "constant") return [];
  const isLabelled = statement.kind === "show-term" || statement.kind === "weak-constraint";
  return termsOf(isLabelled ? build.constraint(statement.body) : statement, rewriteStatement);
}

function functionSymbolIn(terms: readonly Term[]): string | undefined {
  for (const term of subterms(terms)) {
    if (term.kind === "function" && term.args.length > 0) return term.name;
  }
  return undefined;
}
