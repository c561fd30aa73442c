/** The tables that `--facts` names. */
import { existsSync } from "node:fs";
import { withTable } from "@nonmono/data";
import type { Diagnostic, Program } from "@nonmono/syntax";
import { InvalidArgumentError } from "commander";

export interface TableFlag {
  readonly predicate?: string;
  readonly file: string;
}

/** A file may have `=` in its own name. */
export function addTable(text: string, tables: readonly TableFlag[] = []): TableFlag[] {
  const [, predicate, file = text] = (!existsSync(text) && /^([^=/\\]+)=(.*)$/s.exec(text)) || [];
  if (file === "") throw new InvalidArgumentError("Name a file, as in pay.csv or pay=march.csv.");
  if (file === "-" && !predicate)
    throw new InvalidArgumentError("Name the predicate, as in pay=-.");
  return [...tables, { predicate, file }];
}

export interface ReadTable extends TableFlag {
  readonly content: string;
}

export function withTables(
  program: Program,
  tables: readonly ReadTable[],
  goal?: string,
): { program: Program; remarks: Diagnostic[] } {
  const remarks: Diagnostic[] = [];
  const whole = tables.reduce((before, table) => {
    const { value, diagnostics } = withTable(before, table, { predicate: table.predicate, goal });
    remarks.push(...diagnostics);
    return value;
  }, program);
  return { program: whole, remarks };
}
