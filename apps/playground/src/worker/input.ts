import type { Options, Outcome, Results } from "@nonmono/core";
import {
  type Diagnostic,
  type Place,
  type Program,
  ProgramError,
  parse,
  parsePartial,
} from "@nonmono/syntax";
import { checkPartial } from "@nonmono/toolkit";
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
  readonly edited?: string;
}

/** The name of the editor's text, by which its places are known. */
export const EDITOR = "program";

/** Throws all errors of a text that cannot be read, so that one of syntax hides no other. */
export function programOf({ language, program }: Session, file: string = EDITOR): Program {
  if (language === "framework") throw misuse("a framework has only arguments to show");
  const options = { file, dialect: language };
  try {
    return parse(program, options);
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    const { diagnostics } = checkPartial(parsePartial(program, options));
    // Only `parse` says that another language would fit.
    const [first] = error.diagnostics;
    const others = diagnostics.filter(
      ({ severity, place }) => severity === "error" && place?.start !== first.place?.start,
    );
    throw new ProgramError([first, ...others]);
  }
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

export function misuse(message: string, place?: Place): ProgramError {
  return new ProgramError([{ severity: "error", code: "usage", message, place }]);
}

export interface Collected<Item> {
  readonly items: Item[];
  readonly outcome: Outcome;
}

/**
 * Unlike `for`, this lets the worker hear a request to stop. An error that comes after an item, or
 * after other news, joins the outcome's diagnostics, so that what was found is not lost.
 */
export async function collect<Item>(
  results: Results<Item>,
  hasNews: () => boolean = () => false,
): Promise<Collected<Item>> {
  const items: Item[] = [];
  try {
    for await (const item of results) items.push(item);
    return { items, outcome: results.outcome };
  } catch (error) {
    if (!(error instanceof ProgramError) || (items.length === 0 && !hasNews())) throw error;
    const diagnostics = [...error.diagnostics, ...results.outcome.diagnostics];
    return { items, outcome: { ...results.outcome, diagnostics } };
  }
}
