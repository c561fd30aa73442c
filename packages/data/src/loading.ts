/** What the reader of any format is asked for, and where it puts the rows. */
import { HeapWatch } from "@nonmono/base/internal";
import {
  type Column,
  type DeclaredPredicate,
  type Diagnostic,
  type Dialect,
  type Place,
  ProgramError,
  type Source,
} from "@nonmono/syntax";
import { type Cell, columnText, type FactTable, MOST_ERRORS } from "@nonmono/syntax/internal";

interface GrowingTable extends FactTable {
  count: number;
  readonly cells: Cell[];
  readonly origin: { readonly source: Source; readonly spans: number[] };
}

const MOST_QUOTED = 40;

export class Loading {
  readonly source: Source;
  /** That of the predicate, with the `-` of a negated one. */
  readonly name: string;
  readonly dialect: Dialect;
  readonly relation: DeclaredPredicate | undefined;
  readonly #diagnostics: Diagnostic[] = [];
  readonly #tables: GrowingTable[] = [];
  readonly #heap = new HeapWatch();
  #errors = 0;

  constructor(
    source: Source,
    name: string,
    dialect: Dialect,
    relation: DeclaredPredicate | undefined,
  ) {
    this.source = source;
    this.name = name;
    this.dialect = dialect;
    this.relation = relation;
  }

  /** Starts a row that stands between two offsets. The caller pushes its cells onto the result. */
  row(arity: number, start: number, end: number): Cell[] {
    const table = this.#tables[arity] ?? this.#open(arity);
    this.#heap.count();
    table.count++;
    table.origin.spans.push(start, end);
    return table.cells;
  }

  #open(arity: number): GrowingTable {
    const negated = this.dialect !== "prolog" && this.name.startsWith("-");
    const signature = { name: this.name.slice(negated ? 1 : 0), arity, negated };
    this.#tables[arity] = {
      signature,
      count: 0,
      cells: [],
      origin: { source: this.source, spans: [] },
    };
    return this.#tables[arity];
  }

  place(start: number, end: number): Place {
    return { source: this.source, start, end };
  }

  /** Reading goes on after an error, so that several show at once. */
  report(diagnostic: Diagnostic): void {
    this.#diagnostics.push(diagnostic);
    if (diagnostic.severity === "error" && ++this.#errors === MOST_ERRORS) this.finish();
  }

  fault(message: string, place: Place | undefined, hint?: string): void {
    this.report({ severity: "error", code: "bad-table", message, place, hint });
  }

  /** For a fault past which the rows mean nothing. */
  refuse(message: string, place: Place | undefined, hint?: string): never {
    throw new ProgramError([
      ...this.#diagnostics,
      { severity: "error", code: "bad-table", message, place, hint },
    ]);
  }

  misfit(column: Column, row: number, given: string, place: Place, hint?: string): void {
    const shown = given.length > MOST_QUOTED ? `${given.slice(0, MOST_QUOTED)}…` : given;
    const message = `${columnText(this.name, column)}, but row ${row} of ${this.source.file} has ${shown.replace(/\p{Cc}/gu, " ")}`;
    this.report({ severity: "error", code: "misfit", message, place, hint });
  }

  /** Throws the errors, if there are any. */
  finish(): { tables: FactTable[]; diagnostics: Diagnostic[] } {
    if (this.#errors > 0) throw new ProgramError(this.#diagnostics);
    return { tables: Object.values(this.#tables), diagnostics: this.#diagnostics };
  }
}

/** `First name`, `first_name` and `firstName` name the same column. */
export function columnKey(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_\u200b-]/g, "");
}

/** Where a column stands among some names. Its exact name wins over other spellings of it. */
export function positionsOf({ name }: Column, names: readonly string[]): number[] {
  const among = (spelling: (text: string) => string): number[] =>
    [...names.keys()].filter((at) => spelling(names[at]) === spelling(name));
  const exact = among((text) => text.trim());
  return exact.length > 0 ? exact : among(columnKey);
}
