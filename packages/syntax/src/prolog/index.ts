/** The prolog dialect. */
import type { Grammar, Printer } from "../grammar.js";
import { Notation } from "./operators.js";
import { writeGoals, writeStatements } from "./printer.js";
import { readGoal, readProgram, readTerm } from "./reader.js";
import { writeTerm } from "./writer.js";

/** No directive ever reaches this one. */
const STANDARD = /* @__PURE__ */ new Notation();

export const prolog: Grammar = {
  read: readProgram,
  readGoal,
  readTerm: (source) => readTerm(source, STANDARD),
  writeTerm: (term) => writeTerm(term, STANDARD),
};

export const prologPrinter: Printer = {
  writeGoal: (goals) => writeGoals(goals, STANDARD),
  writeStatements,
};
