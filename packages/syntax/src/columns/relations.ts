/** The declared predicates of a program, and what fits their columns. */

import { typedTables } from "../datalog/declarations.js";
import type { Cell } from "../facts.js";
import type { Column, ColumnType, FunctionTerm, Relation, Statement, Term } from "../tree.js";
import { isRelation } from "./comments.js";

/** A predicate whose columns have names and types. */
export interface DeclaredPredicate extends Pick<Relation, "signature" | "columns" | "place"> {
  readonly isInput: boolean;
  readonly isOutput: boolean;
  /** From DES's `:- type`, which changes no conversion, and whose misfits are warnings. */
  readonly isLenient: boolean;
}

const known = new WeakMap<readonly Statement[], ReadonlyMap<string, DeclaredPredicate>>();

/** By name. A declaration in a comment wins over one of DES. */
export function relationsIn(
  statements: readonly Statement[],
  isDatalog: boolean,
): ReadonlyMap<string, DeclaredPredicate> {
  const cached = known.get(statements);
  if (cached) return cached;
  const relations = new Map<string, DeclaredPredicate>();
  for (const table of isDatalog ? typedTables(statements) : []) {
    relations.set(table.signature.name, {
      ...table,
      isInput: true,
      isOutput: false,
      isLenient: true,
    });
  }
  for (const { property, signature, columns, place } of statements.filter(isRelation)) {
    const earlier = relations.get(signature.name);
    const isInput = property === "input" || earlier?.isInput === true;
    const isOutput = property === "output" || earlier?.isOutput === true;
    relations.set(signature.name, {
      signature,
      columns,
      place,
      isInput,
      isOutput,
      isLenient: false,
    });
  }
  known.set(statements, relations);
  return relations;
}

/** What is yet to be evaluated fits wherever its value may. */
export function fits(cell: Cell, type: ColumnType): boolean {
  const isNumeric = type === "integer" || type === "number";
  if (type === "any") return true;
  if (typeof cell === "number") return isNumeric;
  switch (cell.kind) {
    case "variable":
    case "call":
      return true;
    case "string":
      return type === "string";
    case "float":
      return type === "number";
    case "function":
      if (type === "boolean") return isSymbol(cell) && ["true", "false"].includes(cell.name);
      return type === "symbol" && isSymbol(cell);
    default:
      return isNumeric;
  }
}

export function isSymbol(term: Term): term is FunctionTerm & { args: [] } {
  return term.kind === "function" && term.args.length === 0 && term.name !== "";
}

/** How every message about a misfit starts. */
export function columnText(predicate: string, { name, type }: Column): string {
  return `column ${name} of ${predicate} takes ${type === "integer" ? "an" : "a"} ${type}`;
}

export function columnNames({ columns }: Pick<DeclaredPredicate, "columns">): string {
  return columns.map(({ name }) => name).join(", ");
}
