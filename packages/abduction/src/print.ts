import { type Literal, printGoal } from "@nonmono/syntax";

/** The text of a ground literal also serves as its key in a set. */
export function printLiteral(literal: Literal): string {
  return printGoal([literal]);
}
