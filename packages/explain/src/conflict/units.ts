/** What can be taken out of a program: each statement as the user wrote it, and each fact. */

import { append } from "@nonmono/base/internal";
import type { Program, Statement } from "@nonmono/syntax";
import { type FactTable, factAt, packedOf } from "@nonmono/syntax/internal";
import type { ClashingStatement } from "../explanation.js";
import { isAuxiliary, keyOf } from "../statements.js";

export type Role = ClashingStatement["role"];

export function roleOf(statement: Statement): Role {
  if (statement.kind !== "rule") return "constraint";
  const { head, body } = statement;
  if (head.kind === "atom" && head.theory) return "constraint";
  if (head.kind === "atom") return body.length === 0 ? "fact" : "rule";
  return head.kind === "disjunction" && head.elements.length === 0 ? "constraint" : "rule";
}

/** Units are numbered: the written statements first, and then the rows of the tables. */
export class Units {
  readonly written: readonly (readonly Statement[])[];
  readonly tables: readonly { readonly table: FactTable; readonly first: number }[];
  /** What shapes the models, and is never taken out. */
  readonly background: readonly Statement[];
  readonly count: number;

  constructor(program: Program) {
    const { statements, tables } = packedOf(program);
    const byKey = new Map<string | Statement, Statement[]>();
    for (const each of statements) {
      if ((each.kind === "rule" && !isAuxiliary(each)) || each.kind === "edge")
        append(byKey, keyOf(each), each);
    }
    this.written = [...byKey.values()];
    this.background = statements.filter(
      (each) => isAuxiliary(each) || each.kind === "external" || each.kind === "theory",
    );

    let count = this.written.length;
    this.tables = tables.map((table) => {
      count += table.count;
      return { table, first: count - table.count };
    });
    this.count = count;
  }

  statementsOf(unit: number): readonly Statement[] {
    if (unit < this.written.length) return this.written[unit];
    let [low, high] = [0, this.tables.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.tables[middle].first <= unit) low = middle;
      else high = middle - 1;
    }
    const { table, first } = this.tables[low];
    return [factAt(table, unit - first)];
  }
}
