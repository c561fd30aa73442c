import type { Options } from "@nonmono/core";
import { type Diagnostic, type Program, ProgramError, parse, type Source } from "@nonmono/syntax";
import type { Block, Span } from "../report.js";
import type { Session } from "../session.js";

export interface Input {
  readonly session: Session;
  readonly goal: string | undefined;
  readonly options: Options;
}

export interface Findings {
  readonly blocks: readonly Block[];
  readonly diagnostics: readonly Diagnostic[];
  readonly cited?: readonly Span[];
}

/** The name of the editor's text, by which its places are known. */
export const EDITOR = "program";

export function programOf({ language, program }: Session, ...further: Source[]): Program {
  if (language === "framework") throw misuse("a framework has only arguments to show");
  return parse([{ file: EDITOR, text: program }, ...further], { dialect: language });
}

/** A link may hold any text where the page offers a number. */
export function countOf(text: string, most: number): number {
  const count = Number(text);
  if (Number.isInteger(count) && count >= 1 && count <= most) return count;
  throw misuse(`${text} is no number from 1 to ${most}`);
}

export function chosen<Choice extends string>(name: string, choices: readonly Choice[]): Choice {
  const found = choices.find((each) => each === name);
  if (found === undefined) throw misuse(`${name} is none of ${choices.join(", ")}`);
  return found;
}

function misuse(message: string): ProgramError {
  return new ProgramError([{ severity: "error", code: "usage", message }]);
}

/** Unlike `for`, this lets the worker hear a request to stop. */
export async function collect<Item>(results: AsyncIterable<Item>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const item of results) items.push(item);
  return items;
}
