/** The datalog dialect: the Datalog of the DES system. */
import { isRelation, writeRelation } from "../columns/comments.js";
import type { Grammar, Printer } from "../grammar.js";
import { writeGoals, writeStatement, writeValue } from "./printer.js";
import { readGoal, readProgram, readTerm } from "./reader.js";

export const datalog: Grammar = {
  read: readProgram,
  readGoal,
  readTerm,
  writeTerm: writeValue,
};

export const datalogPrinter: Printer = {
  writeGoal: writeGoals,
  writeStatements: (statements) =>
    statements
      .map((each) => `${isRelation(each) ? writeRelation(each) : writeStatement(each)}\n`)
      .join(""),
};
