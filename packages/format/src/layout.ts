/**
 * Lays a marked statement out. A stretch stays on its line if it fits, and is otherwise cut at its
 * loosest joints. Where the author has broken a line at a joint other than an operator, it never fits.
 * So a second run sees each break of the first as the author's, and decides the same.
 */
import { isFixed, type Page } from "./page.js";
import { hasLineEnd, JOINTS, type Joint, type Piece } from "./statements.js";

const INDENT = 4;
/** Brackets beyond this depth are not broken, which bounds the recursion and the indent. */
const MOST_DEPTH = 40;

/** Facts that shared a line may go on sharing it. Returns whether this statement was such a fact. */
export function layOut(pieces: readonly Piece[], page: Page, isAfterFact: boolean): boolean {
  return new Layout(pieces, page).statement(isAfterFact);
}

/** From a piece up to another. The pieces up to `tail` will follow on its last line. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly tail: number;
}

class Layout {
  readonly #pieces: readonly Piece[];
  readonly #page: Page;
  /** The pieces before which the author has broken the line. */
  readonly #broken = new Set<number>();
  /** For each index, the width on one line of all before it, and the number of their line breaks. */
  readonly #widths: number[] = [0];
  readonly #breaks: number[] = [0];
  #depth = 0;

  constructor(pieces: readonly Piece[], page: Page) {
    this.#pieces = pieces;
    this.#page = page;
    for (const [at, { joint, bracket, closer, gap }] of pieces.entries()) {
      const isBrokenAfter = at + 1 < pieces.length && hasLineEnd(pieces[at + 1].gap);
      if (joint && joint !== "operator" && at > 0 && (isBrokenAfter || hasLineEnd(gap))) {
        this.#broken.add(joint === "branch" ? at : at + 1);
      }
      if (bracket && bracket !== "control" && isBrokenAfter && closer !== at + 1)
        this.#broken.add(at + 1);
    }
    for (const [at, piece] of pieces.entries()) {
      const isBreak = this.#broken.has(at) || isFixed(piece.gap);
      this.#widths.push(this.#widths[at] + leadOf(piece) + widthOf(piece.text));
      this.#breaks.push(this.#breaks[at] + (isBreak ? 1 : 0));
    }
  }

  statement(isAfterFact: boolean): boolean {
    const pieces = this.#pieces;
    const page = this.#page;
    const whole = { from: 0, to: pieces.length, tail: pieces.length };
    const isFact =
      pieces[0].kind !== "keyword" &&
      pieces.every(({ joint }) => joint !== "neck") &&
      this.#fits(whole, 0);
    const [first] = pieces;
    const sharesLine =
      isAfterFact &&
      isFact &&
      first.gap.comments.length === 0 &&
      first.gap.lines === 0 &&
      this.#fits(whole, page.column + 1);
    page.approach({ ...first, isSpaced: true }, !sharesLine, 0);
    this.#stretch(whole, 0);
    return isFact;
  }

  #fits({ from, to, tail }: Stretch, column: number): boolean {
    const width = this.#widths[tail] - this.#widths[from] - leadOf(this.#pieces[from]);
    return this.#breaks[to] === this.#breaks[from + 1] && column + width <= this.#page.width;
  }

  /** The page stands where the first piece starts. Further lines get `indent`. */
  #stretch(stretch: Stretch, indent: number): void {
    if (stretch.from === stretch.to) return;
    if (this.#depth > MOST_DEPTH || this.#fits(stretch, this.#page.column)) {
      this.#flat(stretch, indent);
      return;
    }
    const [joint, cuts] = this.#loosestJoints(stretch);
    if (joint === undefined) this.#sequence(stretch, indent);
    else if (joint === "neck") this.#clause(stretch, cuts[0], indent);
    else if (joint === "branch") this.#branches(stretch, cuts, indent, indent);
    else if (joint === "goal") this.#list(stretch, cuts, indent, () => true);
    else if (joint === "item") this.#list(stretch, cuts, indent, (part) => !this.#fitsBeside(part));
    else this.#operands(stretch, cuts, joint, indent);
  }

  #flat({ from, to }: Stretch, indent: number): void {
    for (let at = from; at < to; at++) {
      if (at > from) this.#page.approach(this.#pieces[at], this.#broken.has(at), indent + INDENT);
      this.#page.write(this.#pieces[at].text);
    }
  }

  #fitsBeside(part: Stretch): boolean {
    return this.#fits(part, this.#page.column + leadOf(this.#pieces[part.from]));
  }

  /** Those outside any bracket. One at the very end cuts nothing off. */
  #loosestJoints({ from, to }: Stretch): [Joint | undefined, number[]] {
    let rank: number = JOINTS.length;
    let cuts: number[] = [];
    for (let at = from; at < to - 1; at = (this.#pieces[at].closer ?? at) + 1) {
      const { joint } = this.#pieces[at];
      const own = joint && (at > from || joint === "neck") ? JOINTS.indexOf(joint) : Infinity;
      if (own < rank) [rank, cuts] = [own, []];
      if (own === rank) cuts.push(at);
    }
    return [JOINTS.at(rank), cuts];
  }

  /** Each part ends with its joint. */
  #partsOf({ from, to, tail }: Stretch, cuts: readonly number[]): Stretch[] {
    const starts = [from, ...cuts.map((cut) => cut + 1)];
    return starts.map((start, at) => ({
      from: start,
      to: starts[at + 1] ?? to,
      tail: starts[at + 1] ?? tail,
    }));
  }

  /** The body goes below the head. Without a head it stays beside the neck. */
  #clause(stretch: Stretch, neck: number, indent: number): void {
    const [head, body] = this.#partsOf(stretch, [neck]);
    const hasHead = neck > stretch.from;
    const inner = hasHead ? indent + INDENT : indent + this.#pieces[neck].text.length + 1;
    this.#stretch({ ...head, to: neck }, indent);
    if (hasHead) this.#page.approach(this.#pieces[neck], false, inner);
    this.#page.write(this.#pieces[neck].text);
    this.#page.approach(
      this.#pieces[body.from],
      hasHead && this.#pieces[body.from].kind !== "stop",
      inner,
    );

    // Once a body has lines of its own, each goal gets one.
    const [joint, cuts] = this.#loosestJoints(body);
    if (joint === "goal") this.#list(body, cuts, inner, () => true);
    else this.#stretch(body, inner);
  }

  #list(
    stretch: Stretch,
    cuts: readonly number[],
    indent: number,
    breaksBefore: (part: Stretch) => boolean,
  ): void {
    for (const part of this.#partsOf(stretch, cuts)) {
      if (part.from > stretch.from) {
        this.#page.approach(
          this.#pieces[part.from],
          this.#broken.has(part.from) || breaksBefore(part),
          indent,
        );
      }
      this.#stretch(part, indent);
    }
  }

  /** What follows an operator moves down only if that lets it fit. A long condition always does. */
  #operands(stretch: Stretch, cuts: readonly number[], joint: Joint, indent: number): void {
    for (const part of this.#partsOf(stretch, cuts)) {
      let inner = indent;
      if (part.from > stretch.from) {
        const helps =
          !this.#fitsBeside(part) && (joint === "condition" || this.#fits(part, indent + INDENT));
        const breaks = helps || this.#broken.has(part.from);
        this.#page.approach(this.#pieces[part.from], breaks, indent + INDENT);
        inner = Math.max(indent, this.#page.indent);
      }
      this.#stretch(part, inner);
    }
  }

  /** Each `;` and `->` starts a line at `margin`, and what follows it is indented. */
  #branches(
    { from, to, tail }: Stretch,
    cuts: readonly number[],
    margin: number,
    firstIndent: number,
  ): void {
    const ends = [...cuts, to];
    this.#stretch({ from, to: ends[0], tail: cuts.length > 0 ? ends[0] : tail }, firstIndent);
    for (const [index, cut] of cuts.entries()) {
      const end = ends[index + 1];
      this.#page.approach(this.#pieces[cut], true, margin);
      this.#hang(cut, margin);
      this.#stretch({ from: cut + 1, to: end, tail: end === to ? tail : end }, margin + INDENT);
    }
  }

  /** Writes a sign at the margin, and moves to the indent beside it. */
  #hang(at: number, margin: number): void {
    const [sign, next] = [this.#pieces[at], this.#pieces[at + 1]];
    this.#page.write(
      next.gap.comments.length > 0 || isFixed(next.gap) ? sign.text : sign.text.padEnd(INDENT - 1),
    );
    this.#page.approach({ ...next, isSpaced: true }, false, margin + INDENT);
  }

  /** With no joint, only brackets can break. */
  #sequence({ from, to, tail }: Stretch, indent: number): void {
    const lastCloser = this.#lastCloser(from, to);
    for (let at = from; at < to; at++) {
      const { text, closer } = this.#pieces[at];
      if (at > from) this.#page.approach(this.#pieces[at], this.#broken.has(at), indent + INDENT);
      if (closer === undefined) this.#page.write(text);
      else {
        this.#bracket(
          { from: at, to: closer + 1, tail: closer === lastCloser ? tail : closer + 1 },
          indent,
        );
        at = closer;
      }
    }
  }

  #lastCloser(from: number, to: number): number {
    let last = -1;
    for (let at = from; at < to; at = (this.#pieces[at].closer ?? at) + 1)
      last = this.#pieces[at].closer ?? last;
    return last;
  }

  #bracket(stretch: Stretch, indent: number): void {
    const page = this.#page;
    const { from, to, tail } = stretch;
    if (to - from === 2 || this.#fits(stretch, page.column)) {
      this.#flat(stretch, indent);
      return;
    }
    const [opener, first, closer] = [from, from + 1, to - 1].map((at) => this.#pieces[at]);
    const inside = { from: from + 1, to: to - 1, tail: to - 1 };
    const [joint, cuts] = this.#loosestJoints(inside);
    // Brackets far to the right leave no room to align with them.
    const margin = page.column <= page.width / 2 ? page.column : indent + INDENT;

    this.#depth++;
    if (opener.bracket === "control" && (joint === "branch" || joint === "goal")) {
      this.#hang(from, margin);
      if (joint === "branch") this.#branches(inside, cuts, margin, margin + INDENT);
      else this.#list(inside, cuts, margin + INDENT, () => true);
      page.approach(closer, true, margin);
    } else if (opener.bracket === "set" || this.#broken.has(from + 1)) {
      page.write(opener.text);
      page.approach(first, true, indent + INDENT);
      if (joint === "goal") this.#list(inside, cuts, indent + INDENT, () => true);
      else this.#stretch(inside, indent + INDENT);
      page.approach(closer, true, indent, indent + INDENT);
    } else {
      const inner = margin === page.column ? margin + (first.isSpaced ? 2 : 1) : margin;
      page.write(opener.text);
      page.approach(first, false, inner);
      this.#stretch({ ...inside, tail }, inner);
      page.approach(closer, false, margin);
    }
    this.#depth--;
    page.write(closer.text);
  }
}

/** The width of the blank and the comments before a piece, where they share its line. */
function leadOf({ gap, isSpaced }: Piece): number {
  if (gap.comments.length === 0 || isFixed(gap)) return isSpaced ? 1 : 0;
  return gap.comments.reduce((width, { text }) => width + widthOf(text) + 1, 1);
}

/** A text of several lines fits on none. */
function widthOf(text: string): number {
  return /[\r\n]/.test(text) ? 2 ** 20 : text.length;
}
