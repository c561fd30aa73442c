/** Prolog's tokens. The lexer holds one at a time. */

import { HeapWatch } from "@nonmono/base/internal";
import { integer } from "../build.js";
import { MarkedComments } from "../columns/comments.js";
import { type ProgramError, programError } from "../diagnostic.js";
import type { Place, Source } from "../source.js";

export type TokenKind =
  | "name"
  | "quoted"
  | "variable"
  | "integer"
  | "float"
  | "string"
  | "codes"
  | "punctuation"
  | "stop"
  | "end";

const LAYOUT = /[\s\u200b]+|%[^\r\n]*|\/\*.*?\*\/|^#![^\r\n]*/sy;
/** Unicode counts the bar among the mathematical signs, and Prolog does not. */
const NAME =
  /[\p{Ll}\p{Lo}\p{Lm}][\p{L}\p{M}\p{N}_]*|(?:(?!\|)[-+*/\\^<>=~:.?@#&$\p{Sm}\p{So}])+|[!;]/uy;
const VARIABLE = /[\p{Lu}\p{Lt}_][\p{L}\p{M}\p{N}_]*/uy;
const BEYOND_LATIN = /[\u0300-\uffff]/;
const STOP = /\.(?=[\s\u200b%]|$)/y;
const FLOAT = /\d+(?:\.\d+(?:[eE][-+]?\d+|Inf|NaN)?|[eE][-+]?\d+)/y;
const INTEGER = /0x[\da-fA-F]+|0o[0-7]+|0b[01]+|\d+(?:_\d+)*/y;
const RADIX = /\d\d?'[\da-zA-Z]+/y;
const ESCAPE =
  /\\(?:x([\da-fA-F]+)\\?|([0-7]+)\\?|u([\da-fA-F]{4})|U([\da-fA-F]{8})|\r\n|c\s*|.)/sy;
const ESCAPES = new Map(
  Object.entries({ a: "\x07", b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", s: " ", t: "\t" }),
).set("v", "\v");
const QUOTES = new Map<string, TokenKind>([
  ["'", "quoted"],
  ['"', "string"],
  ["`", "codes"],
]);

export class Lexer {
  kind: TokenKind = "stop";
  /** A name, a mark, or what stands between quotes. */
  text: string = "";
  value: number | bigint = 0;
  start: number = 0;
  end: number = 0;
  previousEnd: number = 0;
  readonly source: Source;
  readonly marked: MarkedComments;
  readonly #names: RegExp;
  readonly #heap = new HeapWatch();

  constructor(source: Source, names: RegExp = NAME) {
    this.source = source;
    this.marked = new MarkedComments(source);
    this.#names = names;
  }

  get place(): Place {
    return { source: this.source, start: this.start, end: this.end };
  }

  /** The character right after the token. */
  get following(): string {
    return this.source.text.charAt(this.end);
  }

  /** Another lexer, which holds the next token. */
  peek(): Lexer {
    const ahead = new Lexer(this.source, this.#names);
    ahead.end = this.end;
    ahead.advance();
    return ahead;
  }

  /** Reads the next token. After an error it has still moved on. */
  advance(): void {
    this.#heap.count();
    this.previousEnd = this.end;
    this.kind = "punctuation";
    while (this.#take(LAYOUT)) {
      if (this.text.startsWith("%!")) this.marked.note(this.end - this.text.length);
    }
    this.start = this.end;
    const first = this.following;
    const quoted = QUOTES.get(first);
    if (first === "") this.kind = "end";
    else if ("()[]{},|".includes(first)) this.text = this.source.text[this.end++];
    else if (first >= "0" && first <= "9") this.#number();
    else if (quoted) this.#quoted(first, quoted);
    else if (this.#take(STOP)) this.kind = "stop";
    else if (this.source.text.startsWith("/*", this.start)) {
      this.end = this.source.text.length;
      throw this.#error("this comment never ends", "close it with */");
    } else if (this.#takeWord(this.#names)) this.kind = "name";
    else if (this.#takeWord(VARIABLE)) this.kind = "variable";
    else {
      const code = this.#character().codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
      const shown = /\p{C}/u.test(first) ? "" : `'${first}', `;
      throw this.#error(`unexpected character ${shown}U+${code}`);
    }
  }

  #take(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    if (!pattern.test(this.source.text)) return false;
    this.text = this.source.text.slice(this.end, pattern.lastIndex);
    this.end = pattern.lastIndex;
    return true;
  }

  /** An accent may be a character of its own, as in files from macOS. */
  #takeWord(pattern: RegExp): boolean {
    if (!this.#take(pattern)) return false;
    if (BEYOND_LATIN.test(this.text)) this.text = this.text.normalize();
    return true;
  }

  #number(): void {
    if (this.source.text.startsWith("0'", this.start)) {
      this.end += 2;
      if (this.source.text.startsWith("''", this.end)) this.end++;
      const code = (this.following === "\\" ? this.#escape() : this.#character()).codePointAt(0);
      if (code === undefined) throw this.#error("expected a character after 0'");
      this.value = code;
    } else if (this.#take(FLOAT)) {
      this.value = Number(this.text.replace(/.*Inf/, "Infinity"));
      if (this.value === Infinity && !this.text.endsWith("Inf")) {
        throw this.#error("this number is too large for a float");
      }
      this.kind = "float";
      return;
    } else if (this.#take(RADIX)) {
      this.value = this.#inRadix();
    } else {
      this.#take(INTEGER);
      const digits = this.text.replaceAll("_", "");
      this.value = digits.length < 14 ? Number(digits) : integer(BigInt(digits)).value;
    }
    this.kind = "integer";
  }

  #inRadix(): number | bigint {
    const [radix, digits] = this.text.split("'");
    let value = 0n;
    for (const digit of digits) {
      const worth = Number.parseInt(digit, Number(radix));
      if (Number.isNaN(worth)) throw this.#error(`${digit} is no digit in base ${radix}`);
      value = value * BigInt(radix) + BigInt(worth);
    }
    return integer(value).value;
  }

  #quoted(quote: string, kind: TokenKind): void {
    let text = "";
    let fault: unknown;
    for (this.end++; ; ) {
      if (this.following === "") {
        this.end = this.start + 1;
        throw this.#error("this quote is never closed", `close it with ${quote}`);
      }
      if (this.following === "\\") {
        // The rest of the quote must not be read as tokens.
        try {
          text += this.#escape();
        } catch (error) {
          fault ??= error;
        }
        continue;
      }
      const character = this.#character();
      if (character === quote && this.following !== quote) break;
      if (character === quote) this.end++;
      text += character;
    }
    if (fault) throw fault;
    this.text = text;
    this.kind = kind;
  }

  #character(): string {
    const code = this.source.text.codePointAt(this.end);
    const character = code === undefined ? "" : String.fromCodePoint(code);
    this.end += character.length;
    return character;
  }

  #escape(): string {
    ESCAPE.lastIndex = this.end;
    const [whole, hex, octal, short, long] = ESCAPE.exec(this.source.text) ?? ["\\"];
    this.end += whole.length;
    const code = Number.parseInt(hex ?? octal ?? short ?? long ?? "", octal ? 8 : 16);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    if (/^\\[\r\nc]/.test(whole)) return "";
    const character = /^\\[\\'"`]/.test(whole) ? whole[1] : ESCAPES.get(whole[1]);
    if (character !== undefined) return character;
    throw this.#error(`unknown escape ${whole}`, "write a backslash as \\\\");
  }

  #error(message: string, hint?: string): ProgramError {
    return programError("syntax", message, this.place, hint);
  }
}
