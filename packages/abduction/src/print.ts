import { type Literal, printGoal } from "@nonmono/syntax";

/** The text of a ground literal also serves as its key in a set. */
export function printLiteral(literal: Literal): string {
  return printGoal([literal]);
}

/** The same for the same set of literals. */
export function textsOf(literals: readonly Literal[]): string[] {
  return literals.map(printLiteral).sort();
}
