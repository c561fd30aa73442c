import { badArgument, checkText } from "@nonmono/syntax/internal";
import { match } from "ts-pattern";
import type { AbstractFramework, AssumptionFramework } from "../framework.js";
import { afterLayout, readApx } from "./apx.js";
import { readAba, readAf } from "./numbered.js";
import { readTgf } from "./tgf.js";

/** ICCMA's `p af` and `p aba`, the facts of ASPARTIX, and the trivial graph format. */
export type Format = "af" | "aba" | "apx" | "tgf";

/** What `parseFramework` reads. */
export const frameworkFormats: readonly Format[] = ["af", "aba", "apx", "tgf"];

/** The options of `parseFramework`. */
export interface FrameworkParseOptions {
  /** The name of the text in diagnostics. */
  readonly file?: string;
  /** By default, the one that the text starts like. */
  readonly format?: Format;
}

/** Reads a framework in a format of the ICCMA competition. Throws a `ProgramError`. */
export function parseFramework(
  text: string,
  options: FrameworkParseOptions = {},
): AbstractFramework | AssumptionFramework {
  checkText(text);
  const { file = "<framework>", format = formatOf(text) } = options;
  if (!frameworkFormats.includes(format))
    throw badArgument("the format", "af, aba, apx or tgf", format);
  const source = { file, text };
  return match(format)
    .with("af", () => readAf(source))
    .with("aba", () => readAba(source))
    .with("apx", () => readApx(source))
    .with("tgf", () => readTgf(source))
    .exhaustive();
}

/** The format that a text starts like. */
export function formatOf(text: string): Format {
  const start = afterLayout(text, 0);
  const opening = text.slice(start, start + 200);
  if (/^p[^\S\r\n]+af\b/.test(opening)) return "af";
  if (/^p[^\S\r\n]+aba\b/.test(opening)) return "aba";
  // No file of tgf starts with a fact, so a misspelt one is better reported as apx.
  return /^((arg|att)\s*\(|\w+\(.*\)\s*\.)/.test(opening) ? "apx" : "tgf";
}
