import { HeapWatch } from "@nonmono/base/internal";
import type { Place, ProgramError, Source } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";

/** An accent may be a character of its own, as in files from macOS. */
export function composed(text: string): string {
  return /[\u0300-\uffff]/.test(text) ? text.normalize() : text;
}

/** Goes through the lines of a text that have words, and leaves comments out. */
export class Lines {
  /** Those of the current line. A `#` alone on its line is a word, as tgf needs it. */
  words: string[] = [];
  readonly #source: Source;
  readonly #line = /[^\r\n]+/g;
  readonly #heap = new HeapWatch();
  #start = 0;
  #text = "";

  constructor(source: Source) {
    this.#source = source;
  }

  /** Moves on, and returns false at the end. */
  next(): boolean {
    const { text } = this.#source;
    for (let line = this.#line.exec(text); line; line = this.#line.exec(text)) {
      const whole = line[0].trim();
      const content = whole === "#" ? whole : whole.replace(/(^|\s)(#|%|\/\/).*/, "").trimEnd();
      if (content === "") continue;
      this.#start = line.index;
      this.#text = line[0];
      this.#heap.count();
      this.words = composed(content).split(/\s+/);
      return true;
    }
    this.#line.lastIndex = text.length;
    return false;
  }

  get isSeparator(): boolean {
    return this.words[0] === "#";
  }

  /** Where a word of the current line stands, or else all of them. */
  place(word?: number): Place {
    const found = [...this.#text.matchAll(/\S+/g)];
    const [first, last] = [found[word ?? 0], found[word ?? this.words.length - 1]];
    const start = this.#start + (first?.index ?? 0);
    return {
      source: this.#source,
      start,
      end: last ? this.#start + last.index + last[0].length : start,
    };
  }

  expected(what: string): ProgramError {
    return programError("syntax", `expected ${what}`, this.place());
  }
}
