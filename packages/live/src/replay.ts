/** Answers that were found at once, as the lazy results that every other call gives. */

import { type Answer, LimitError, type Results, type Search, type Verdict } from "@nonmono/core";
import { answerResults } from "@nonmono/core/internal";
import type { Diagnostic } from "@nonmono/syntax";
import type { LiveAskOptions } from "./contract.js";
import type { Asked } from "./generation.js";

export interface Found extends Asked {
  readonly diagnostics: readonly Diagnostic[];
  /** Where the search has said more than its answers do. */
  readonly verdict?: Verdict;
}

/** Unless `partial`, whoever reads past the last answer of a search that was cut short gets the limit. */
export function replayed(found: Found, { limit, partial }: LiveAskOptions): Results<Answer> {
  const { answers, cut, diagnostics } = found;
  const results = answerResults(
    function* ({ report }) {
      for (const diagnostic of diagnostics) report(diagnostic);
      yield* answers;
      if (cut) throw cut;
      return { verdict: found.verdict ?? verdictOf(answers) };
    },
    { limit },
  );
  if (!cut || partial || answers.length >= (limit ?? Infinity)) return results;

  return {
    get outcome() {
      return results.outcome;
    },
    *[Symbol.iterator]() {
      yield* results;
      throw cut;
    },
    async *[Symbol.asyncIterator]() {
      yield* results;
      throw cut;
    },
  };
}

function verdictOf([first]: readonly Answer[]): Verdict {
  if (!first) return "no";
  return first.truth === "true" ? "yes" : "unknown";
}

/** Runs a search to its end or to a limit, before anything can change the database. */
export function drained<Item>(search: Search<Item, unknown>): { items: Item[]; cut?: LimitError } {
  const items: Item[] = [];
  try {
    for (const item of search) if (item !== undefined) items.push(item);
    return { items };
  } catch (error) {
    if (error instanceof LimitError) return { items, cut: error };
    throw error;
  }
}
