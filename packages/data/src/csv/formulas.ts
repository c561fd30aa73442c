/**
 * A spreadsheet runs a cell that starts with one of these signs. An apostrophe before it keeps it text.
 * A text that has such apostrophes gets one more, so that reading gives every text back.
 */
const FORMULA = /^'*(?:[\t\r]|\s*[-=+@])/;

export function guarded(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguarded(text: string): string {
  return text.charCodeAt(0) === 39 && FORMULA.test(text) ? text.slice(1) : text;
}
