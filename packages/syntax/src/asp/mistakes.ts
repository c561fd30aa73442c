/** Says what is wrong at a token, and guesses what the author meant. */
import { type ProgramError, programError } from "../diagnostic.js";
import type { Lexer, TokenKind } from "./lexer.js";

const PROLOG = "for Prolog, name the file .pl or pass --dialect prolog";

/** Spellings from papers and other dialects. Each is tried at the token and just before it. */
const FOREIGN: readonly (readonly [spelling: RegExp, hint: string])[] = [
  [/[←⟵⇐]|<-/y, "write :- for the arrow"],
  [/¬/y, "write - for classical negation, and not for negation as failure"],
  [/[∧&]/y, "write a comma for 'and'"],
  [/∨/y, "write | for a disjunction"],
  [/≠|\\==?/y, "write != for 'not equal'"],
  [/≤|=</y, "write <= for 'at most'"],
  [/≥/y, "write >= for 'at least'"],
  [/[−–—]/y, "write the ASCII hyphen - for minus"],
  [/[“”‘’']/y, 'write a string between straight double quotes, as in "text"'],
  [/\\\+/y, `write not for negation as failure; ${PROLOG}`],
  [/is\b/y, `write X = Y+1 to evaluate; ${PROLOG}`],
  [/mod\b/y, "write \\ for the remainder"],
  [/v\b/y, "write | for a disjunction"],
  [/\$/y, "the constraint variables of clingo before 5.5 are not supported"],
  [/\?-/y, "a goal is not part of the program: pass it to a query"],
  [/=>/y, "for hypothetical Datalog, name the file .dl or pass --dialect datalog"],
  [/[[!]/y, `asp has no lists and no cut; ${PROLOG}`],
  [/(?<=\d)\.\d/y, "asp has integers only"],
  [/\/[/*]/y, "a comment starts with %"],
];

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
  return programError("syntax", `expected ${expected}, but found ${found}`, at, foreignHint(lexer));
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

function justAfterPrevious({ source, previousEnd }: Lexer): Lexer["place"] {
  return { source, start: previousEnd, end: previousEnd + 1 };
}

function describe(text: string): string {
  if (/^\p{C}$/u.test(text)) {
    return `the character U+${text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  }
  return `'${text.length > 40 ? `${text.slice(0, 40)}…` : text}'`;
}

function foreignHint({ source, start }: Lexer): string | undefined {
  const spans = (spelling: RegExp, from: number): boolean => {
    spelling.lastIndex = from;
    return from >= 0 && spelling.test(source.text) && spelling.lastIndex > start;
  };
  return FOREIGN.find(([spelling]) => spans(spelling, start) || spans(spelling, start - 1))?.[1];
}
