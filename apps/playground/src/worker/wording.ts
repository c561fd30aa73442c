import type { Outcome } from "@nonmono/core";
import type { Block, Prose } from "../report.js";

export function note(text: string): Prose {
  return { kind: "note", text };
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Whether a list is the whole, as the end of a sentence. */
export function ending({ exhausted, stopped, diagnostics }: Outcome): string {
  if (stopped) return ", until it was stopped";
  if (exhausted) return "";
  const hasFailed = diagnostics.some(({ severity }) => severity === "error");
  return hasFailed ? ", until an error" : "; there may be more";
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

/** Where not all fit, those of the lowest rank come first. */
export function firstByRank(
  texts: readonly string[],
  count: number,
  rankOf: (text: string) => number,
): string[] {
  if (texts.length <= count) return firstByReading(texts, count);
  const first: string[] = [];
  for (const [, peers] of [...groupBy(texts, rankOf)].sort(([a], [b]) => a - b)) {
    if (first.length < count) first.push(...firstByReading(peers, count - first.length));
  }
  return first;
}

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}
