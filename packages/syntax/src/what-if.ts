/** A what-if question whose premises and goal are two texts, so that neither can run into the other. */
import { checkProgram, checkText } from "./arguments.js";
import { declarationErrors } from "./columns/misfits.js";
import { readHypothetical } from "./datalog/reader.js";
import { ProgramError } from "./diagnostic.js";
import { parse, parseGoal, parsePartial } from "./parse.js";
import { createProgram, type Program } from "./program.js";
import { readPremises } from "./prolog/premises.js";
import { GOAL_FILE, type Source } from "./source.js";
import type { Goal, Statement } from "./tree.js";

/** What to ask, and of which program. */
export interface WhatIf {
  readonly program: Program;
  readonly goal: readonly Goal[];
}

/**
 * In datalog the premises become an implication around the goal. In asp they are statements and in
 * Prolog clauses, which follow the program's own. The last full stop may be left out.
 */
export function parseWhatIf(premises: string, goal: string, program: Program): WhatIf {
  checkText(premises);
  checkText(goal);
  checkProgram(program);
  const source = { file: "<premises>", text: premises };
  if (program.dialect === "datalog") {
    return { program, goal: readHypothetical(source, { file: GOAL_FILE, text: goal }, program) };
  }

  const added = program.dialect === "asp" ? statementsIn(source) : readPremises(source, program);
  const supposed = createProgram([...program.statements, ...added], program.dialect);
  const errors = declarationErrors(supposed);
  if (errors.length > 0) throw new ProgramError(errors);
  return { program: supposed, goal: parseGoal(goal, supposed) };
}

function statementsIn(source: Source): readonly Statement[] {
  const options = { dialect: "asp" } as const;
  // On a line of its own, the full stop is safe from a comment.
  const closed = parsePartial([{ ...source, text: `${source.text}\n.` }], options);
  return (closed.errors.length === 0 ? closed.program : parse([source], options)).statements;
}
