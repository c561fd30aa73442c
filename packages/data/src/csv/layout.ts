/** Finds a table's separator, its header and its columns, from its first records. */
import type { Column, Place } from "@nonmono/syntax";
import { type Loading, positionsOf } from "../loading.js";
import { Cells } from "./cells.js";
import { marksOf } from "./numbers.js";
import { type CsvRecord, type Cut, eachRecord, widthOf } from "./records.js";

export interface Layout extends Cut {
  readonly header?: CsvRecord;
  /** The field of each declared column. */
  readonly positions?: readonly number[];
  /** The most fields that a row of a declared predicate may fill. */
  readonly width: number;
}

interface Sample {
  readonly cut: Cut;
  readonly records: readonly CsvRecord[];
}

/** Of two that cut a table equally well, the rarer in text comes first. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_SIZE = 100;

export function layoutOf(loading: Loading): Layout {
  const samples = samplesOf(loading);
  const columns = loading.relation?.columns;
  if (!columns) return undeclaredLayout(loading, evenest(samples));

  const isHeader = ({ fields }: CsvRecord): boolean =>
    columns.every((column) => positionsOf(column, fields).length > 0);
  const headed = samples.flatMap(({ cut, records }) => {
    const header = records.find(isHeader);
    return header ? [{ cut, records, header }] : [];
  });
  // A header of one column has no separator, so then nothing divides a row.
  const isWhole = ({ records }: Sample): boolean =>
    records.every(({ fields }) => fields.length === 1);
  const best =
    headed.find(({ header }) => header.fields.length > 1) ?? headed.find(isWhole) ?? headed.at(0);
  if (best) return headedLayout(loading, columns, best, best.header);
  return positionalLayout(loading, columns, evenest(samples));
}

function samplesOf({ source: { text } }: Loading): Sample[] {
  // Excel reads and writes this line.
  const [line, named] = /^"?sep=(.)"?(?:\r\n?|\n)/.exec(text) ?? [""];
  return (named ? [named] : SEPARATORS).map((separator) => {
    const cut = { separator, start: line.length, row: 1 };
    const records: CsvRecord[] = [];
    eachRecord(text, cut, (record) => records.push(record) < SAMPLE_SIZE);
    return { cut, records };
  });
}

/** The sample in which most records have one width of two or more. */
function evenest(samples: readonly Sample[]): Sample {
  const scoreOf = ({ records }: Sample): number => {
    const cut = records.filter(({ fields, hasBadQuotes }) => fields.length > 1 && !hasBadQuotes);
    const counts = cut.map(
      ({ fields }) => cut.filter((each) => each.fields.length === fields.length).length,
    );
    return Math.max(0, ...counts);
  };
  const scores = samples.map(scoreOf);
  const best = Math.max(...scores);
  return samples[best > 0 ? scores.indexOf(best) : samples.length - 1];
}

function below(cut: Cut, header: CsvRecord): Cut {
  return { separator: cut.separator, start: header.end, row: header.row };
}

function headedLayout(
  loading: Loading,
  columns: readonly Column[],
  { cut, records }: Sample,
  header: CsvRecord,
): Layout {
  const positions = columns.map((column) => {
    const [position, other] = positionsOf(column, header.fields);
    if (other === undefined) return position;
    return loading.refuse(
      `the header names the column ${column.name} twice`,
      placeOf(loading, header),
    );
  });
  const fitsAsRow = ({ fields }: CsvRecord): boolean =>
    positions.every(
      (position, at) => fields[position] && fitsColumn(loading, fields[position], columns[at]),
    );
  const lost = records.slice(0, records.indexOf(header)).find(fitsAsRow);
  if (lost) {
    const message = `row ${lost.row} stands above the header, so it is left out`;
    loading.report({
      severity: "warning",
      code: "above-header",
      message,
      place: placeOf(loading, lost),
    });
  }
  return { ...below(cut, header), header, positions, width: header.fields.length };
}

