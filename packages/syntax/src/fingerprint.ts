import { spell } from "./spell.js";

/** The same text for nodes that differ only in their places. Unlike a printer, it knows no dialect. */
export function fingerprint(root: object): string {
  return spell([root], (node) => {
    const fields = Object.entries(node).filter(
      ([key, value]) => key !== "place" && value !== undefined,
    );
    if (!Array.isArray(node)) fields.sort(([a], [b]) => (a < b ? -1 : 1));
    const pieceOf = (value: unknown): string | object => {
      if (typeof value === "object" && value !== null) return value;
      if (typeof value === "string") return JSON.stringify(value);
      return Object.is(value, -0) ? "-0" : `${value}`;
    };
    return ["(", ...fields.flatMap(([key, value]) => [` ${key}:`, pieceOf(value)]), ")"];
  });
}
