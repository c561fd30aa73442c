import { isUtf8 } from "node:buffer";
import { decode } from "@nonmono/data";

/** A text in the encoding of the file that it was read from, and with its byte-order mark. */
export function encodedLike(original: Buffer, text: string): Buffer {
  const [first, second] = original;
  const marked = (mark: readonly number[]): string =>
    mark.every((byte, at) => original[at] === byte) ? `\ufeff${text}` : text;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return Buffer.from(marked([0xff, 0xfe]), "utf16le");
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return Buffer.from(marked([0xfe, 0xff]), "utf16le").swap16();
  }
  if (isUtf8(original)) return Buffer.from(marked([0xef, 0xbb, 0xbf]));

  // Windows-1252 has one character for each byte, and the line end keeps all of them as they are.
  const high = decode(Uint8Array.from({ length: 129 }, (_, at) => (at < 128 ? 128 + at : 10)));
  const byteOf = (character: string): number =>
    character < "\x80" ? character.charCodeAt(0) : 128 + high.indexOf(character);
  return Buffer.from([...text].map(byteOf));
}
