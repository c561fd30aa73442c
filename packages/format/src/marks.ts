/** What the dialects' markings share. */
import { isCloser, isOpener, type Piece } from "./statements.js";

/** Visits each piece with the index of the bracket around it, or -1. A bracket is outside itself. */
export function eachPiece(
  pieces: readonly Piece[],
  visit: (piece: Piece, at: number, around: number) => void,
): void {
  const open = [-1];
  for (const [at, piece] of pieces.entries()) {
    if (isCloser(piece)) open.pop();
    visit(piece, at, open[open.length - 1]);
    if (isOpener(piece)) open.push(at);
  }
}

/** The blank before a piece, and the blank after it. Undefined keeps what was written. */
export function space(
  pieces: readonly Piece[],
  at: number,
  before: boolean | undefined,
  after: boolean | undefined,
): void {
  if (before !== undefined) pieces[at].isSpaced = before;
  if (after !== undefined && at + 1 < pieces.length) pieces[at + 1].isSpaced = after;
}

/** Arguments stand close, as in `p(X,f(Y))`, unless one has a blank of its own, as in `p(X, Y = 1)`. */
export function tightenArguments(pieces: readonly Piece[]): void {
  const isAfterItem = (at: number): boolean => pieces[at - 1]?.joint === "item";
  const spacious = new Set<number>();
  const outer = new Map<number, number>();
  eachPiece(pieces, (piece, at, around) => {
    if (isOpener(piece)) outer.set(at, around);
    if (!piece.isSpaced || isAfterItem(at)) return;
    for (let each = around; each >= 0 && !spacious.has(each); each = outer.get(each) ?? -1)
      spacious.add(each);
  });
  eachPiece(pieces, (piece, at, around) => {
    if (isAfterItem(at) && pieces[around]?.bracket === "arguments")
      piece.isSpaced = spacious.has(around);
  });
}
