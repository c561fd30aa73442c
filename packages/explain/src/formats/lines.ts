/** The pieces of a line of text. */
import type { Truth } from "@nonmono/core";
import type { Quotation } from "../explanation.js";

/** Colours a piece of text: a claim by its truth value, a headline, or what is of less interest. */
export type Paint = (text: string, role: Truth | "strong" | "faint") => string;

/** Where places start, if the line leaves room. */
const PLACE_COLUMN = 64;

/** A control character in a user's text could command the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

export function placeOf({ file, line }: Quotation): string {
  return file === undefined ? "" : `${file}:${line}`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export type Piece = string | readonly [text: string, role: Parameters<Paint>[1]];

export class Lines {
  readonly #lines: string[] = [];
  readonly #paint: Paint;

  constructor(paint: Paint) {
    this.#paint = paint;
  }

  add(pieces: readonly Piece[], place: string = ""): void {
    let [line, width] = ["", 0];
    for (const piece of pieces) {
      const text = printable(typeof piece === "string" ? piece : piece[0]);
      line += typeof piece === "string" || text === "" ? text : this.#paint(text, piece[1]);
      width += text.length;
    }
    const gap = " ".repeat(Math.max(2, PLACE_COLUMN - width));
    this.#lines.push(place ? `${line}${gap}${this.#paint(printable(place), "faint")}` : line);
  }

  /** Starts a paragraph. */
  skip(): void {
    if (this.#lines.length > 0) this.#lines.push("");
  }

  toString(): string {
    return `${this.#lines.join("\n")}\n`;
  }
}
