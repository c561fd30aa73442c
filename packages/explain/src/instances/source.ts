/** Where an explanation learns what holds. */

import type { Truth } from "@nonmono/core";
import type { TermId } from "@nonmono/fixpoint/internal";

export interface Source {
  /** The value of a ground atom, or undefined where it is false and not even listed as possible. */
  listed(atom: TermId): Truth | undefined;
  /** The listed instances of a pattern, the true ones first. */
  matching(predicate: string, pattern: TermId): readonly TermId[];
  /** Whether `matching` can tell. A rule that counts on its caller needs some arguments. */
  accepts(pattern: TermId): boolean;
  /** Whether it may take far more work than the explanation is worth. */
  isDear(pattern: TermId): boolean;
  /** Whether a ground term is among finitely many that include all those of the listed atoms. */
  knows(term: TermId): boolean;
}
