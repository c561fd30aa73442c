/**
 * A session in a URL's fragment: `#v1.` or `#v2.`, and the base64url of the zlib stream of its JSON. The
 * stream's checksum tells a link that was cut or changed. Each version must open for ever.
 */
import { BLANK, fromRecord, type Session, type Setting, type Tool, toRecord } from "./session.js";

export type Opened =
  | { readonly kind: "session"; readonly session: Session }
  | { readonly kind: "none" | "damaged" | "newer" };

const VERSION = 2;

/** What version 2 has added. A session without any of it gets a link that older pages open too. */
const LATER_TOOLS: readonly Tool[] = ["configure", "equivalence"];
const LATER_SETTINGS: readonly Setting[] = ["find", "pins", "other", "notion"];

/** Far more than a link of a browser's greatest length holds of any real program. */
const MOST_BYTES = 64 << 20;

export async function fragmentOf(session: Session): Promise<string> {
  const json = new Blob([JSON.stringify(toRecord(session))]);
  const packed = json.stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  return `#v${versionFor(session)}.${toBase64Url(bytes)}`;
}

function versionFor(session: Session): number {
  const isSet = (setting: Setting): boolean => session[setting] !== BLANK[setting];
  return LATER_TOOLS.includes(session.tool) || LATER_SETTINGS.some(isSet) ? 2 : 1;
}

export async function openFragment(fragment: string): Promise<Opened> {
  if (fragment.length <= 1) return { kind: "none" };
  const [, version, payload] = /^#v([1-9]\d*)\.(.*)$/s.exec(fragment) ?? [];
  if (version === undefined) return { kind: "damaged" };
  if (Number(version) > VERSION) return { kind: "newer" };

  try {
    const session = fromRecord(JSON.parse(await inflate(fromBase64Url(payload))));
    return session ? { kind: "session", session } : { kind: "damaged" };
  } catch {
    return { kind: "damaged" };
  }
}

function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError("the link holds too much");
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream.pipeThrough(bounded)).text();
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Mail and chat wrap long lines, and take a sentence's last mark for a part of the link. */
function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const bare = decodeURIComponent(text).replace(/[\s.,;:!?)>]/g, "");
  const binary = atob(bare.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
