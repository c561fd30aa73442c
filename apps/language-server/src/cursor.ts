/** What stands at a position of a file. */
import type { Dialect, Source } from "@nonmono/syntax";
import { type Token, tokensOf } from "@nonmono/syntax/internal";
import { type Predicate, predicatesOf } from "./mentions.js";
import type { Span } from "./ranges.js";
import type { Unit } from "./workspace.js";

export interface Cursor {
  readonly source: Source;
  readonly offset: number;
  /** The programs that the file is part of. There is at least one. */
  readonly units: readonly Unit[];
}

export function dialectAt({ units }: Cursor): Dialect {
  return units[0].program.dialect;
}

function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function predicateAt(cursor: Cursor): { predicate: Predicate; span: Span } | undefined {
  const { source, offset, units } = cursor;
  const predicates = [...predicatesOf(units[0].program).values()];
  for (const predicate of predicates) {
    const span = predicate.mentions.find(
      ({ place }) => place?.source === source && touches(place, offset),
    )?.place;
    if (span) return { predicate, span };
  }

  // A statement with an error has no tree, so there the name alone must do.
  const tokens = statementAt(cursor);
  const span = tokens.find((token) => token.kind === "name" && touches(token, offset));
  const whole = { start: tokens.at(0)?.start ?? 0, end: tokens.at(-1)?.end ?? 0 };
  const isBroken = units[0].errors.some(
    ({ place }) => place?.source === source && touches(whole, place.start),
  );
  const predicate = isBroken && predicates.find(({ name }) => name === span?.text);
  return predicate && span ? { predicate, span } : undefined;
}

/** The occurrences in its statement of the variable at the cursor. */
export function variableAt(cursor: Cursor): Token[] {
  const variables = statementAt(cursor).filter(({ kind }) => kind === "variable");
  const name = variables.find((token) => touches(token, cursor.offset))?.text;
  return name === "_" ? [] : variables.filter(({ text }) => text === name);
}

/** The tokens of the statement around the cursor. In asp, that has the brackets after its full stop. */
export function statementAt(cursor: Cursor): Token[] {
  const dialect = dialectAt(cursor);
  let tokens: Token[] = [];
  for (const token of tokensOf(cursor.source, dialect)) {
    const last = tokens.at(-1);
    const isComplete =
      last?.kind === "stop" ||
      (dialect === "asp" && last?.text === "]" && tokens.some(({ kind }) => kind === "stop"));
    if (last && isComplete && !(dialect === "asp" && token.text === "[")) {
      if (last.end > cursor.offset) break;
      tokens = [];
    }
    tokens.push(token);
  }
  return tokens;
}

/** The path of the `#include` at the cursor. */
export function inclusionAt({ source, offset }: Cursor): string | undefined {
  const found = [...source.text.matchAll(/#include\s*"([^"\r\n]*)"/g)];
  return found.find(({ index, 0: whole }) =>
    touches({ start: index, end: index + whole.length }, offset),
  )?.[1];
}
