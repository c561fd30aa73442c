/** Says what is wrong at a token. */
import { type ProgramError, programError } from "../diagnostic.js";
import type { Literal } from "../tree.js";
import type { Lexer, TokenKind } from "./lexer.js";

/** Takes a token of the given kind, or throws. `expected` names all that could stand here. */
export function expect(lexer: Lexer, kind: TokenKind, expected: string = `'${kind}'`): void {
  if (!lexer.accept(kind)) throw unexpected(lexer, expected);
}

export function unexpected(lexer: Lexer, expected: string): ProgramError {
  const { text, place } = lexer;
  if (lexer.at("invalid") && text.startsWith('"')) {
    return programError("syntax", "this string has no closing quote on its line", place);
  }
  if (lexer.at("invalid") && text.startsWith("%")) {
    const hint = "close it with *% and no % before that on the line";
    return programError("syntax", "this comment has no end", place, hint);
  }
  const found = lexer.at("end") ? "the end of the text" : describe(text);
  const at = lexer.at("end") ? justAfterPrevious(lexer) : place;
  return programError("syntax", `expected ${expected}, but found ${found}`, at);
}

/** Whether the statement looks complete and the token looks like the start of the next. */
export function lacksFullStop(lexer: Lexer): boolean {
  const gap = lexer.source.text.slice(lexer.previousEnd, lexer.start);
  const starts: readonly TokenKind[] = ["name", "keyword", ":-", ":~", "{", "number"];
  return lexer.at("end") || (/[\r\n]/.test(gap) && starts.includes(lexer.kind));
}

export function missingFullStop(lexer: Lexer): ProgramError {
  const hint = "end it with '.', or join it to what follows with ','";
  return programError("syntax", "this statement has no full stop", justAfterPrevious(lexer), hint);
}

/** clingo takes `a <- b.` for the comparison `a < -b`, which nobody means by it. */
export function refuseArrow(head: Literal): void {
  if (head.kind !== "comparison" || head.left.kind !== "function" || !head.left.place) return;
  const { source, end } = head.left.place;
  const arrow = /\s*<-/y;
  arrow.lastIndex = end;
  if (!arrow.test(source.text)) return;
  const place = { source, start: arrow.lastIndex - 2, end: arrow.lastIndex };
  throw programError("syntax", "expected ':-' or '.', but found '<-'", place);
}

function justAfterPrevious({ source, previousEnd }: Lexer): Lexer["place"] {
  return { source, start: previousEnd, end: previousEnd + 1 };
}

function describe(text: string): string {
  if (/^\p{C}$/u.test(text)) {
    return `the character U+${text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  }
  return `'${text.length > 40 ? `${text.slice(0, 40)}…` : text}'`;
}
