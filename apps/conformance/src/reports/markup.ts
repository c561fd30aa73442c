const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

/** For HTML and XML. An engine's output may hold control characters, which XML has no way to write. */
export function escaped(text: string): string {
  return text
    .replace(/[&<>"]/g, (char) => ENTITIES[char])
    .replace(/(?![\t\n\r])[\p{Cc}\uFFFE\uFFFF]/gu, "\uFFFD");
}
