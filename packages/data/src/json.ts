/** JSON with an array of rows, and NDJSON with a row on each line. */
import { build, type Column, type Field, ProgramError, type Value } from "@nonmono/syntax";
import { type Cell, columnNames, declaredCell } from "@nonmono/syntax/internal";
import { type Loading, positionsOf } from "./loading.js";

type Span = readonly [start: number, end: number];

const [SPACE, QUOTE, COMMA, BACKSLASH] = [32, 34, 44, 92];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

const ANY: Column = { name: "", type: "any" };

export function readJson(loading: Loading): void {
  const { text } = loading.source;
  const lines = /^\s*(.*)[\r\n]\s*\S/.exec(text);
  if (lines && isJson(lines[1])) return void readNdjson(loading);

  const value = parsed(loading, 0, text.length);
  const key = Array.isArray(value) ? undefined : keyOfRows(loading, value);
  const rows: unknown = key === undefined ? value : Reflect.get(Object(value), key);
  if (!Array.isArray(rows)) return void new RowReader(loading).add(value, [0, text.length]);
  const reader = new RowReader(loading);
  const spans = elementSpans(text, key === undefined ? text.indexOf("[") : arrayAt(text, key));
  for (const row of rows) reader.add(row, spans.next().value ?? [0, 0]);
}

export function readNdjson(loading: Loading): void {
  const reader = new RowReader(loading);
  for (const { 0: line, index } of loading.source.text.matchAll(/\S[^\r\n]*/g)) {
    reader.add(parsed(loading, index, index + line.length), [index, index + line.length]);
  }
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function parsed(loading: Loading, start: number, end: number): unknown {
  try {
    return JSON.parse(loading.source.text.slice(start, end));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // Each engine words it in its own way, and not all say where.
    const offset = /position (\d+)/.exec(error.message)?.[1];
    const at = start + Number(offset ?? 0);
    const place = offset || start > 0 ? loading.place(at, at + 1) : undefined;
    const cause = error.message.replace(/( in JSON)? at position.*/, "").replace(/\s+/g, " ");
    return loading.refuse(`${loading.source.file} is not JSON: ${cause}`, place);
  }
}

/** An object may wrap the rows, as the answer of a service does. One with the columns is a row itself. */
function keyOfRows({ name, relation }: Loading, value: unknown): string | undefined {
  const keys = Object.keys(Object(value));
  if (relation?.columns.every((column) => positionsOf(column, keys).length > 0)) return undefined;
  const arrays = keys.filter((key) => Array.isArray(Reflect.get(Object(value), key)));
  if (arrays.includes(name)) return name;
  return arrays.length === 1 ? arrays[0] : undefined;
}

function arrayAt(text: string, key: string): number {
  const name = JSON.stringify(key);
  const opening = /\s*:\s*\[/y;
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    opening.lastIndex = at + name.length;
    if (opening.test(text)) return opening.lastIndex - 1;
  }
  return text.indexOf("[");
}

/** Where the elements of the array at an offset stand, in a text that is known to be JSON. */
function* elementSpans(text: string, opening: number): Generator<Span, undefined> {
  let [depth, start] = [0, -1];
  for (let at = opening + 1; depth >= 0 && at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (start < 0 && code > SPACE) start = at;
    if (code === QUOTE) {
      while (text.charCodeAt(++at) !== QUOTE) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) depth++;
    else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) depth--;
    if (depth < 0 || (depth === 0 && code === COMMA)) {
      yield [start, at];
      start = -1;
    }
  }
}

class RowReader {
  readonly #loading: Loading;
  #row = 0;

  constructor(loading: Loading) {
    this.#loading = loading;
  }

  add(row: unknown, [start, end]: Span): void {
    const loading = this.#loading;
    const columns = loading.relation?.columns;
    const number = ++this.#row;
    const values = this.#valuesOf(row, start, end);
    if (columns && values.length !== columns.length) {
      const message = `row ${number} of ${loading.source.file} has ${values.length} values, but the columns are ${columnNames({ columns })}`;
      loading.fault(message, loading.place(start, end));
      return;
    }
    const cells = loading.row(values.length, start, end);
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      const column = columns?.[at] ?? ANY;
      const cell =
        this.#cellOf(value, column) ??
        (loading.relation?.isLenient ? this.#cellOf(value, ANY) : undefined);
      if (cell !== undefined) cells.push(cell);
      else this.#refuse(value, column, at, start, end);
    }
  }

  #refuse(value: unknown, column: Column, at: number, start: number, end: number): void {
    const loading = this.#loading;
    const given = value === undefined ? "no such key" : shown(value);
    const hint = isRounded(value)
      ? "write so large an integer as a string, in a column of integers"
      : undefined;
    const place = loading.place(start, end);
    if (column.type !== "any") loading.misfit(column, this.#row, given, place, hint);
    else
      loading.fault(
        `column ${column.name || at + 1} in row ${this.#row} of ${loading.source.file} has ${given}, which is no term`,
        place,
        hint,
      );
  }

  #valuesOf(row: unknown, start: number, end: number): readonly unknown[] {
    const loading: Loading = this.#loading;
    if (Array.isArray(row)) return row;
    if (typeof row !== "object" || row === null) return [row];
    if (!loading.relation) {
      const hint = `declare them, as in %! input ${loading.name}(${Object.keys(row)
        .map((key) => `${key}: any`)
        .join(", ")}).`;
      loading.refuse(
        `the keys of an object do not say in which order the columns of ${loading.name} stand`,
        loading.place(start, end),
        hint,
      );
    }
    return loading.relation.columns.map((column) => {
      if (Object.hasOwn(row, column.name)) return Reflect.get(row, column.name);
      const [position, other] = positionsOf(column, Object.keys(row));
      if (other !== undefined)
        loading.refuse(`two keys name the column ${column.name}`, loading.place(start, end));
      return Object.values(row)[position];
    });
  }

  #cellOf(value: unknown, column: Column): Cell | undefined {
    if (column.type === "string" && typeof value === "string") return build.string(value);
    // Databases write large integers and decimals as strings, to keep them exact.
    if (column.type === "integer" && typeof value === "string" && /^-?\d+$/.test(value)) {
      return build.integer(BigInt(value));
    }
    if (column.type === "number" && typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value)) {
      return this.#cellOf(Number(value), column);
    }
    if (!isField(value) || (isRounded(value) && column.type !== "number")) return undefined;
    try {
      return declaredCell(value, column, this.#loading.name, this.#loading.dialect);
    } catch (error) {
      if (error instanceof ProgramError) return undefined;
      throw error;
    }
  }
}

function shown(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return Array.isArray(value) ? "an array" : "an object";
}

function isRounded(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

function isField(value: unknown): value is Field {
  return typeof value === "object" ? isValue(value) : value !== undefined;
}

/** An object in a file must not pass for a node of the tree. */
function isValue(root: unknown): root is Value {
  const pending = [root];
  for (const value of pending) {
    if (Array.isArray(value)) for (const each of value) pending.push(each);
    else if (typeof value !== "string" && typeof value !== "number") return false;
  }
  return true;
}
