/** The edits that a diagnostic's hint describes. */
import { closestName, type Dialect, type Source } from "@nonmono/syntax";
import { foreignSpelling, tokensOf } from "@nonmono/syntax/internal";
import type { Finding } from "./checker.js";
import { COLUMN_TYPES } from "./completion.js";
import type { Span } from "./ranges.js";

export interface Mend extends Span {
  readonly title: string;
  readonly text: string;
}

type Mender = (finding: Finding, source: Source, dialect: Dialect) => Mend[];

export function mendsOf(finding: Finding, source: Source, dialect: Dialect): Mend[] {
  const menders: Mender[] = [
    misspelling,
    singleton,
    definition,
    fullStop,
    spelling,
    quotes,
    blank,
    columnType,
  ];
  return menders.flatMap((mender) => mender(finding, source, dialect));
}

function replacement(source: Source, start: number, end: number, text: string): Mend[] {
  const old = source.text.slice(start, end);
  return old === text ? [] : [{ title: `Replace ${old} with ${text}`, start, end, text }];
}

function misspelling({ code, message, hint, start, end }: Finding, source: Source): Mend[] {
  const [, meant] =
    /did you mean -?(\p{L}[\p{L}\p{N}_']*)(?:\/\d+)?\?/u.exec(`${message} ${hint}`) ?? [];
  if (!meant) return [];
  // The place may be a whole statement, as in `#show p/1.`
  const [, named] = code === "undefined-predicate" ? (/^-?([^/]+)/.exec(message) ?? []) : [];
  const written = named ?? /[\p{L}_][\p{L}\p{N}_']*/u.exec(source.text.slice(start, end))?.[0];
  const at = written === undefined ? undefined : wordIn(source, { start, end }, written);
  return at ? replacement(source, at.start, at.end, meant) : [];
}

function singleton({ code, start, end }: Finding, source: Source): Mend[] {
  return code === "singleton-variable"
    ? replacement(source, start, end, `_${source.text.slice(start, end)}`)
    : [];
}

function definition({ hint = "" }: Finding, { text }: Source): Mend[] {
  const [, statement] = /write '(#defined .*?\.)'/.exec(hint) ?? [];
  if (!statement) return [];
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const start = /^(#!.*\s*)?/.exec(text)?.[0].length ?? 0;
  return [{ title: `Add ${statement}`, start, end: start, text: statement + lineEnd }];
}

function fullStop(
  { message, hint = "", start }: Finding,
  source: Source,
  dialect: Dialect,
): Mend[] {
  const isAtEnd = message.endsWith("a full stop, but the text ends");
  if (!isAtEnd && !/has no full stop|may lack a comma or a full stop/.test(`${message} ${hint}`))
    return [];
  let end = 0;
  for (const token of tokensOf(source, dialect)) {
    if (!isAtEnd && token.start >= start) break;
    end = token.end;
  }
  const stop = { title: "Add a full stop", start: end, end, text: "." };
  return isAtEnd ? [stop] : [stop, { ...stop, title: "Add a comma", text: "," }];
}

function spelling({ hint = "", start, end }: Finding, source: Source, dialect: Dialect): Mend[] {
  const [, sign] = /^write (?:the ASCII hyphen )?(a comma|\S+) for /.exec(hint) ?? [];
  const place = sign && foreignSpelling({ source, start, end }, hint, dialect);
  if (!place) return [];
  const isNeck = source.text[place.start] === ":";
  const text = sign === "a comma" ? "," : sign === "not" ? "not " : isNeck ? ":-" : sign;
  return replacement(source, place.start, place.end, text);
}

function quotes({ code, message, start, end }: Finding, source: Source): Mend[] {
  const [, symbol] =
    /takes a string, (?:but this fact has|so) ([\p{L}\p{N}_]+)(?: matches no row)?$/u.exec(
      message,
    ) ?? [];
  const at =
    code === "misfit" && symbol ? wordIn(source, { start, end }, symbol, /(?!\s*\()/) : undefined;
  return at ? replacement(source, at.start, at.end, `"${symbol}"`) : [];
}

function blank({ hint, start }: Finding, { text }: Source): Mend[] {
  if (!hint?.startsWith("write no space")) return [];
  return [
    {
      title: "Remove the space",
      start: text.slice(0, start).trimEnd().length,
      end: start,
      text: "",
    },
  ];
}

function columnType({ message, start, end }: Finding, source: Source): Mend[] {
  if (!message.startsWith("a type is one of") || start === end) return [];
  const word = source.text.slice(start, end).toLowerCase();
  const meant =
    COLUMN_TYPES.find((type) => type.startsWith(word)) ?? closestName(word, COLUMN_TYPES);
  return (meant ? [meant] : COLUMN_TYPES).flatMap((type) => replacement(source, start, end, type));
}

/** The first place in a stretch where a word stands whole, and not in quotes or as a keyword. */
function wordIn(
  { text }: Source,
  { start, end }: Span,
  word: string,
  after?: RegExp,
): Span | undefined {
  const escaped = word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = new RegExp(
    `(?<![\\p{L}\\p{N}_#"])${escaped}(?![\\p{L}\\p{N}_"])${after?.source ?? ""}`,
    "u",
  );
  const at = text.slice(start, end).search(pattern);
  return at < 0 ? undefined : { start: start + at, end: start + at + word.length };
}
