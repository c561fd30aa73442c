/**
 * Facts such as `edge(1,2).`, with small natural numbers and no layout inside. They are the bulk of
 * large files, and need no tokens. Whatever else is found here is left to the lexer.
 */
import type { Cell } from "../facts.js";
import type { Signature } from "../tree.js";

export const NO_FACT = -1;

const [OPEN, CLOSE, COMMA, STOP, ZERO, NINE] = [40, 41, 44, 46, 48, 57];
const MOST_DIGITS = 9;

/** Adds the arguments to `cells` and returns where the fact ends, or else changes nothing. */
export function readNumericFact(
  text: string,
  start: number,
  { name, arity }: Signature,
  cells: Cell[],
): number {
  let at = start;
  for (let index = 0; index < name.length; index++) {
    if (text.charCodeAt(at++) !== name.charCodeAt(index)) return NO_FACT;
  }

  let column = 0;
  while (column < arity && text.charCodeAt(at) === (column === 0 ? OPEN : COMMA)) {
    const first = ++at;
    let value = 0;
    while (isDigit(text.charCodeAt(at))) value = 10 * value + text.charCodeAt(at++) - ZERO;
    const digits = at - first;
    const isPadded = digits > 1 && text.charCodeAt(first) === ZERO;
    if (digits === 0 || digits > MOST_DIGITS || isPadded) break;
    cells.push(value);
    column++;
  }

  const stops = text.charCodeAt(at) === CLOSE && text.charCodeAt(at + 1) === STOP;
  if (column === arity && stops && isBlank(text.charCodeAt(at + 2))) return at + 2;
  cells.length -= column;
  return NO_FACT;
}

export function skipBlanks(text: string, start: number): number {
  let at = start;
  while (isBlank(text.charCodeAt(at))) at++;
  return at;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

function isBlank(code: number): boolean {
  return code === 10 || code === 32 || code === 13;
}
