/** What each dialect does to a body before the one lowering takes over. */
import type * as tree from "@nonmono/syntax";
import {
  type Diagnostic,
  type Goal,
  type Program,
  ProgramError,
  type Statement,
} from "@nonmono/syntax";
import {
  constraintsOf,
  declarationsOf,
  goalAsTerm,
  MOST_ERRORS,
  packedOf,
  predicateOf,
  signatureText,
  variablesIn,
  withoutTransactions,
} from "@nonmono/syntax/internal";
import type { Conjunction } from "./lowering.js";
import { logicOf, type PrologReader } from "./prolog.js";
import { numbersOf, numbersOfGoal } from "./prolog-floats.js";

/** The program's own predicates, which hide those of Prolog. */
export function definedIn(program: Program): Set<string> {
  const { statements, tables } = packedOf(program);
  const signatures = [...declarationsOf(program).declared, ...tables.map((each) => each.signature)];
  const defined = new Set(signatures.map(signatureText));
  for (const each of statements) {
    if (each.kind === "rule" && each.head.kind === "atom") defined.add(predicateOf(each.head));
  }
  return defined;
}

/** The program with each body read as logic, and without directives. Throws for all that have none. */
export function prologAsLogic(program: Program, reader: PrologReader): Statement[] {
  const defined = definedIn(program);
  const errors: Diagnostic[] = [];
  const read = (statement: Statement): Statement[] => {
    if (statement.kind === "directive" || errors.length >= MOST_ERRORS) return [];
    if (statement.kind !== "rule" || statement.head.kind !== "atom") return [statement];
    if (statement.body.length === 0) return [statement];
    try {
      return [clauseAsLogic(statement, program, reader, defined)];
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      errors.push(error.diagnostics[0]);
      return [];
    }
  };
  const statements = packedOf(program).statements.flatMap(read);
  if (errors.length > 0) throw new ProgramError(errors);
  return statements;
}

export function clauseAsLogic(
  clause: tree.Rule,
  program: Program,
  reader: PrologReader,
  defined: ReadonlySet<string> = definedIn(program),
): tree.Rule {
  if (clause.head.kind !== "atom" || clause.body.length === 0) return clause;
  const outside = variablesIn(clause.head.args);
  const terms = clause.body.map(goalAsTerm);
  return { ...clause, body: logicOf(terms, outside, defined, reader, numbersOf(program)) };
}

/** A query as logic, with the variables that its user wants to see. */
export function prologGoalAsLogic(
  goals: readonly Goal[],
  program: Program,
  reader: PrologReader,
): Required<Conjunction> {
  const terms = goals.map(goalAsTerm);
  const outside = variablesIn(terms).filter(({ name }) => !name.startsWith("_"));
  const numbers = reader === "grounder" ? numbersOfGoal(terms, program) : "integers";
  return { goals: logicOf(terms, outside, definedIn(program), reader, numbers), outside };
}

/** As the rule form takes them. */
export function statementsOf(program: Program): readonly Statement[] {
  if (program.dialect === "datalog") return datalogStatements(program);
  if (program.dialect === "prolog") return prologAsLogic(program, "grounder");
  return packedOf(program).statements;
}

/** The statements that make up the database, with a constraint for each key and dependency. */
export function datalogStatements(program: Program): Statement[] {
  const statements = withoutTransactions(packedOf(program).statements);
  return [...statements, ...constraintsOf(statements)];
}

export function isConstraint({ head }: tree.Rule): boolean {
  return head.kind === "disjunction" && head.elements.length === 0;
}
