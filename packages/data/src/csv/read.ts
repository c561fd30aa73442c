/** CSV and its kin, as spreadsheets save them. */
import type { Column } from "@nonmono/syntax";
import type { Loading } from "../loading.js";
import { Cells, untypedCell } from "./cells.js";
import { readIntegerRows } from "./integers.js";
import { type Layout, layoutOf } from "./layout.js";
import { type DecimalMark, marksOf } from "./numbers.js";
import { type CsvRecord, type Cut, eachRecord, spanOf, widthOf } from "./records.js";

export function readCsv(loading: Loading): void {
  const layout = layoutOf(loading);
  const columns = loading.relation?.columns;
  if (columns && layout.positions) readDeclared(loading, layout, columns, layout.positions);
  else readUndeclared(loading, layout);
}

function eachRow(
  loading: Loading,
  { header }: Layout,
  from: Cut,
  visit: (record: CsvRecord) => void,
): void {
  eachRecord(loading.source.text, from, (record) => {
    if (record.hasBadQuotes) {
      const hint = 'put the whole cell in quotes, and write each " inside it twice';
      loading.refuse(
        `the quotes in row ${record.row} do not close a cell`,
        loading.place(record.start, record.end),
        hint,
      );
    }
    // Tables that were joined have the header again.
    if (!header?.fields.every((name, at) => name === record.fields[at])) visit(record);
    return true;
  });
}

function readDeclared(
  loading: Loading,
  layout: Layout,
  columns: readonly Column[],
  positions: readonly number[],
): void {
  const { source, dialect, relation } = loading;
  const { separator, width } = layout;
  const numeric = positions.filter((_, at) => ["integer", "number"].includes(columns[at].type));
  let mark: [DecimalMark | undefined] | undefined;
  const decimalMark = (): DecimalMark | undefined => {
    mark ??= [decimalMarkOf(source.text, layout, numeric)];
    return mark[0];
  };
  const readers = columns.map(({ type }) => new Cells(type, dialect, decimalMark));

  const rest =
    numeric.length === columns.length ? readIntegerRows(loading, layout, positions, width) : layout;
  eachRow(loading, layout, rest, (record) => {
    const { fields, start, end, row } = record;
    if (fields.length > width && widthOf(record) > width) {
      const message = `row ${row} of ${source.file} has ${widthOf(record)} cells, but the table has ${width} columns`;
      const hint = layout.header
        ? `put a cell with ${JSON.stringify(separator)} in quotes`
        : "name the columns in a header";
      loading.fault(message, loading.place(start, end), hint);
      return;
    }
    const cells = loading.row(columns.length, start, end);
    for (let at = 0; at < columns.length; at++) {
      const field = fields[positions[at]];
      const cell = field === undefined ? undefined : readers[at].of(field);
      if (cell !== undefined) cells.push(cell);
      else if (field !== undefined && relation?.isLenient) cells.push(untypedCell(field, dialect));
      else {
        const given = field === undefined ? "too few cells" : field || "an empty cell";
        const place = loading.place(...spanOf(source.text, record, separator, positions[at]));
        loading.misfit(columns[at], row, given, place, field && readers[at].hintFor(field));
      }
    }
  });
}

/** What the table's other numbers show. Where commas divide the cells and none has one, it is the point. */
function decimalMarkOf(
  text: string,
  layout: Layout,
  positions: readonly number[],
): DecimalMark | undefined {
  const shown = new Set<DecimalMark>();
  let hasComma = false;
  eachRecord(text, layout, ({ fields }) => {
    for (const field of positions.map((position) => fields[position] ?? "")) {
      const marks = marksOf(field);
      if (marks.length === 1) shown.add(marks[0]);
      hasComma ||= field.includes(",");
    }
    return shown.size < 2;
  });
  if (shown.size === 0 && layout.separator === "," && !hasComma) return ".";
  return shown.size === 1 ? [...shown][0] : undefined;
}

/** An empty cell at the end of a row makes no column, unless the first row has one there. */
function readUndeclared(loading: Loading, layout: Layout): void {
  const reader = new Cells("any", loading.dialect, () => undefined);
  let first = layout.header;
  if (!first) {
    eachRecord(loading.source.text, layout, (record) => {
      first = record;
      return false;
    });
  }
  const width = first ? Math.max(1, widthOf(first)) : 1;
  const rest = readIntegerRows(loading, layout, [...Array(width).keys()], width);
  eachRow(loading, layout, rest, (record) => {
    const { fields, start, end } = record;
    const arity = fields.length <= width ? fields.length : Math.max(width, widthOf(record));
    const cells = loading.row(arity, start, end);
    for (let at = 0; at < arity; at++)
      cells.push(reader.of(fields[at]) ?? untypedCell(fields[at], loading.dialect));
  });
}
