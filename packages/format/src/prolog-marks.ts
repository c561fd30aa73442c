/**
 * Where a statement of Prolog or Datalog has blanks, and where it may break. A blank has a meaning
 * before `(` and after a sign, so it changes only beside separators, brackets and the usual operators.
 */
import type { Dialect } from "@nonmono/syntax";
import { eachPiece, space, tightenArguments } from "./marks.js";
import { endsOperand, isCloser, isOpener, type Piece } from "./statements.js";

const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

const NECKS = words(":- --> ?-");
const BRANCHES = words("; | -> *-> =>");
const TESTS = words(
  "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@= #= #\\= #< #> #=< #>= <= != <>",
);

export function markProlog(
  pieces: readonly Piece[],
  dialect: Dialect,
  prefixes: { has(name: string): boolean },
): void {
  /** Whether the last piece has completed an operand, so that the next is an infix operator. */
  let isAfterOperand = false;
  let hasNeck = false;

  eachPiece(pieces, (piece, at, around) => {
    const { text, kind } = piece;
    const outer = pieces[around];
    const isGoalLevel = outer?.bracket !== "arguments";
    const isInfix =
      isAfterOperand &&
      (kind === "name" || kind === "sign") &&
      !isOpener(piece) &&
      !isCloser(piece);
    const isCall =
      isOpener(piece) && text === "(" && at > 0 && piece.gap.isEmpty && isFunctor(pieces[at - 1]);
    isAfterOperand = !isInfix && endsOperand(piece) && !prefixes.has(text);

    if (isOpener(piece)) {
      piece.bracket = isCall || text === "[" ? "arguments" : "control";
      space(pieces, at, undefined, false);
    } else if (isCloser(piece)) piece.isSpaced = false;
    else if (kind === "stop") piece.isSpaced &&= isSymbolic(pieces[at - 1]);
    else if (kind === "sign" && text === ",") {
      piece.joint = isGoalLevel ? "goal" : "item";
      space(pieces, at, false, true);
    } else if (kind === "sign" && text === "|" && outer?.text === "[")
      space(pieces, at, false, false);
    else if (NECKS.has(text) && around < 0 && !hasNeck && (isInfix || at === 0)) {
      hasNeck = true;
      piece.joint = "neck";
      // In `:-(a, b)` the sign is the name of a term.
      space(pieces, at, true, at === 0 && pieces[1].text === "(" ? undefined : true);
    } else if (!isInfix) return;
    else if (
      BRANCHES.has(text) ||
      NECKS.has(text) ||
      TESTS.has(text) ||
      (dialect === "datalog" && text === "/\\")
    ) {
      piece.joint = BRANCHES.has(text) && isGoalLevel ? "branch" : "operator";
      space(pieces, at, true, true);
    } else if (piece.isSpaced && !pieces[at + 1].gap.isEmpty && !isCloser(pieces[at + 1]))
      piece.joint = "operator";
  });

  eachPiece(pieces, (piece, at, around) => {
    const padded =
      piece.joint === "branch" ? around : piece.text === "{" && piece.closer !== at + 1 ? at : -1;
    const closer = pieces[padded]?.closer;
    if (closer === undefined) return;
    pieces[padded + 1].isSpaced = true;
    pieces[closer].isSpaced = true;
  });
  if (dialect === "datalog") tightenArguments(pieces);
}

/** A name that is no infix operator here. */
function isFunctor(piece: Piece): boolean {
  return piece.joint === undefined && (piece.kind === "name" || isSymbolic(piece));
}

/** It would run together with a full stop. */
function isSymbolic(piece: Piece): boolean {
  return piece.kind === "sign" && !"()[]{},|!;".includes(piece.text);
}
