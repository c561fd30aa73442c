/**
 * Rows such as `1,2`, with nothing but small natural numbers. They are the bulk of large tables, and
 * need no strings. The first row of any other kind, and all below it, are left to the library.
 */
import type { Loading } from "../loading.js";
import type { Cut } from "./records.js";

const [RETURN, NEWLINE, ZERO] = [13, 10, 48];
const MOST_DIGITS = 9;

/** Takes the fields at `positions` from rows of `width` fields. Returns where it has stopped. */
export function readIntegerRows(
  loading: Loading,
  cut: Cut,
  positions: readonly number[],
  width: number,
): Cut {
  const { text } = loading.source;
  const separator = cut.separator.charCodeAt(0);
  const values = new Int32Array(width);
  let { start, row } = cut;
  for (; ; row++) {
    let at = start;
    for (let field = 0; field < width && !isLineEnd(text.charCodeAt(start)); field++) {
      if (field > 0 && text.charCodeAt(at++) !== separator) return { ...cut, start, row };
      const first = at;
      let value = 0;
      for (let digit = text.charCodeAt(at) - ZERO; digit >= 0 && digit <= 9; ) {
        value = 10 * value + digit;
        digit = text.charCodeAt(++at) - ZERO;
      }
      const isPadded = at - first > 1 && text.charCodeAt(first) === ZERO;
      if (at === first || at - first > MOST_DIGITS || isPadded) return { ...cut, start, row };
      values[field] = value;
    }
    const end = at;
    if (text.charCodeAt(at) === RETURN) at++;
    if (text.charCodeAt(at) !== NEWLINE) return { ...cut, start, row };
    if (end > start) {
      const cells = loading.row(positions.length, start, end);
      for (const position of positions) cells.push(values[position]);
    }
    start = at + 1;
  }
}

function isLineEnd(code: number): boolean {
  return code === NEWLINE || code === RETURN;
}
