import type { Outcome } from "@nonmono/core";
import type { Block } from "../report.js";

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Whether a list is the whole, as the end of a sentence. */
export function ending({ exhausted, stopped }: Pick<Outcome, "exhausted" | "stopped">): string {
  if (stopped) return ", until it was stopped";
  return exhausted ? "" : "; there may be more";
}

export function clipped(text: string, most: number = 1000): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** A note of what a list leaves out, where it does. */
export function omission(total: number, shown: number, noun: string, mend: string = ""): Block[] {
  if (total <= shown) return [];
  return [{ kind: "note", text: `Not shown: ${counted(total - shown, `more ${noun}`)}. ${mend}` }];
}

const collator = new Intl.Collator("en", { numeric: true });

/** Numbers go by their value, and `-p` stands beside `p`. */
export function byReading(a: string, b: string): number {
  const unsigned = (text: string): string => text.replace(/^-(?!\d)/, "");
  return collator.compare(unsigned(a), unsigned(b)) || collator.compare(b, a);
}

/** Sorting more than this takes seconds, and only the first few are shown. */
const MOST_SORTED = 20_000;

export function firstByReading(texts: readonly string[], count: number): string[] {
  return texts.slice(0, MOST_SORTED).sort(byReading).slice(0, count);
}
