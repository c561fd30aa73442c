/** Cuts a text into statements, and each into tokens that know what stood before them. */
import type { Dialect, Source } from "@nonmono/syntax";
import { commentsIn, type Token, tokensOf } from "@nonmono/syntax/internal";

export interface Comment {
  readonly text: string;
  /** The line ends between it and what is before it. */
  readonly lines: number;
}

/** What lies between two tokens. */
export interface Gap {
  readonly isEmpty: boolean;
  readonly comments: readonly Comment[];
  /** The line ends after the last comment. */
  readonly lines: number;
}

/** Where a long line may break, from the loosest to the tightest. */
export const JOINTS = ["neck", "branch", "goal", "condition", "item", "operator"] as const;
export type Joint = (typeof JOINTS)[number];

/** How the inside of a bracket is laid out where it takes several lines. */
export type Bracket = "arguments" | "set" | "control";

/** A token, and what the marking of its dialect says about it. */
export interface Piece {
  readonly kind: Token["kind"];
  text: string;
  readonly gap: Gap;
  /** Whether a blank stands before it, where no line ends there. At first, whether one did. */
  isSpaced: boolean;
  joint?: Joint;
  bracket?: Bracket;
  /** Of an opening bracket, the index of its partner. */
  closer?: number;
}

const NO_COMMENTS: readonly Comment[] = [];
const TIGHT: Gap = { isEmpty: true, comments: NO_COMMENTS, lines: 0 };
/** The signs that an operator of a theory is made of. */
const THEORY_SIGN = /^[/!<=>+\-*\\?&@|:;~^.]+$/;

/** Returns what follows the last statement. `rest` is the text after Prolog's `end_of_file.` */
export function* statementsIn(
  source: Source,
  dialect: Dialect,
): Generator<Piece[], { gap: Gap; rest?: string }> {
  const { text } = source;
  let pieces: Piece[] = [];
  const open: Piece[] = [];
  let [end, isComplete, hasTheory] = [0, false, false];

  for (const token of tokensOf(source, dialect)) {
    const last = pieces.at(-1);
    const isSign = (each: Pick<Token, "text">): boolean => THEORY_SIGN.test(each.text);
    if (
      hasTheory &&
      last &&
      end === token.start &&
      isSign(last) &&
      isSign(token) &&
      isInTheory(last, token, open)
    ) {
      last.text += token.text;
      end = token.end;
      continue;
    }
    // In asp, brackets after the full stop belong to its statement.
    if (isComplete && !(dialect === "asp" && token.text === "[")) {
      yield pieces;
      if (dialect === "prolog" && isEndOfFile(pieces)) return { gap: TIGHT, rest: text.slice(end) };
      [pieces, hasTheory] = [[], false];
    }

    const gap = gapBetween(text, end, token.start, dialect);
    const piece: Piece = { kind: token.kind, text: token.text, gap, isSpaced: !gap.isEmpty };
    pieces.push(piece);
    end = token.end;
    hasTheory ||= dialect === "asp" && startsTheory(pieces);
    if (isOpener(piece)) open.push(piece);
    if (isCloser(piece)) {
      const opener = open.pop();
      if (opener) opener.closer = pieces.length - 1;
    }
    isComplete =
      open.length === 0 && (token.kind === "stop" || (dialect === "asp" && token.text === "]"));
  }
  if (pieces.length > 0) yield pieces;
  if (dialect === "prolog" && isEndOfFile(pieces)) return { gap: TIGHT, rest: text.slice(end) };
  return { gap: gapBetween(text, end, text.length, dialect) };
}

/** Whether the latest piece shows a theory atom or a theory's definition, whose signs run together. */
export function startsTheory(pieces: readonly Piece[], at: number = pieces.length - 1): boolean {
  if (pieces[at].text === "#theory") return true;
  if (pieces[at].kind !== "name" || pieces[at - 1]?.text !== "&") return false;
  return at < 2 || !endsOperand(pieces[at - 2]);
}

/** Outside brackets, a full stop ends the statement whatever touches it. */
function isInTheory(last: Piece, token: Token, open: readonly Piece[]): boolean {
  return open.length > 0 || (last.kind !== "stop" && token.kind !== "stop");
}

function isEndOfFile(pieces: readonly Piece[]): boolean {
  return pieces.length === 2 && pieces[0].text === "end_of_file";
}

export function isOpener({ kind, text }: Piece): boolean {
  return kind === "sign" && (text === "(" || text === "[" || text === "{");
}

export function isCloser({ kind, text }: Piece): boolean {
  return kind === "sign" && (text === ")" || text === "]" || text === "}");
}

export function endsOperand(piece: Piece): boolean {
  return ["name", "variable", "literal"].includes(piece.kind) || isCloser(piece);
}

function gapBetween(text: string, start: number, end: number, dialect: Dialect): Gap {
  if (start === end) return TIGHT;
  let at = start;
  const comments = commentsIn(text, start, end, dialect).map(([from, to]) => {
    const comment = { text: text.slice(from, to), lines: linesIn(text.slice(at, from)) };
    at = to;
    return comment;
  });
  return { isEmpty: false, comments, lines: linesIn(text.slice(at, end)) };
}

function linesIn(blanks: string): number {
  return blanks.match(/\r\n?|\n/g)?.length ?? 0;
}

/** Whether a line ended anywhere in it. */
export function hasLineEnd({ comments, lines }: Gap): boolean {
  return lines > 0 || comments.some((each) => each.lines > 0);
}
