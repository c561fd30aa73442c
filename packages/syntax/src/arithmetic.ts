/** The values of constant terms and the meaning of comparators, which checks and engines share. */
import { calculate } from "@nonmono/base/internal";
import { foldTerm } from "./terms.js";
import type { Comparator, Term } from "./tree.js";

/** The value of a term made of integers and operators alone, if it has one. */
export function constantValue(term: Term): number | undefined {
  const value = foldTerm<number>(term, (node, [left, right = 0]) => {
    if (node.kind === "integer") return Number(node.value);
    if (node.kind !== "operation" || ![left, right].every(Number.isSafeInteger)) return Number.NaN;
    return calculate(node.operator, left, right);
  });
  return Number.isSafeInteger(value) ? value : undefined;
}

/** `order` is negative, zero or positive as the left side is less, equal or greater. */
export function satisfies(order: number, comparator: Comparator): boolean {
  switch (comparator) {
    case "=":
      return order === 0;
    case "!=":
      return order !== 0;
    case "<":
      return order < 0;
    case "<=":
      return order <= 0;
    case ">":
      return order > 0;
    case ">=":
      return order >= 0;
  }
}

type ComparatorTable = Readonly<Record<Comparator, Comparator>>;

/** The comparator with its sides exchanged. */
export const CONVERSE: ComparatorTable = {
  "=": "=",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

/** The comparator that holds where the given one does not. */
export const OPPOSITE: ComparatorTable = {
  "=": "!=",
  "!=": "=",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};
