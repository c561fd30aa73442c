import type { Semantics } from "@nonmono/core";
import { byReduction } from "../reduction.js";
import { reduce } from "./reduce.js";

/**
 * The stable models of ordered logic (Buccafurri's Definition 7) for the component that the option
 * `component` names, or else for the one lowest. A variable that nothing binds ranges over the
 * constants of that component and of those above it.
 */
export const ordered: Semantics = /* @__PURE__ */ byReduction(
  {
    name: "ordered",
    summary: "the stable models of ordered logic, where a lower component overrules a higher",
    accepts: ["component", "classical-negation", "constraint"],
    herbrand: true,
  },
  (program, run) => {
    // No model lists a predicate whose name starts with #.
    let count = 0;
    return reduce(program, run, () => `#overruled${count++}`);
  },
);
