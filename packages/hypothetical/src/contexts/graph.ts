/** The predicate dependency graph of one context, built as far as it is asked about. */

import { componentsOfEdges } from "@nonmono/base/internal";
import type { Meter } from "@nonmono/core";
import type { Place } from "@nonmono/syntax";
import { signatureText } from "@nonmono/syntax/internal";
import { type Call, callsOf, type Rule } from "../rules/rule.js";
import type { PredicateSymbol } from "../rules/symbols.js";
import { Cones } from "./cones.js";
import { isOwn, type Theory } from "./theory.js";

export interface Arc {
  readonly from: PredicateSymbol;
  readonly to: PredicateSymbol;
  /** Why `to` must lie in a lower stratum, if it must. */
  readonly sign: "positive" | "negation" | "aggregate" | "restriction";
  readonly place?: Place;
}

export class Graph {
  readonly theory: Theory;
  readonly cones: Cones;
  readonly #components = new Map<PredicateSymbol, readonly PredicateSymbol[]>();
  /** The predicates explored so far, each after the components that it depends on. */
  readonly #order: PredicateSymbol[] = [];
  #offending: Arc | undefined;

  constructor(theory: Theory, meter?: Meter) {
    this.theory = theory;
    this.cones = new Cones(theory, meter);
  }

  /** Definition 2. An implication gives an arc to its goal, and its premises give none. */
  arcsFrom(from: PredicateSymbol): Arc[] {
    return this.theory.rulesOf(from).flatMap(({ rule }) =>
      callsOf([rule]).map((call) => {
        return { from, to: call.predicate, sign: signOf(call, rule), place: call.place };
      }),
    );
  }

  /** The predicates that are mutually recursive with this one, itself included. */
  componentOf(predicate: PredicateSymbol): readonly PredicateSymbol[] {
    this.#explore([predicate]);
    return this.#components.get(predicate) ?? [];
  }

  /** The roots and all that they depend on, the lower components first. */
  bottomUp(roots: Iterable<PredicateSymbol>): PredicateSymbol[] {
    this.#explore(roots);
    return [...this.#order];
  }

  /** A cycle that leaves no way to stratify. All that the roots depend on is searched. */
  cycleBelow(roots: Iterable<PredicateSymbol>): Arc[] | undefined {
    this.#explore(roots);
    return this.#offending && this.#cycleThrough(this.#offending);
  }

  #explore(roots: Iterable<PredicateSymbol>): void {
    const nodes = new Map<PredicateSymbol, number>();
    const reach = (predicate: PredicateSymbol): void => {
      if (!this.#components.has(predicate) && !nodes.has(predicate))
        nodes.set(predicate, nodes.size);
    };
    for (const root of roots) reach(root);
    if (nodes.size === 0) return;

    const arcs: Arc[] = [];
    for (const from of nodes.keys()) {
      for (const arc of this.arcsFrom(from)) {
        reach(arc.to);
        if (nodes.has(arc.to)) arcs.push(arc);
      }
    }
    const ends = (end: "from" | "to"): number[] => arcs.map((arc) => nodes.get(arc[end]) ?? 0);
    const { count, componentOf } = componentsOfEdges(nodes.size, ends("from"), ends("to"));
    const components = Array.from({ length: count }, (): PredicateSymbol[] => []);
    for (const [predicate, node] of nodes) {
      components[componentOf[node]].push(predicate);
      this.#components.set(predicate, components[componentOf[node]]);
    }
    for (const predicate of components.flat()) this.#order.push(predicate);

    this.#offending ??= arcs.find(
      ({ from, to, sign }) =>
        sign !== "positive" && this.#components.get(from) === this.#components.get(to),
    );
  }

  #cycleThrough(first: Arc): Arc[] {
    const reachedBy = new Map([[first.to, first]]);
    for (const predicate of reachedBy.keys()) {
      for (const arc of this.arcsFrom(predicate))
        if (!reachedBy.has(arc.to)) reachedBy.set(arc.to, arc);
    }
    const cycle: Arc[] = [];
    for (let arc = reachedBy.get(first.from); arc; arc = reachedBy.get(arc.from)) {
      cycle.push(arc);
      if (arc === first) break;
    }
    return cycle.reverse();
  }
}

function signOf(call: Call, rule: Rule): Arc["sign"] {
  if (call.kind === "absence") return "negation";
  if (call.kind === "summation") return "aggregate";
  const readsRestricting = call.predicate.signature.negated && !isOwn(call.predicate, rule);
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
