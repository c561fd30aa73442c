import type { Options } from "@nonmono/core";
import type { Program } from "@nonmono/syntax";
import { isTabled, programError, resolveConstants } from "@nonmono/syntax/internal";
import { Database } from "./database.js";

/** A program is immutable, so its clauses are compiled once for all its queries. */
const loaded = new WeakMap<Program, Map<string, Database>>();

/** `isAssigning` says that a goal from outside the program calls `setarg/3`. */
export function load(
  program: Program,
  { constants = {} }: Options,
  keepsTables: boolean,
  isAssigning: boolean = false,
): Database {
  if (program.dialect === "datalog") {
    const message = "resolution does not take the datalog dialect";
    const hint = "use the perfect semantics, or read the file in the prolog dialect";
    throw programError("undefined-construct", message, undefined, hint);
  }
  const hasTables = keepsTables && (program.dialect === "asp" || isTabled(program));
  if (Object.keys(constants).length > 0) {
    return new Database(resolveConstants(program, constants), hasTables, isAssigning);
  }
  const databases = loaded.get(program) ?? new Map<string, Database>();
  const kind = `${hasTables} ${isAssigning}`;
  const database =
    databases.get(kind) ?? new Database(resolveConstants(program), hasTables, isAssigning);
  loaded.set(program, databases.set(kind, database));
  return database;
}
