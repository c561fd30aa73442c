/**
 * The normal program that a Prolog text stands for, in the nodes that every semantics knows.
 *
 *     p(X) :- (q(X) ; r(X)), \+ s(X,Y).      p(X) :- q(X), not s(X,_).
 *                                            p(X) :- r(X), not s(X,_).
 */
import { type Diagnostic, ProgramError } from "../diagnostic.js";
import { MOST_ERRORS } from "../limits.js";
import { type LoweredGoal, NormalBodies } from "../normal-bodies.js";
import { type Program, packedOf, withStatements } from "../program.js";
import { predicateOf, signatureText } from "../signature.js";
import { variablesIn } from "../terms.js";
import type { Goal, Statement } from "../tree.js";
import { declarationsOf } from "./directives.js";
import { logicOf, type Reader } from "./logic.js";
import { goalAsTerm } from "./printer.js";

/** The result has no directive, and lowering it again changes nothing. */
export function lowerProlog(program: Program, reader: Reader = "grounder"): Program {
  const defined = definedIn(program);
  const bodies = normalBodies(packedOf(program).statements.length, reader);
  const errors: Diagnostic[] = [];
  const lower = (statement: Statement): Statement[] => {
    if (statement.kind === "directive" || errors.length >= MOST_ERRORS) return [];
    if (statement.kind !== "rule" || statement.head.kind !== "atom") return [statement];
    if (statement.body.length === 0) return [statement];
    try {
      const outside = variablesIn(statement.head.args);
      const goals = logicOf(statement.body.map(goalAsTerm), outside, defined, reader);
      return bodies.of(goals, outside, statement.place).map((body) => ({ ...statement, body }));
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      errors.push(error.diagnostics[0]);
      return [];
    }
  };
  const statements = packedOf(program).statements.flatMap(lower);
  if (errors.length > 0) throw new ProgramError(errors);
  return withStatements(program, [...statements, ...bodies.auxiliaries]);
}

/** The program tells which names of Prolog's it has defined itself. */
export function lowerPrologGoal(
  goals: readonly Goal[],
  program?: Program,
  reader: Reader = "grounder",
): LoweredGoal {
  const terms = goals.map(goalAsTerm);
  const shown = variablesIn(terms).filter(({ name }) => !name.startsWith("_"));
  const logic = logicOf(terms, shown, program ? definedIn(program) : new Set(), reader);
  const bodies = normalBodies("goal", reader);
  return { alternatives: bodies.of(logic, shown), auxiliaries: bodies.auxiliaries };
}

function normalBodies(tag: string | number, reader: Reader): NormalBodies {
  return new NormalBodies({ tag, alwaysMultiplies: reader === "resolution" });
}

function definedIn(program: Program): Set<string> {
  const { statements, tables } = packedOf(program);
  const signatures = [...declarationsOf(program).declared, ...tables.map((each) => each.signature)];
  const defined = new Set(signatures.map(signatureText));
  for (const each of statements) {
    if (each.kind === "rule" && each.head.kind === "atom") defined.add(predicateOf(each.head));
  }
  return defined;
}
