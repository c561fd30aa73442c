/** Writes the DOT language of Graphviz, so that any text is drawn as it is. */

/**
 * Text is written in pieces of this many characters. Graphviz reads no quoted string of over 16,384
 * bytes, and cannot lay out a node with a line of some thousand characters.
 */
const WIDTH = 500;
const PIECES = /* @__PURE__ */ new RegExp(`.{1,${WIDTH}}`, "gsu");

/** A graph without a name has `""`. The statements come without their semicolons. */
export function* dotGraph(name: string, statements: Iterable<string>): Generator<string> {
  yield name === "" ? "digraph {\n" : `digraph ${name} {\n`;
  for (const statement of statements) yield `  ${statement};\n`;
  yield "}\n";
}

/** The statement for a node that shows its own name. */
export function dotNode(name: string, ...attributes: readonly string[]): string {
  // Graphviz takes a name that starts with % for one that it has made up, and draws another.
  const needsLabel = name.length > WIDTH || /^%|[\r\n]/.test(name);
  const all = needsLabel ? [dotLabel(name), ...attributes] : attributes;
  return all.length > 0 ? `${dotName(name)} [${all.join(", ")}]` : dotName(name);
}

/** Different names give different nodes. */
export function dotName(name: string): string {
  return concatenated(piecesOf(name));
}

/** The attribute that shows these lines. A long one is wrapped. */
export function dotLabel(...lines: readonly string[]): string {
  const rows = lines.flatMap((line) => line.split(/\r\n?|\n/)).flatMap(piecesOf);
  const pieces = rows.map((row, index) => (index === 0 ? row : `\\n${row}`));
  return `label=${concatenated(pieces)}`;
}

function piecesOf(text: string): string[] {
  return (text.match(PIECES) ?? [""]).map(escaped);
}

/** Graphviz reads escapes and entities, and would pass a control character on into its XML. */
function escaped(text: string): string {
  return text
    .replace(/["\\]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replace(/[\p{Cc}\uFFFE\uFFFF]/gu, (control) => `\\<U+${hex(control)}>`);
}

function hex(character: string): string {
  return character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
}

function concatenated(pieces: readonly string[]): string {
  const whole = pieces.join("");
  return whole.length <= WIDTH ? `"${whole}"` : pieces.map((piece) => `"${piece}"`).join(" + ");
}
