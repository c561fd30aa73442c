/** A caller's rows as tables of facts. A declared column says which term a value stands for. */
import { func, string } from "../build.js";
import { programError } from "../diagnostic.js";
import { type Cell, type FactTable, isData } from "../facts.js";
import type { Dialect } from "../source.js";
import { subterms } from "../terms.js";
import type { Column } from "../tree.js";
import { isConstantName, toTerm, type Value } from "../values.js";
import { columnNames, columnText, type DeclaredPredicate, fits } from "./relations.js";

/** What a column holds. Only a declared one takes a boolean. */
export type Field = Value | boolean;

/** A row of a declared predicate, by the names of its columns. */
export type Row = Readonly<Record<string, Field>>;

/** Rows by predicate, as arrays or, where the predicate is declared, as objects. */
export type Rows = Readonly<Record<string, Iterable<readonly Field[] | object>>>;

export function tabulate(
  key: string,
  rows: Rows[string],
  dialect: Dialect,
  relations: ReadonlyMap<string, DeclaredPredicate>,
): FactTable[] {
  const negated = dialect !== "prolog" && key.startsWith("-");
  const name = negated ? key.slice(1) : key;
  if (dialect === "asp" && !isConstantName(name)) {
    throw programError("bad-value", `${JSON.stringify(key)} cannot name a predicate`);
  }
  const relation = relations.get(name);
  const columns = relation?.isLenient ? undefined : relation?.columns;
  const byArity = new Map<number, { count: number; cells: Cell[] }>();
  let number = 0;
  for (const given of rows) {
    const row = fieldsOf(given, key, ++number, relation);
    const table = byArity.get(row.length) ?? { count: 0, cells: [] };
    byArity.set(row.length, table);
    table.count++;
    for (const [at, field] of row.entries()) {
      table.cells.push(
        columns
          ? declaredCell(field, columns[at], key, dialect, number)
          : cellOf(field, key, dialect),
      );
    }
  }
  return [...byArity].map(([arity, table]) => ({
    signature: { name, arity, negated },
    ...table,
    isGiven: true,
  }));
}

/** An object may have further keys, as a row of a query often does. */
function fieldsOf(
  row: object,
  key: string,
  number: number,
  relation: DeclaredPredicate | undefined,
): readonly Field[] {
  const isObject = typeof row === "object" && row !== null;
  if (Array.isArray(row)) {
    if (!relation || relation.isLenient || row.length === relation.columns.length) return row;
    const message = `row ${number} of ${key} has ${row.length} values, but its columns are ${columnNames(relation)}`;
    throw programError("misfit", message);
  }
  if (relation && isObject) return relation.columns.map(({ name }) => Reflect.get(row, name));
  const hint = isObject
    ? `to give objects, name the columns: %! input ${key}(name: string).`
    : `write a fact with one argument as a row of one: { ${key}: [["a"], ["b"]] }`;
  throw programError("bad-value", `a row of ${key} is not an array`, undefined, hint);
}

export function declaredCell(
  field: Field,
  column: Column,
  key: string,
  dialect: Dialect,
  number?: number,
): Cell {
  const cell = typedCell(field, column, key, dialect);
  if (cell !== undefined && fits(cell, column.type)) return cell;
  const shown = typeof field === "string" ? JSON.stringify(field) : String(field);
  const given = field === undefined ? "lacks it" : `has ${shown}`;
  const row = number ? `row ${number}` : "this row";
  throw programError("misfit", `${columnText(key, column)}, but ${row} ${given}`);
}

function typedCell(
  field: Field,
  { type }: Column,
  key: string,
  dialect: Dialect,
): Cell | undefined {
  if (field === undefined || field === null) return undefined;
  if (typeof field === "boolean") {
    return type === "boolean" || type === "any" ? func(`${field}`) : undefined;
  }
  if (typeof field === "string" && type === "string") return string(field);
  const isInexact = typeof field === "number" && !Number.isSafeInteger(field);
  if (isInexact && type !== "any" && (dialect === "asp" || Number.isNaN(field))) return undefined;
  return cellOf(field, key, dialect);
}

function cellOf(field: Field, key: string, dialect: Dialect): Cell {
  if (typeof field === "number" && Number.isSafeInteger(field)) return field;
  if (typeof field === "boolean") {
    const hint = "declare its column as boolean, or pass a string";
    throw programError("bad-value", `${field} is not a term`, undefined, hint);
  }
  const term = toTerm(field, dialect);
  if (typeof field === "object" && !subterms([term]).every(isData)) {
    throw programError("bad-value", `a row of ${key} holds a variable or an unevaluated term`);
  }
  return term;
}
