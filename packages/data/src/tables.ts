/** From a file to the facts of a predicate. */
import type { Query } from "@nonmono/core";
import { goalsOf, unevenRows, unreadTables } from "@nonmono/core/internal";
import {
  type Diagnostic,
  type NameIn,
  type Program,
  programError,
  type Row,
  type RowIn,
  relationsOf,
  type Schema,
  type Source,
  type TypedProgram,
} from "@nonmono/syntax";
import {
  badArgument,
  type FactTable,
  factAt,
  isConstantName,
  placeOfFact,
  relationNamed,
  rowOf,
  signatureText,
  withTables,
} from "@nonmono/syntax/internal";
import { readCsv } from "./csv/read.js";
import { decode } from "./decode.js";
import { readJson, readNdjson } from "./json.js";
import { Loading } from "./loading.js";

/** A table in CSV, TSV, JSON or NDJSON. The name's ending tells which, or else the content does. */
export interface TableFile {
  readonly file: string;
  /** Bytes may be UTF-8, UTF-16 or Windows-1252. */
  readonly content: string | Uint8Array;
}

/** The options of `withTable`. */
export interface TableOptions {
  /** By default the name of the file, without its folder and its ending. */
  readonly predicate?: string;
  /** A goal that is to be asked, which may be all that reads the table. */
  readonly goal?: Query;
}

/** What was read, and the warnings and notes about the table. */
export interface Loaded<Value> {
  readonly value: Value;
  readonly diagnostics: readonly Diagnostic[];
}

/** The program and the rows of a table. Throws a `ProgramError` at a misfit, and where nothing names the predicate. */
export function withTable<Given extends Program>(
  program: Given,
  table: TableFile,
  options?: TableOptions,
): Loaded<Given>;
export function withTable(
  program: Program,
  table: TableFile,
  options: TableOptions = {},
): Loaded<Program> {
  const source = sourceOf(table);
  const name = options.predicate ?? predicateFor(source.file, program);
  const goals = options.goal === undefined ? [] : goalsOf(options.goal, program);

  // A misspelt name is the cause of whatever else would go wrong, so it is looked at first.
  const [unnamed] = unreadTables(program, goals, [
    { name: name.replace(/^-/, ""), negated: name.startsWith("-") },
  ]);
  if (unnamed) {
    const hint = unnamed.meant
      ? `did you mean ${unnamed.meant.name}?`
      : `declare it, as in %! input ${name}(name: string).`;
    throw programError(
      "unread-facts",
      `no rule, goal or declaration names ${name}, the predicate of ${source.file}`,
      undefined,
      hint,
    );
  }
  const { tables, diagnostics } = load(program, source, name);
  const unread = unreadTables(
    program,
    goals,
    tables.map(({ signature }) => signature),
  );
  if (tables.length > 0 && unread.length === tables.length) {
    const [{ meant }] = unread;
    const message = `${source.file} has rows of ${signatureText(tables[0].signature)}, but the program reads ${meant && signatureText(meant)}`;
    throw programError(
      "unread-facts",
      message,
      placeOfFact(tables[0], 0),
      "declare the columns with %! input, and further ones are left out",
    );
  }
  return { value: withTables(program, tables), diagnostics: [...diagnostics, ...uneven(tables)] };
}

/** The rows of a table as objects, such as a live database takes. The predicate must be declared. */
export function readRows<
  Declared extends Schema = Schema,
  Name extends NameIn<Declared> = NameIn<Declared>,
>(
  program: TypedProgram<Declared> | Program,
  predicate: Name,
  table: TableFile,
): Loaded<RowIn<Declared, Name>[]>;
export function readRows(program: Program, predicate: string, table: TableFile): Loaded<Row[]> {
  const relation = relationNamed(program, predicate);
  const { tables, diagnostics } = load(program, sourceOf(table), predicate);
  const rows = tables.flatMap((each) =>
    Array.from({ length: each.count }, (_, row) => {
      const { head } = factAt(each, row);
      return rowOf(relation, head.kind === "atom" ? head.args : [], program);
    }),
  );
  return { value: rows, diagnostics };
}

function sourceOf(table: TableFile): Source {
  const { file, content } = table ?? {};
  if (typeof file !== "string" || !(typeof content === "string" || content instanceof Uint8Array)) {
    throw badArgument("the table", "{ file, content }", table);
  }
  const text = (typeof content === "string" ? content : decode(content)).replace(/^\ufeff+/, "");
  if (!text.includes("\0")) return { file, text };
  const hint = "save a workbook as CSV, and unpack an archive";
  throw programError("unreadable-file", `cannot read ${file}: it is not text`, undefined, hint);
}

/** `Pay.csv` is `pay`, where that is declared or the dialect has no such name. */
function predicateFor(file: string, program: Program): string {
  const name = file
    .replace(/^.*[\\/]/, "")
    .replace(/\.[^.]*$/, "")
    .normalize();
  const declared = [...relationsOf(program).keys()];
  if (declared.includes(name) || isConstantName(name)) return name;
  return declared.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name.toLowerCase();
}

function load(program: Program, source: Source, name: string): ReturnType<Loading["finish"]> {
  const relation = relationsOf(program).get(name.replace(/^-/, ""));
  const loading = new Loading(source, name, program.dialect, relation);
  const ending = /\.(\w+)$/.exec(source.file)?.[1].toLowerCase() ?? "";
  const looksLikeJson = !["csv", "tsv"].includes(ending) && /^\s*[[{]/.test(source.text);
  const hasLines = ["ndjson", "jsonl"].includes(ending) && !/^\s*\[\s*\{/.test(source.text);
  if (!/\S/.test(source.text)) {
    const message = `${source.file} is empty, so it gives ${name} no rows`;
    loading.report({ severity: "note", code: "empty-table", message });
  } else if (hasLines) readNdjson(loading);
  else if (ending === "json" || looksLikeJson) readJson(loading);
  else readCsv(loading);
  return loading.finish();
}

/** It points at a row of the rarer length. */
function uneven(tables: readonly FactTable[]): Diagnostic[] {
  const [rarest] = tables.toSorted((a, b) => a.count - b.count);
  return unevenRows(tables.map((table) => ({ ...table, isGiven: true })))
    .slice(0, 1)
    .map((warning) => ({ ...warning, place: placeOfFact(rarest, 0) }));
}
