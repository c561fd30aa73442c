import { LimitError } from "@nonmono/core";

export type Channel = "output" | "error";
export type Listener = (text: string, channel: Channel) => void;

/** The most characters that wait to be passed on, or that one capture holds. */
export const MOST_CHARACTERS = 100_000_000;

export class Stream {
  text: string = "";
  column: number = 0;

  write(text: string): void {
    if (this.text.length + text.length > MOST_CHARACTERS) throw tooMuchOutput();
    this.text += text;
    this.column = columnAfter(this.column, text);
  }
}

export function tooMuchOutput(): LimitError {
  const message = `the output has more than ${MOST_CHARACTERS} characters`;
  return new LimitError("memory", { message, hint: undefined });
}

/** What does not take one column for each unit of the string. */
const UNEVEN = /[\t\u{10000}-\u{10ffff}]/u;

export function columnAfter(start: number, text: string): number {
  const lineStart = text.lastIndexOf("\n") + 1;
  let column = lineStart > 0 ? 0 : start;
  if (!UNEVEN.test(text)) return column + text.length - lineStart;
  for (const character of text.slice(lineStart)) {
    column = character === "\t" ? (column | 7) + 1 : column + 1;
  }
  return column;
}

/** What a program writes. It is passed on between slices of the search. */
export class Output {
  readonly standard: Stream = new Stream();
  readonly error: Stream = new Stream();
  /** Those of `with_output_to/2`, the innermost last. */
  readonly captures: Stream[] = [];

  get current(): Stream {
    return this.captures.at(-1) ?? this.standard;
  }

  flush(listener: Listener | undefined): void {
    if (this.standard.text !== "") pass(this.standard, "output", listener);
    if (this.error.text !== "") pass(this.error, "error", listener);
  }
}

function pass(stream: Stream, channel: Channel, listener: Listener | undefined): void {
  const { text } = stream;
  stream.text = "";
  listener?.(text, channel);
}
