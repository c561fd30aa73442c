import { type Dialect, printTerm, programError, type Term } from "@nonmono/syntax";
import { isGround, isSymbol } from "@nonmono/syntax/internal";
import { guarded } from "./formulas.js";

/** The options of `writeCsv`. */
export interface CsvOptions {
  /** For numbers and compound terms. By default asp. */
  readonly dialect?: Dialect;
}

/**
 * A header and rows of ground terms, as RFC 4180 has them. No cell is a formula to a spreadsheet.
 * Text beyond ASCII brings a byte-order mark, without which Excel does not read UTF-8.
 */
export function writeCsv(
  header: readonly string[],
  rows: Iterable<readonly Term[]>,
  { dialect = "asp" }: CsvOptions = {},
): string {
  const lines = [header.map(textCell).join(",")];
  for (const row of rows) lines.push(row.map((term) => cellOf(term, dialect)).join(","));
  const text = `${lines.join("\r\n")}\r\n`;
  return /[\u0080-\uffff]/.test(text) ? `\ufeff${text}` : text;
}

function cellOf(term: Term, dialect: Dialect): string {
  if (term.kind === "integer" || term.kind === "float") return printTerm(term, dialect);
  if (term.kind === "string") return textCell(term.value);
  if (!isGround(term)) {
    const message = `a table cannot hold ${printTerm(term, dialect)}, which has a variable`;
    throw programError("bad-value", message, undefined, "give it a value in the goal");
  }
  return textCell(isSymbol(term) ? term.name : printTerm(term, dialect));
}

/** Any separator gets quotes, since a spreadsheet may split at another than the comma. */
function textCell(text: string): string {
  const safe = guarded(text);
  return /^$|^\s|\s$|[",;|\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
