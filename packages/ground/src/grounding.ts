import type { Context } from "@nonmono/fixpoint/internal";
import type { Directives } from "./directives.js";
import type { Occurrence } from "./theory/lowering.js";
import type { Writer } from "./writer.js";

/**
 * `derivable` keeps the atoms that some derivation reaches, which is right for the stable and the
 * well-founded semantics. `literal` is that without the shortcuts that change the shape of rules.
 * `completion` also keeps those that only a positive loop supports.
 * `whole` is `derivable` with no literal settled, and `stages` settles only what comes out the same
 * in whatever order the rules are applied.
 */
export type Mode = "derivable" | "literal" | "completion" | "stages" | "whole";

/** What the parts of the grounder share. */
export interface Grounding {
  readonly context: Context;
  readonly writer: Writer;
  readonly directives: Directives;
  readonly occurrences: readonly Occurrence[];
  readonly mode: Mode;
}
