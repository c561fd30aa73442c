/** The text that is being written. It alone puts comments and blank lines back. */
import type { Gap, Piece } from "./statements.js";

export class Page {
  readonly width: number;
  /** The length of the last line. */
  column: number = 0;
  /** The blanks at the start of the last line. */
  indent: number = 0;
  readonly #lineEnd: string;
  #text = "";

  constructor(width: number, lineEnd: string) {
    this.width = width;
    this.#lineEnd = lineEnd;
  }

  /**
   * Writes the comments before a piece, and moves to where it starts. That is a new line with the
   * given indent if `breaks` says so, or if a comment or a blank line does.
   */
  approach(piece: Piece, breaks: boolean, indent: number, commentIndent: number = indent): void {
    const { comments, lines } = piece.gap;
    this.#writeComments(piece.gap, commentIndent);
    const last = comments.at(-1);
    // A comment that starts a line, and has the piece beside it, stays beside it.
    const isBeside =
      last !== undefined && lines === 0 && (last.lines > 0 || this.#text === last.text);
    if (!isBeside && (breaks || isFixed(piece.gap))) this.#endLine(lines, indent);
    else if (piece.isSpaced || last) this.write(" ");
  }

  write(text: string): void {
    this.#text += text;
    const lineStart = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1;
    this.column = lineStart > 0 ? text.length - lineStart : this.column + text.length;
  }

  finish(gap: Gap, rest: string | undefined): string {
    if (rest !== undefined) return this.#text + (rest || this.#lineEnd);
    this.#writeComments(gap, 0);
    return this.#text === "" ? "" : this.#text + this.#lineEnd;
  }

  #writeComments({ comments }: Gap, indent: number): void {
    for (const { text, lines } of comments) {
      if (lines > 0) this.#endLine(lines, indent);
      else if (this.#text !== "") this.write(" ");
      this.write(text);
    }
  }

  #endLine(lines: number, indent: number): void {
    this.#text +=
      this.#lineEnd.repeat(Math.max(lines, this.#text === "" ? 0 : 1)) + " ".repeat(indent);
    this.column = indent;
    this.indent = indent;
  }
}

/** Whether a line must end in a gap: at a blank line, or after a comment that does not share its line. */
export function isFixed({ comments, lines }: Gap): boolean {
  return lines > 1 || (lines > 0 && comments.length > 0) || comments.some((each) => each.lines > 0);
}
