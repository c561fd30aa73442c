/** Reads `%! input` and `%! output`. A long declaration goes on in the comments below it. */
import { type Diagnostic, ProgramError, programError } from "../diagnostic.js";
import type { Place, Source } from "../source.js";
import type { Column, ColumnType, Relation, Statement } from "../tree.js";

const TYPES: readonly ColumnType[] = ["string", "symbol", "integer", "number", "boolean", "any"];

const GAP = /(?:[ \t]|[\r\n]\s*%!?)*/y;
const REST = /[ \t]*\.?[ \t]*(?=[%\r\n]|$)/y;

/** The comments that start with `%!`, as a lexer passes them. */
export class MarkedComments {
  readonly #source: Source;
  #pending: number[] = [];
  #last = -1;

  constructor(source: Source) {
    this.#source = source;
  }

  /** A lexer that goes back passes a comment twice. */
  note(start: number): void {
    if (start <= this.#last) return;
    this.#last = start;
    this.#pending.push(start);
  }

  /** Hands over the declarations among those noted since the last call. */
  drain(statements: { push(relation: Relation): unknown }, errors: Diagnostic[]): void {
    if (this.#pending.length === 0) return;
    for (const start of this.#pending.splice(0)) {
      try {
        const relation = relationAt(this.#source, start);
        if (relation) statements.push(relation);
      } catch (error) {
        if (!(error instanceof ProgramError)) throw error;
        errors.push(...error.diagnostics);
      }
    }
  }
}

function relationAt(source: Source, start: number): Relation | undefined {
  // A pattern with Unicode classes takes time to make, which only a text with declarations should pay.
  const OPENING = /%![ \t]*(input|output)[ \t]+(_*[\p{Ll}\p{Lo}][\p{L}\p{M}\p{N}_']*)\(/uy;
  const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
  let end = start;
  const take = (pattern: RegExp): string[] | undefined => {
    pattern.lastIndex = end;
    const found = pattern.exec(source.text) ?? undefined;
    if (found) end = pattern.lastIndex;
    return found;
  };
  const next = (pattern: RegExp): string | undefined => take(GAP) && take(pattern)?.[0].normalize();
  const from = (offset: number): Place => ({ source, start: offset, end });
  const expected = (what: string): never => {
    throw programError("bad-declaration", `expected ${what}`, from(end));
  };

  const [, property, name] = take(OPENING) ?? [];
  if (property !== "input" && property !== "output") return undefined;
  const columns: Column[] = [];
  while (!next(/\)/y)) {
    if (columns.length > 0 && !next(/,/y)) expected("',' or ')'");
    const column = next(WORD) ?? expected("the name of a column");
    if (columns.some((each) => each.name === column)) {
      const message = `there are two columns named ${column}`;
      throw programError("bad-declaration", message, from(end - column.length));
    }
    if (!next(/:/y)) expected("':' and a type");
    take(GAP);
    const typeStart = end;
    const word = next(WORD);
    const type = TYPES.find((each) => each === word);
    if (!type)
      throw programError(
        "bad-declaration",
        `a type is one of ${TYPES.join(", ")}`,
        from(typeStart),
      );
    columns.push({ name: column, type });
  }
  if (!take(REST)) expected("nothing after the declaration");

  const signature = { name: name.normalize(), arity: columns.length, negated: false };
  return { kind: "declaration", property, signature, columns, place: from(start) };
}

export function writeRelation({ property, signature, columns }: Relation): string {
  const texts = columns.map(({ name, type }) => `${name}: ${type}`);
  return `%! ${property} ${signature.name}(${texts.join(", ")}).`;
}

export function isRelation(statement: Statement): statement is Relation {
  return "columns" in statement;
}

export function isInput(statement: Statement): statement is Relation & { property: "input" } {
  return statement.kind === "declaration" && statement.property === "input";
}
