/**
 * Dung's frameworks as clauses, after Besnard and Doutre. An argument has one variable for being in
 * the set, and one for being attacked by it.
 */

import type { Digraph } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import { ALWAYS, type Literal, NEVER, negate, Solver } from "@nonmono/sat";
import { groundedLabels, IN, OUT, UNDECIDED } from "./grounded.js";
import { requireMaximality } from "./maximality.js";
import type { Base, Encoding, Members, Reasoner } from "./reasoner.js";

export class AbstractReasoner implements Reasoner {
  readonly names: readonly string[];
  readonly members: Members;
  readonly isFlat = true;
  readonly #graph: Digraph;

  constructor(graph: Digraph, names: readonly string[] = []) {
    this.names = names;
    this.members = Array.from({ length: graph.size }, (_, argument) => argument);
    this.#graph = graph;
  }

  influences(): Digraph {
    return this.#graph;
  }

  supportedBy(set: Members): Uint8Array {
    const marks = new Uint8Array(this.#graph.size);
    for (const argument of set) marks[argument] = 1;
    return marks;
  }

  attackedBy(set: Members): Uint8Array {
    const marks = new Uint8Array(this.#graph.size);
    for (const argument of set) {
      for (const target of this.#graph.targets(argument)) marks[target] = 1;
    }
    return marks;
  }

  *grounded(meter: Meter): Task<Members> {
    const labels = yield* groundedLabels(this.#graph, meter);
    return this.members.filter((argument) => labels[argument] === IN);
  }

  *encode(base: Base, meter: Meter): Task<Encoding> {
    const graph = this.#graph;
    const solver = new Solver(meter);
    const settled = yield* settledLabels(graph, base, meter);

    const accepted = new Int32Array(graph.size);
    const defeated = new Int32Array(graph.size);
    for (const argument of this.members) {
      if (settled[argument] === UNDECIDED) {
        accepted[argument] = solver.addVariable();
        defeated[argument] = base === "stable" ? negate(accepted[argument]) : solver.addVariable();
      } else {
        accepted[argument] = settled[argument] === IN ? ALWAYS : NEVER;
        defeated[argument] = settled[argument] === OUT ? ALWAYS : NEVER;
      }
      if (meter.tick(4)) yield;
    }

    for (const argument of this.members) {
      if (settled[argument] !== UNDECIDED) continue;
      const attackers = [...new Set(graph.sources(argument))];
      const [isIn, isOut] = [accepted[argument], defeated[argument]];
      const attacking = attackers.map((attacker) => accepted[attacker]);
      const countered = attackers.map((attacker) => defeated[attacker]);

      // Conflict-free: out exactly where an attacker is in, and then not in.
      solver.addClause([negate(isOut), ...attacking]);
      for (const attacker of attacking) solver.addClause([negate(attacker), isOut]);
      solver.addClause([negate(isIn), negate(isOut)]);
      // Admissible: what is in is defended.
      if (base === "admissible" || base === "complete") {
        for (const attacker of countered) solver.addClause([negate(isIn), attacker]);
      }
      // Complete: what is defended is in.
      if (base === "complete") solver.addClause([isIn, ...countered.map(negate)]);
      if (meter.tick(8 + 8 * attackers.length)) yield;
    }

    const accepts = (argument: number): Literal => accepted[argument];
    const rival = (): Task<Encoding> => this.encode(base, meter);
    const encoding: Encoding = {
      solver,
      accepts,
      supports: accepts,
      defeats: (argument) => defeated[argument],
      *keepPreferred() {
        requireMaximality(graph, encoding, yield* rival());
      },
    };
    return encoding;
  }
}

/** The labels that all sets of a base share: complete sets, stable ones too, extend the grounded. */
export function* settledLabels(graph: Digraph, base: Base, meter: Meter): Task<Uint8Array> {
  if (base === "complete" || base === "stable") return yield* groundedLabels(graph, meter);
  return new Uint8Array(graph.size);
}
