/** The two reversible steps on plain programs. Both keep what succeeds and what finitely fails. */

import type { Program } from "@nonmono/syntax";
import { checkProgram } from "@nonmono/syntax/internal";
import { framed } from "./read.js";
import { type ClauseAddress, foldWith, unfoldAndSolve } from "./rules.js";
import { programOf } from "./write.js";

/**
 * Replaces a clause by its resolvents on one atom, which must not be of the clause's own predicate.
 * `literal` counts the atoms and negated atoms of the body from 0.
 */
export function unfold(program: Program, at: ClauseAddress, literal: number): Program {
  checkProgram(program);
  return programOf(unfoldAndSolve(framed(program), at, literal));
}

/** Replaces an instance of the body of a predicate with one clause by that instance of its head. */
export function fold(program: Program, at: ClauseAddress, using: string): Program {
  checkProgram(program);
  return programOf(foldWith(framed(program), at, using));
}
