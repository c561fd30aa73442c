import { asp, aspPrinter } from "./asp/index.js";
import { datalog, datalogPrinter } from "./datalog/index.js";
import type { Grammar, Printer } from "./grammar.js";
import { prolog, prologPrinter } from "./prolog/index.js";
import type { Dialect } from "./source.js";

export function grammarOf(dialect: Dialect): Grammar {
  return { asp, datalog, prolog }[dialect];
}

export function printerOf(dialect: Dialect): Printer {
  return { asp: aspPrinter, datalog: datalogPrinter, prolog: prologPrinter }[dialect];
}
