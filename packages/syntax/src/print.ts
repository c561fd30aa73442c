import { checkProgram } from "./arguments.js";
import { grammarOf, printerOf } from "./dialects.js";
import type { Program } from "./program.js";
import { constraintNotation } from "./prolog/operators.js";
import { is } from "./prolog/shapes.js";
import { writeTerm } from "./prolog/writer.js";
import type { Dialect } from "./source.js";
import { atomAsTerm } from "./terms.js";
import type { Atom, Goal, Statement, Term } from "./tree.js";

/** One statement a line. Parsing the text gives the same tree. */
export function printProgram(program: Program): string {
  checkProgram(program);
  return printerOf(program.dialect).writeStatements(program.statements);
}

/** A statement as text that the dialect reads again. */
export function printStatement(statement: Statement, dialect: Dialect = "asp"): string {
  return printerOf(dialect).writeStatements([statement]).trimEnd();
}

/** A conjunction, as it would stand in a body. */
export function printGoal(goals: readonly Goal[], dialect: Dialect = "asp"): string {
  return printerOf(dialect).writeGoal(goals);
}

/** Without spaces, as in `f(a,"b")`. */
export function printTerm(term: Term | Atom, dialect: Dialect = "asp"): string {
  return grammarOf(dialect).writeTerm(term.kind === "atom" ? atomAsTerm(term) : term);
}

/** One of an answer's constraints. In Prolog it has the operators of `library(clpfd)`. */
export function printConstraint(constraint: Term, dialect: Dialect = "asp"): string {
  if (dialect !== "prolog" || is(constraint, "dif", 2) || is(constraint, "dif", 3)) {
    return printTerm(constraint, dialect);
  }
  return writeTerm(constraint, constraintNotation());
}
