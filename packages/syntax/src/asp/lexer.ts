import { HeapWatch } from "@nonmono/base/internal";
import { MarkedComments } from "../columns/comments.js";
import { type ProgramError, programError } from "../diagnostic.js";
import type { Place, Source } from "../source.js";
import type { Term } from "../tree.js";
import { isConstantName } from "../values.js";

type Punctuation = (typeof PUNCTUATION)[number];

export type TokenKind =
  | Punctuation
  | "name"
  | "variable"
  | "number"
  | "string"
  | "not"
  /** A word that starts with `#`. */
  | "keyword"
  /** A value placed in a template. */
  | "hole"
  | "invalid"
  | "end";

// biome-ignore format: a table. Each spelling comes before its own prefixes.
const PUNCTUATION = [
  ":-", ":~", "..", "**", "==", "!=", "<>", "<=", ">=",
  "(", ")", ",", ".", ";", ":", "{", "}", "[", "]", "|", "@",
  "+", "-", "*", "/", "\\", "&", "?", "^", "~", "=", "<", ">",
] as const;

const WORD = /_[_']*\p{L}[\p{L}\p{M}\p{N}_']*|\p{L}[\p{L}\p{M}\p{N}_']*|_/uy;
const KEYWORD = /#(?:sum\+|[a-z]+)/y;
const NUMBER = /0x[\da-fA-F]+|0o[0-7]+|0b[01]+|\d+/y;
const STRING = /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"/y;
const BLOCK_COMMENT_MARK = /%\*|\*%|%[^\r\n]*/g;
const LINE_END = /[\r\n]/g;

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isLowerCase(code: number): boolean {
  return code >= 97 && code <= 122;
}

function isWordPart(code: number): boolean {
  return isLowerCase(code | 32) || isDigit(code) || code === 95 || code === 39;
}

/** As in clingo, block comments nest, and a line comment inside one hides the rest of its line. */
export function blockCommentEnd(text: string, from: number): number | undefined {
  const marks = BLOCK_COMMENT_MARK;
  let depth = 0;
  marks.lastIndex = from;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0] === "%*") depth++;
    else if (mark[0] === "*%" && --depth === 0) return marks.lastIndex;
  }
  return undefined;
}

/** Holds one token at a time and allocates nothing for it, as a file may have millions. */
export class Lexer {
  readonly source: Source;
  /** The values of a template, by the offset of the `$` that stands for each. */
  readonly holes: ReadonlyMap<number, Term>;
  readonly marked: MarkedComments;
  kind: TokenKind = "end";
  start: number = 0;
  end: number = 0;
  previousEnd: number = 0;
  readonly #text: string;
  readonly #heap = new HeapWatch();
  /** Where the latest word starts that may have more than ASCII. */
  #wideWord = -1;

  constructor(source: Source, holes: ReadonlyMap<number, Term> = new Map()) {
    this.source = source;
    this.holes = holes;
    this.marked = new MarkedComments(source);
    this.#text = source.text;
    this.advance();
  }

  get text(): string {
    const text = this.#text.slice(this.start, this.end);
    // An accent may be a character of its own, as in files from macOS.
    return this.#wideWord === this.start ? text.normalize() : text;
  }

  get place(): Place {
    return { source: this.source, start: this.start, end: this.end };
  }

  /** From an offset to the end of the last token taken. */
  placeFrom(start: number): Place {
    return { source: this.source, start, end: this.previousEnd };
  }

  /** A method, since a comparison with `kind` would stay narrowed across `advance`. */
  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  /** Takes the token if it is of the given kind. */
  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  /** Goes on with the first token at or after an offset. */
  seek(offset: number): void {
    this.end = offset;
    this.advance();
  }

  advance(): void {
    this.#heap.count();
    this.previousEnd = this.end;
    this.#skipLayout();
    this.start = this.end;
    this.kind = this.start < this.#text.length ? this.#scan() : "end";
  }

