/** The predicate dependency graph of some rules, built as far as it is asked about. */

import { cycleThrough, Stratification } from "@nonmono/base/internal";
import type { Place } from "@nonmono/syntax";
import { signatureText } from "@nonmono/syntax/internal";
import { type Call, isOwn, type PredicateSymbol, type Rule } from "./rule.js";

export interface Arc {
  readonly from: PredicateSymbol;
  readonly to: PredicateSymbol;
  /** Why `to` must lie in a lower stratum, if it must. */
  readonly sign: "positive" | "negation" | "aggregate" | "restriction";
  readonly place?: Place;
}

export class Strata extends Stratification<PredicateSymbol, Arc> {
  /** An implication gives an arc to its goal, and its premises give none. */
  constructor(rulesOf: (predicate: PredicateSymbol) => readonly Rule[]) {
    super(
      (from) => rulesOf(from).flatMap((rule) => arcsOf(from, rule)),
      ({ sign }) => sign !== "positive",
    );
  }

  areEntwined(first: PredicateSymbol, second: PredicateSymbol): boolean {
    return this.componentOf(first) === this.componentOf(second);
  }

  /** A cycle that leaves no way to stratify. All that the roots depend on is searched. */
  cycleBelow(roots: Iterable<PredicateSymbol>): Arc[] | undefined {
    const [first] = this.offendingArcs(roots);
    return first && cycleThrough(first, this.arcsFrom);
  }
}

function arcsOf(from: PredicateSymbol, rule: Rule): Arc[] {
  return rule.body.flatMap((subgoal): Arc | Arc[] => {
    if (subgoal.kind === "test") return [];
    if (subgoal.kind === "verbatim") {
      return subgoal.reads.map((to) => ({ from, to, sign: "negation", place: subgoal.goal.place }));
    }
    return { from, to: subgoal.predicate, sign: signOf(subgoal, rule), place: subgoal.place };
  });
}

function signOf(call: Call, rule: Rule): Arc["sign"] {
  if (call.kind === "absence") return "negation";
  if (call.kind === "summation") return "aggregate";
  const { twin, signature } = call.predicate;
  const readsRestricting = twin && signature.negated && !isOwn(call.predicate, rule);
  return readsRestricting || (call.kind === "read" && call.isRestricted)
    ? "restriction"
    : "positive";
}

const PREFIXES: Readonly<Record<Arc["sign"], string>> = {
  positive: "",
  negation: "not ",
  aggregate: "an aggregate over ",
  restriction: "restricted ",
};

/** As in `p/0 -> not q/0 -> p/0`, with the auxiliary predicates left out. */
export function cycleText(cycle: readonly Arc[]): string {
  const start = cycle[0].from.isAuxiliary
    ? cycle.findLastIndex(({ from }) => !from.isAuxiliary)
    : 0;
  const steps = [signatureText(cycle[start].from.signature)];
  let prefix = "";
  for (const { to, sign } of [...cycle.slice(start), ...cycle.slice(0, start)]) {
    prefix ||= PREFIXES[sign];
    if (to.isAuxiliary) continue;
    steps.push(`${prefix}${signatureText(to.signature)}`);
    prefix = "";
  }
  return (steps.length > 9 ? [...steps.slice(0, 5), "…", ...steps.slice(-3)] : steps).join(" -> ");
}
