import type { FunctionTerm, Term } from "@nonmono/syntax";
import { is, programError } from "@nonmono/syntax/internal";
import type { Mode } from "./table.js";

const PLAIN = ["index", "min", "max", "first", "last", "sum"] as const;

/** Those of a declaration such as `path(_,_,min)`, unless it merges no argument. */
export function modesOf({ args }: FunctionTerm): Mode[] | undefined {
  const modes = args.map(modeOf);
  return modes.some(({ kind }) => kind !== "index") ? modes : undefined;
}

function modeOf(term: Term): Mode {
  if (term.kind === "variable" || is(term, "+", 0)) return { kind: "index" };
  if (is(term, "-", 0)) return { kind: "first" };
  const kind = PLAIN.find((name) => is(term, name, 0));
  if (kind) return { kind };
  if (is(term, "lattice", 1) || is(term, "po", 1)) {
    const [indicator] = term.args;
    const merger = is(indicator, "/", 2) ? indicator.args[0] : indicator;
    if (merger.kind === "function") {
      return { kind: term.name === "po" ? "po" : "lattice", name: merger.name };
    }
  }
  const hint = "write _, min, max, first, last, sum, lattice(join/3) or po(better/2)";
  throw programError("unsupported", "expected the mode of an argument", term.place, hint);
}
