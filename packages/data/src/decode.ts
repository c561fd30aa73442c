/** Windows-1252 differs from Latin-1 in the bytes 0x80 to 0x9f, which Node 20 does not know. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The text of a file, as the editor that saved it showed it: UTF-8, UTF-16 or Windows-1252. */
export function decode(bytes: Uint8Array): string {
  const text = characters(bytes);
  // DOS marks the end of a file, and some systems end lines with a character of Unicode's.
  const whole = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return /[\r\n]/.test(whole) ? whole : whole.replace(/[\x85\u2028\u2029]/g, "\n");
}

function characters(bytes: Uint8Array): string {
  const utf16 = utf16In(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return new TextDecoder("latin1")
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  }
}

/** Without a byte-order mark, a text starts with an ASCII character, which has a zero byte only in UTF-16. */
function utf16In([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}
