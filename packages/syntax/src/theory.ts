/** Theory atoms and their terms, as `TheoryContent` describes them. */
import type { Atom, Statement, Term, TheoryContent } from "./tree.js";

export type TheoryAtom = Atom & { readonly theory: TheoryContent };

/** Stands for an operand in the name of a term whose operators are still to be grouped. */
export const OPERAND = "_";

export function isTheoryAtom(node: { readonly kind: string }): node is TheoryAtom {
  return node.kind === "atom" && "theory" in node && node.theory !== undefined;
}

/** The operators and `OPERAND`s of a term that has such a name. */
export function patternOf(term: Term): string[] | undefined {
  return term.kind === "function" && term.name.includes(" ") ? term.name.split(" ") : undefined;
}

export function isOperator(name: string): boolean {
  return /^([^\p{L}_[{]|not$)/u.test(name);
}

/** They stand only as a whole head, or in a body with nothing but `not` around them. */
export function theoryAtomsOf(statement: Statement): TheoryAtom[] {
  if (!("body" in statement)) return [];
  const found = statement.kind === "rule" && isTheoryAtom(statement.head) ? [statement.head] : [];
  for (let goal of statement.body) {
    while (goal.kind === "not") goal = goal.goal;
    if (isTheoryAtom(goal)) found.push(goal);
  }
  return found;
}