/** No row names all the columns. So there is no header, or a wrong one. */
function positionalLayout(
  loading: Loading,
  columns: readonly Column[],
  { cut, records }: Sample,
): Layout {
  const layout = { ...cut, positions: [...columns.keys()], width: columns.length };
  const [first, ...rest] = records;
  if (!first) return layout;
  const names = columns.map(({ name }) => name).join(cut.separator);
  const isRow = ({ fields }: CsvRecord): boolean =>
    columns.every((column, at) => fitsColumn(loading, fields[at], column));
  const lacking = ({ fields }: CsvRecord): Column[] =>
    columns.filter((column) => positionsOf(column, fields).length === 0);

  const partial = records.find(
    (each) => lacking(each).length < columns.length && (each === first || !isRow(each)),
  );
  if (!partial && widthOf(first) === columns.length && hasVariables(first, rest)) {
    const message = `row ${first.row} is taken for a header of variables, over ${names}`;
    loading.report({ severity: "note", code: "header", message, place: placeOf(loading, first) });
    return { ...layout, ...below(cut, first), header: first };
  }
  const header = partial ?? (standsOut(first, rest, columns) ? first : undefined);
  if (header) {
    const message = `the header of ${loading.source.file} has no column ${lacking(header)
      .map(({ name }) => name)
      .join(", ")}`;
    loading.refuse(message, placeOf(loading, header), `${loading.name} is declared with ${names}`);
  }

  const isText = columns.every(
    ({ type }) => type === "string" || type === "symbol" || type === "any",
  );
  if (isText && isRow(first) && !looksLikeData(first, rest)) {
    const message = `row ${first.row} of ${loading.source.file} may be a fact, or a header of other names`;
    loading.refuse(message, placeOf(loading, first), `start the table with the header ${names}`);
  }
  return layout;
}

/** With no names to look for, only what the rows hold can tell a header from a fact. */
function undeclaredLayout(loading: Loading, { cut, records }: Sample): Layout {
  const layout = { ...cut, width: Infinity };
  if (records.length === 0) return layout;
  const widest = Math.max(...records.map(widthOf));
  const titles = widest > 1 ? records.findIndex((each) => widthOf(each) > 1) : 0;
  const [first, ...rest] = records.slice(titles);
  if (hasVariables(first, rest) || standsOut(first, rest))
    return { ...layout, ...below(cut, first), header: first };
  if (looksLikeData(first, rest)) return layout;
  return loading.refuse(
    `row ${first.row} of ${loading.source.file} may be a header or a fact`,
    placeOf(loading, first),
    `declare the columns, as in %! input ${loading.name}(name: string, amount: integer).`,
  );
}

/** As `query --csv` writes them for a goal such as `p(X,Y)`. */
function hasVariables(first: CsvRecord, rest: readonly CsvRecord[]): boolean {
  const isVariable = (field: string): boolean => /^[A-Z]\d?$/.test(field);
  return first.fields.every(isVariable) && !rest.some(({ fields }) => fields.every(isVariable));
}

/** Whether a record is words above a column of numbers, or capitals above a column with none. */
function standsOut(
  first: CsvRecord,
  rest: readonly CsvRecord[],
  columns?: readonly Column[],
): boolean {
  const names = first.fields.slice(0, widthOf(first));
  if (names.some(isNumber)) return false;
  const isCapital = (field: string): boolean => /^\p{Lu}/u.test(field);
  const hasColumn = (test: (field: string, at: number) => boolean): boolean =>
    rest.length > 0 &&
    names.some((name, at) => name !== "" && rest.every(({ fields }) => test(fields[at] ?? "", at)));
  const isText = (at: number): boolean => columns?.[at]?.type === "string";
  return (
    hasColumn((field, at) => isNumber(field) && !isText(at)) ||
    (names.every(isCapital) && hasColumn((field) => /^\p{Ll}/u.test(field)))
  );
}

/** A header has no number, its names are not among the values, and it has no codes like those below it. */
function looksLikeData(first: CsvRecord, rest: readonly CsvRecord[]): boolean {
  const values = new Set(rest.flatMap(({ fields }) => fields));
  const shapeOf = (field: string = ""): string =>
    field.replace(/\p{L}+/gu, "a").replace(/\d+/g, "0");
  const isCode = (field: string, at: number): boolean =>
    /[\d@]/.test(field) && rest.some(({ fields }) => shapeOf(fields[at]) === shapeOf(field));
  return first.fields.some(
    (field, at) => isNumber(field) || isCode(field, at) || (field !== "" && values.has(field)),
  );
}

function isNumber(field: string): boolean {
  return marksOf(field).length > 0;
}

function fitsColumn({ dialect }: Loading, field: string | undefined, { type }: Column): boolean {
  return field !== undefined && new Cells(type, dialect, () => ".").of(field) !== undefined;
}

function placeOf(loading: Loading, { start, end }: CsvRecord): Place {
  return loading.place(start, end);
}
