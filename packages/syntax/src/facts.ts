import { integer } from "./build.js";
import type { Place, Source } from "./source.js";
import type { Rule, Signature, Term } from "./tree.js";

/** An argument of a fact: a safe integer, or a term with no variable, arithmetic or interval. */
export type Cell = number | Term;

/** Facts of one predicate, row after row. A tree for each would outweigh all else in a database. */
export interface FactTable {
  readonly signature: Signature;
  readonly count: number;
  readonly cells: readonly Cell[];
  /** Where the facts stand, if they come from a text: a start and an end for each. */
  readonly origin?: { readonly source: Source; readonly spans: readonly number[] };
  /** Whether they come from `withFacts`, where no text shows that their name is misspelt. */
  readonly isGiven?: boolean;
}

export function placeOfFact({ origin }: FactTable, row: number): Place | undefined {
  if (!origin) return undefined;
  return { source: origin.source, start: origin.spans[2 * row], end: origin.spans[2 * row + 1] };
}

export function factAt(table: FactTable, row: number): Rule {
  const { name, arity, negated } = table.signature;
  const args = table.cells
    .slice(row * arity, (row + 1) * arity)
    .map((cell) => (typeof cell === "number" ? integer(cell) : cell));
  const place = placeOfFact(table, row);
  return { kind: "rule", head: { kind: "atom", name, args, negated, place }, body: [], place };
}

/** Whether a node may occur in a cell. */
export function isData(term: Term): boolean {
  if (term.kind === "operation") {
    return term.operator === "negate" && term.args[0].kind === "function";
  }
  return term.kind !== "variable" && term.kind !== "interval" && term.kind !== "call";
}
