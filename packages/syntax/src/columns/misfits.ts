/** Holds the facts of a text against its declarations. */
import { readAtoms } from "../analysis/occurrences.js";
import type { Diagnostic } from "../diagnostic.js";
import { grammarOf } from "../dialects.js";
import { type Cell, placeOfFact } from "../facts.js";
import { MOST_ERRORS } from "../limits.js";
import { type Packed, type Program, packedOf, relationsOf } from "../program.js";
import type { Place } from "../source.js";
import { isRelation } from "./comments.js";
import { columnNames, columnText, type DeclaredPredicate, fits } from "./relations.js";

/** The declarations that contradict a later one, or else the facts that do not fit theirs. */
export function declarationErrors(program: Program): Diagnostic[] {
  const declarations = packedOf(program).statements.filter(isRelation);
  if (declarations.length === 0) return [];
  const relations = relationsOf(program);
  const clashes = declarations.flatMap(({ signature: { name }, columns, place }): Diagnostic[] => {
    if (JSON.stringify(columns) === JSON.stringify(relations.get(name)?.columns)) return [];
    const message = `${name} is declared again, with other columns`;
    return [{ severity: "error", code: "bad-declaration", message, place }];
  });
  return clashes.length > 0 ? clashes : misfits(program, packedOf(program), "error");
}

/**
 * The errors among some facts for a program, or the warnings, which come of DES's types. A fact with
 * other columns belongs to another predicate, but only if a rule reads that.
 */
export function misfits(
  program: Program,
  facts: Packed,
  severity: "error" | "warning",
): Diagnostic[] {
  const { statements } = packedOf(program);
  const relations = relationsOf(program);
  const relationOf = (name: string): DeclaredPredicate | undefined => {
    const relation = relations.get(name);
    return relation?.isLenient === (severity === "warning") ? relation : undefined;
  };
  const found: Diagnostic[] = [];
  const constants = statements.flatMap((each) => (each.kind === "constant" ? each.name : []));
  let read: Set<string> | undefined;

  const check = (relation: DeclaredPredicate, cells: readonly Cell[], place?: Place): void => {
    const {
      signature: { name },
      columns,
    } = relation;
    const report = (message: string, hint?: string): unknown =>
      found.push({ severity, code: "misfit", message, place, hint });
    if (cells.length !== columns.length) {
      read ??= new Set(
        statements.flatMap(readAtoms).map(({ atom }) => `${atom.name}/${atom.args.length}`),
      );
      if (read.has(`${name}/${cells.length}`)) return;
      report(
        `this fact has ${cells.length} values, but the columns of ${name} are ${columnNames(relation)}`,
      );
      return;
    }
    for (const [at, cell] of cells.entries()) {
      if (fits(cell, columns[at].type)) continue;
      const text =
        typeof cell === "number" ? `${cell}` : grammarOf(program.dialect).writeTerm(cell);
      if (constants.includes(text)) continue;
      const hint = columns[at].type === "string" ? "put it in double quotes" : undefined;
      report(`${columnText(name, columns[at])}, but this fact has ${text}`, hint);
    }
  };

  for (const table of facts.tables) {
    const {
      signature: { name, arity },
      count,
      cells,
    } = table;
    const relation = relationOf(name);
    for (let row = 0; relation && row < count && found.length < MOST_ERRORS; row++) {
      check(relation, cells.slice(row * arity, (row + 1) * arity), placeOfFact(table, row));
    }
  }
  for (const each of facts.statements) {
    if (each.kind !== "rule" || each.head.kind !== "atom" || each.body.length > 0) continue;
    const relation = relationOf(each.head.name);
    if (relation && found.length < MOST_ERRORS) check(relation, each.head.args, each.place);
  }
  return found;
}
