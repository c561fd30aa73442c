import type { Options } from "@nonmono/core";
import type { Program } from "@nonmono/syntax";
import { isTabled, programError, resolveConstants } from "@nonmono/syntax/internal";
import { Database } from "./database.js";

/** A program is immutable, so its clauses are compiled once for all its queries. */
const plain = new WeakMap<Program, Database>();
const tabled = new WeakMap<Program, Database>();

export function load(
  program: Program,
  { constants = {} }: Options,
  keepsTables: boolean,
): Database {
  if (program.dialect === "datalog") {
    const message = "resolution does not take the datalog dialect";
    const hint = "use the perfect semantics, or read the file in the prolog dialect";
    throw programError("undefined-construct", message, undefined, hint);
  }
  const hasTables = keepsTables && (program.dialect === "asp" || isTabled(program));
  if (Object.keys(constants).length > 0) {
    return new Database(resolveConstants(program, constants), hasTables);
  }
  const databases = hasTables ? tabled : plain;
  const database = databases.get(program) ?? new Database(resolveConstants(program), hasTables);
  databases.set(program, database);
  return database;
}