  /** The value of the present number token. */
  integer(): number | bigint {
    const text = this.#text;
    if (this.end - this.start > 15 || text.charCodeAt(this.start) === 48) {
      const value = Number(this.text);
      return Number.isSafeInteger(value) ? value : BigInt(this.text);
    }
    let value = 0;
    for (let at = this.start; at < this.end; at++) value = 10 * value + text.charCodeAt(at) - 48;
    return value;
  }

  /** The value of the present string token. */
  string(): string {
    const raw = this.#text.slice(this.start + 1, this.end - 1);
    if (!raw.includes("\\")) return raw;
    return raw.replace(/\\(.)/gs, (_, escaped: string, offset: number) => {
      if (escaped === "n") return "\n";
      if (escaped === "r") return "\r";
      if (escaped === '"' || escaped === "\\") return escaped;
      throw this.#badEscape(escaped, this.start + 1 + offset);
    });
  }

  #badEscape(escaped: string, start: number): ProgramError {
    const place = { source: this.source, start, end: start + 2 };
    const hint = "write a backslash as \\\\";
    return programError("syntax", `a string has no escape \\${escaped}`, place, hint);
  }

  #skipLayout(): void {
    const text = this.#text;
    let at = this.end;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === 32 || (code >= 9 && code <= 13)) at++;
      else if (code > 127 && /[\s\u200b]/.test(text[at])) at++;
      else if (code === 35 && text[at + 1] === "!") at = this.#lineEnd(at);
      else if (code !== 37) break;
      else if (text[at + 1] !== "*") {
        if (text[at + 1] === "!") this.marked.note(at);
        at = this.#lineEnd(at);
      } else {
        const end = blockCommentEnd(text, at);
        if (end === undefined) break;
        at = end;
      }
    }
    this.end = at;
  }

  #lineEnd(from: number): number {
    LINE_END.lastIndex = from;
    return LINE_END.exec(this.#text)?.index ?? this.#text.length;
  }

  #scan(): TokenKind {
    const text = this.#text;
    const code = text.charCodeAt(this.start);
    if (isLowerCase(code)) return this.#scanName();
    if (code > 48 && code <= 57) {
      do this.end++;
      while (isDigit(text.charCodeAt(this.end)));
      return "number";
    }
    this.end++;
    switch (code) {
      case 40:
        return "(";
      case 41:
        return ")";
      case 44:
        return ",";
      case 46:
        return text.charCodeAt(this.end) === 46 ? this.#scanRare() : ".";
      case 34:
        return this.#match(STRING) ? "string" : this.#invalidUpTo(this.#lineEnd(this.start));
      default:
        return this.#scanRare();
    }
  }

  #scanName(): TokenKind {
    const text = this.#text;
    do this.end++;
    while (isWordPart(text.charCodeAt(this.end)));
    if (text.charCodeAt(this.end) > 127) this.#matchWord();
    return this.end - this.start === 3 && text.startsWith("not", this.start) ? "not" : "name";
  }

  #scanRare(): TokenKind {
    if (this.#matchWord()) return isConstantName(this.text) ? "name" : "variable";
    for (const spelling of PUNCTUATION) {
      if (!this.#text.startsWith(spelling, this.start)) continue;
      this.end = this.start + spelling.length;
      return spelling;
    }
    if (this.#match(NUMBER)) return "number";
    if (this.#match(KEYWORD)) return "keyword";
    if (this.holes.has(this.start)) return "hole";
    // Layout stops at a comment only where it has no end.
    if (this.text === "%") return this.#invalidUpTo(this.#text.length);
    const isAstral = (this.#text.codePointAt(this.start) ?? 0) > 0xffff;
    return this.#invalidUpTo(this.start + (isAstral ? 2 : 1));
  }

  #invalidUpTo(end: number): TokenKind {
    this.end = end;
    return "invalid";
  }

  #matchWord(): boolean {
    if (!this.#match(WORD)) return false;
    this.#wideWord = this.start;
    return true;
  }

  #match(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.#text)) return false;
    this.end = pattern.lastIndex;
    return true;
  }
}
