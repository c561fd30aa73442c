import type { Diagnostic } from "./diagnostic.js";
import type { Packed, Program } from "./program.js";
import type { Source } from "./source.js";
import type { Goal, Statement, Term } from "./tree.js";

/** Finds the file that `#include "path"` names in `from`. Files of one name are read once. */
export type IncludeResolver = (path: string, from: Source) => Source | undefined;

/** The statements that could be read, and an error for each that could not. */
export interface Reading extends Packed {
  readonly errors: readonly Diagnostic[];
}

/** One dialect, in and out. The readers of a goal and a term throw a `ProgramError`. */
export interface Grammar {
  read(sources: readonly Source[], mostErrors: number, include?: IncludeResolver): Reading;
  /** The program may have declared operators. */
  readGoal(source: Source, program: Program): Goal[];
  readTerm(source: Source): Term;
  writeTerm(term: Term): string;
}

/** How a dialect writes more than terms. It stands apart, so that a bundle that only reads lacks it. */
export interface Printer {
  writeGoal(goals: readonly Goal[]): string;
  /** Each statement ends its line. */
  writeStatements(statements: readonly Statement[]): string;
}
