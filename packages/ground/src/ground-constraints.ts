/**
 * Constraints that are ground as written, of which a generated program may have a great many. They
 * derive nothing, so they need no clause, schedule or join: only their atoms, once all are known.
 */
import type { Task } from "@nonmono/core";
import type { Goal, Rule, Statement, Term } from "@nonmono/syntax";
import { subterms } from "@nonmono/syntax/internal";
import { NEVER } from "./atoms.js";
import type { Grounding } from "./grounding.js";

export function isGroundConstraint(statement: Statement): statement is Rule {
  if (statement.kind !== "rule" || statement.head.kind !== "disjunction") return false;
  return statement.head.elements.length === 0 && statement.body.every(isGroundLiteral);
}

export function* writeGroundConstraints(
  constraints: readonly Rule[],
  { context: { database, meter }, writer }: Grounding,
): Task<void> {
  const literalOf = (goal: Goal): number => {
    if (goal.kind === "not") return -literalOf(goal.goal);
    const address = goal.kind === "atom" ? database.addressOf(goal) : undefined;
    return address ? writer.atoms.settled(writer.atoms.at(...address)) : NEVER;
  };
  for (const { body } of constraints) {
    writer.implication(body.map(literalOf), []);
    if (meter.tick(8 * body.length)) yield;
  }
}

function isGroundLiteral(goal: Goal): boolean {
  const atom = goal.kind === "not" ? goal.goal : goal;
  return atom.kind === "atom" && (atom.args.every(isSimple) || subterms(atom.args).every(isValue));
}

function isSimple(term: Term): boolean {
  return term.kind === "function" ? term.args.length === 0 : isValue(term);
}

function isValue({ kind }: Term): boolean {
  return kind === "function" || kind === "integer" || kind === "string";
}
