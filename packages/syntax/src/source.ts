/** The three languages that nonmono reads. `;`, `-p` and `=` mean different things in each. */
export type Dialect = "asp" | "datalog" | "prolog";

/** A text and the name under which diagnostics mention it. */
export interface Source {
  readonly file: string;
  readonly text: string;
}

/** A stretch of a source, in UTF-16 code units. `end` is exclusive. */
export interface Place {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Line and column count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The dialect that a file's extension stands for. */
export function dialectOf(file: string): Dialect {
  if (/\.dl$/i.test(file)) return "datalog";
  return /\.(pl|pro)$/i.test(file) || file.endsWith(".P") ? "prolog" : "asp";
}

/** The line and column at which a place starts. */
export function positionOf({ source, start }: Place): Position {
  const starts = lineStarts(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= start) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: start - starts[low] + 1 };
}

/** The text of a line, without its line end. */
export function lineOf(source: Source, line: number): string {
  const starts = lineStarts(source);
  return source.text.slice(starts[line - 1], starts[line]).replace(/[\r\n]+$/, "");
}

const knownLineStarts = new WeakMap<Source, readonly number[]>();

function lineStarts(source: Source): readonly number[] {
  const known = knownLineStarts.get(source);
  if (known) return known;
  const starts = [0];
  for (const lineEnd of source.text.matchAll(/\r\n?|\n/g)) {
    starts.push(lineEnd.index + lineEnd[0].length);
  }
  knownLineStarts.set(source, starts);
  return starts;
}

/** The name under which a goal is read. */
export const GOAL_FILE = "<goal>";
