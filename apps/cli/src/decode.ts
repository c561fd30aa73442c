import { isUtf8 } from "node:buffer";

/** Windows-1252 differs from Latin-1 in the bytes 0x80 to 0x9f, which Node 20 does not know. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The text of a file, as the editor that saved it showed it. */
export function decode(bytes: Buffer): string {
  const text = characters(bytes);
  // DOS marks the end of a file, and some systems end lines with a character of Unicode's.
  const whole = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return /[\r\n]/.test(whole) ? whole : whole.replace(/[\x85\u2028\u2029]/g, "\n");
}

/** UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252. */
function characters(bytes: Buffer): string {
  const encoding = utf16In(bytes) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  return bytes
    .toString("latin1")
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}

/** A program starts with an ASCII character, which has a zero byte only in UTF-16. */
function utf16In([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}
