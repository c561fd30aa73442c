import type { Question } from "../report.js";
import type { Findings, Input } from "./input.js";

export const EXPLAINED: readonly string[] = [];

export function explanation(_input: Input, { semantics }: Question): Findings {
  const text = `There are no explanations under ${semantics}.`;
  return { blocks: [{ kind: "note", text }], diagnostics: [] };
}
