import type { Meter } from "@nonmono/core";
import { Strata } from "@nonmono/rules/internal";
import { Cones } from "./cones.js";
import type { Theory } from "./theory.js";

/** How the predicates depend on each other in one context. */
export class Graph extends Strata {
  readonly theory: Theory;
  readonly cones: Cones;

  constructor(theory: Theory, meter?: Meter) {
    super((predicate) => theory.rulesOf(predicate).map(({ rule }) => rule));
    this.theory = theory;
    this.cones = new Cones(theory, meter);
  }
}
