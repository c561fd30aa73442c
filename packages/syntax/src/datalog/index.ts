/** The datalog dialect: the Datalog of the DES system. */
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
  writeStatements: (statements) => statements.map((each) => `${writeStatement(each)}\n`).join(""),
};
