/** Where an asp statement has blanks, and where it may break. Arithmetic keeps the author's blanks. */
import { eachPiece, space, tightenArguments } from "./marks.js";
import { endsOperand, isCloser, isOpener, type Piece, startsTheory } from "./statements.js";

const COMPARATORS = new Set(["=", "==", "!=", "<>", "<", "<=", ">", ">="]);
/** The statements whose colon stands where a rule has `:-`. */
const CONDITIONED = new Set([
  "#show",
  "#external",
  "#project",
  "#edge",
  "#heuristic",
  "#abducible",
]);

export function markAsp(pieces: readonly Piece[]): void {
  const keyword = pieces[0].text;
  const hasTheory = pieces.some((_, at) => startsTheory(pieces, at));
  /** The brackets, and -1 for the statement, whose present element is past its colon. */
  const inCondition = new Set<number>();
  let hasNeck = false;

  eachPiece(pieces, (piece, at, around) => {
    const { text, kind } = piece;
    const inArguments = pieces[around]?.bracket === "arguments";
    if (kind === "keyword" && (at === 0 || (text === "not" && pieces[at + 1]?.text !== "("))) {
      space(pieces, at, undefined, true);
    } else if (kind !== "sign") return;
    else if (
      around < 0 &&
      !hasNeck &&
      (text === ":-" || text === ":~" || (text === ":" && CONDITIONED.has(keyword)))
    ) {
      hasNeck = true;
      inCondition.delete(around);
      piece.joint = "neck";
      space(pieces, at, true, true);
    } else if (text === ":") {
      inCondition.add(around);
      piece.joint = "condition";
      space(pieces, at, true, true);
    } else if (text === ";") {
      inCondition.delete(around);
      piece.joint = inArguments ? "item" : "goal";
      space(pieces, at, undefined, true);
    } else if (text === ",") {
      piece.joint = around < 0 && !inCondition.has(around) ? "goal" : "item";
      space(
        pieces,
        at,
        undefined,
        around < 0 || inArguments || inCondition.has(around) || hasTheory,
      );
    } else if (COMPARATORS.has(text) && keyword !== "#include" && !(hasTheory && around >= 0)) {
      piece.joint = "operator";
      space(pieces, at, true, true);
    } else if (text === "|" && around < 0 && !hasNeck && isDisjunction(pieces, at)) {
      inCondition.delete(around);
      piece.joint = "goal";
      space(pieces, at, true, true);
    } else if (text === "{") {
      piece.bracket = "set";
      space(pieces, at, true, true);
    } else if (text === "}") space(pieces, at, true, true);
    else if (isOpener(piece)) {
      piece.bracket = "arguments";
      const previous = pieces[at - 1];
      if (previous?.kind === "stop") piece.isSpaced = true;
      if (previous?.kind === "name" && text === "(") piece.isSpaced = false;
    }
  });

  for (const [at, piece] of pieces.entries()) {
    const previous = pieces[at - 1];
    if (!previous) continue;
    // Two signs that touch may be another sign.
    const mayFuse =
      piece.text !== "," && previous.kind === "sign" && !isCloser(previous) && !isOpener(previous);
    const isSeparator =
      [",", ";", "."].includes(piece.text) &&
      piece.kind !== "literal" &&
      (piece.text !== "." || !hasTheory || at === pieces.length - 1);
    if (isSeparator) piece.isSpaced &&= mayFuse;
    else if (piece.text === ")" || piece.text === "]" || previous.bracket === "arguments")
      piece.isSpaced = false;
    else if (
      piece.joint === undefined &&
      piece.kind === "sign" &&
      piece.isSpaced &&
      pieces[at + 1]?.isSpaced
    ) {
      if (endsOperand(previous) && !isOpener(piece) && !isCloser(piece)) piece.joint = "operator";
    }
  }
  tightenArguments(pieces);
}

/** A bar between two atoms, and not one of an absolute value. */
function isDisjunction(pieces: readonly Piece[], at: number): boolean {
  const next = pieces[at + 1];
  const startsLiteral =
    next.kind === "name" ||
    next.text === "not" ||
    (next.text === "-" && pieces[at + 2].kind === "name");
  return at > 0 && endsOperand(pieces[at - 1]) && startsLiteral;
}
