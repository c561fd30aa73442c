/** A text as its dialect's lexer cuts it, for tools that work on what was written. */
import { type TokenKind as AspKind, Lexer as AspLexer, blockCommentEnd } from "./asp/lexer.js";
import { NAMES } from "./datalog/notation.js";
import { ProgramError } from "./diagnostic.js";
import { Lexer as PrologLexer } from "./prolog/lexer.js";
import type { Dialect, Source } from "./source.js";

export interface Token {
  /** A `literal` is a number or quoted text, and a `sign` is an operator, a bracket or a separator. */
  readonly kind: "name" | "variable" | "literal" | "keyword" | "sign" | "stop";
  /** As it is spelt. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Only blanks and comments lie between two tokens, where the text has no error. */
export function tokensOf(source: Source, dialect: Dialect): Iterable<Token> {
  return dialect === "asp" ? aspTokens(source) : prologTokens(source, dialect);
}

const ASP_KINDS: Partial<Record<AspKind, Token["kind"]>> = {
  name: "name",
  variable: "variable",
  number: "literal",
  string: "literal",
  keyword: "keyword",
  not: "keyword",
  ".": "stop",
};

function* aspTokens(source: Source): Iterable<Token> {
  for (const lexer = new AspLexer(source); !lexer.at("end"); lexer.advance()) {
    const { kind, start, end } = lexer;
    yield { kind: ASP_KINDS[kind] ?? "sign", text: source.text.slice(start, end), start, end };
  }
}

function* prologTokens(source: Source, dialect: Dialect): Iterable<Token> {
  const lexer = new PrologLexer(source, dialect === "datalog" ? NAMES : undefined);
  for (;;) {
    try {
      lexer.advance();
    } catch (error) {
      if (error instanceof ProgramError) continue;
      throw error;
    }
    const { kind, start, end } = lexer;
    if (kind === "end") return;
    const text = source.text.slice(start, end);
    const isWord = kind === "quoted" || (kind === "name" && /^\p{L}/u.test(text));
    if (isWord) yield { kind: "name", text, start, end };
    else if (kind === "variable" || kind === "stop") yield { kind, text, start, end };
    else
      yield {
        kind: kind === "name" || kind === "punctuation" ? "sign" : "literal",
        text,
        start,
        end,
      };
  }
}

/** The comments in the stretch between two tokens, each as its start and its end. */
export function commentsIn(
  text: string,
  from: number,
  to: number,
  dialect: Dialect,
): [number, number][] {
  const found: [number, number][] = [];
  const gap = text.slice(from, to);
  const opening = /[^\s\u200b]/g;
  for (let first = opening.exec(gap); first; first = opening.exec(gap)) {
    opening.lastIndex = commentEnd(gap, first.index, dialect);
    found.push([from + first.index, from + opening.lastIndex]);
  }
  return found;
}

function commentEnd(gap: string, start: number, dialect: Dialect): number {
  if (dialect === "asp" && gap.startsWith("%*", start))
    return blockCommentEnd(gap, start) ?? gap.length;
  const comment = /\/\*.*?\*\/|[^\r\n]+/sy;
  comment.lastIndex = start;
  comment.test(gap);
  return comment.lastIndex;
}
