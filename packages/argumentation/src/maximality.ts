/**
 * Keeps a solver to the preferred extensions of an abstract framework, with no clause for each.
 *
 * Call a set S self-reliant up to T if it is conflict-free and attacks all its attackers but those
 * in T. A preferred extension that attacks all of T and none of S includes S, since their union is
 * admissible. That is a short clause, and it rules out many complete extensions at once, as a loop
 * formula does many supported models. A second solver finds S where a candidate breaks one.
 */

import type { Digraph } from "@nonmono/base/internal";
import type { Task } from "@nonmono/core";
import { type Assignment, type Literal, negate } from "@nonmono/sat";
import type { Encoding } from "./reasoner.js";

/** Both encodings are of the complete extensions, and the `rival` has no further clauses. */
export function requireMaximality(graph: Digraph, encoding: Encoding, rival: Encoding): void {
  const { solver, accepts, defeats } = encoding;
  const all = Array.from({ length: graph.size }, (_, argument) => argument);
  const open = all.filter((each) => !solver.isTrue(accepts(each)) && !solver.isTrue(defeats(each)));

  const inclusion = (set: ReadonlySet<number>): Literal[] => {
    const members = [...set];
    const countered = new Set(members.flatMap((member) => [...graph.targets(member)]));
    const attackers = members.flatMap((member) => [...graph.sources(member)]);
    const threats = attackers.filter((attacker) => !countered.has(attacker));
    return [accepts(members[0]), ...members.map(defeats), ...threats.map(defeats).map(negate)];
  };

  for (const argument of open) {
    if (!graph.sources(argument).includes(argument))
      solver.addClause(inclusion(new Set([argument])));
  }

  // The rival accepts an argument that is wanted. Assumptions say which ones are not.
  const wanted = new Map(open.map((argument) => [argument, rival.solver.addVariable()]));
  for (const [argument, isWanted] of wanted) {
    rival.solver.addClause([negate(isWanted), rival.accepts(argument)]);
  }
  rival.solver.addClause([...wanted.values()]);

  /** What the rival has beyond the candidate, as far as the defence of `start` needs it. */
  const defenceOf = (start: number, candidate: Assignment): Set<number> => {
    const set = new Set([start]);
    for (const member of set) {
      for (const attacker of graph.sources(member)) {
        if (candidate.isTrue(defeats(attacker))) continue;
        const defenders = graph.sources(attacker);
        if (defenders.some((defender) => set.has(defender))) continue;
        set.add(
          defenders.find((defender) => rival.solver.isTrue(rival.accepts(defender))) ?? start,
        );
      }
    }
    return set;
  };

  solver.addPropagator((candidate) => ({
    *check(): Task<void> {
      const isUndecided = (argument: number): boolean =>
        candidate.isFalse(accepts(argument)) && candidate.isFalse(defeats(argument));
      candidate.spend(open.length);
      if (!open.some(isUndecided)) return;

      const assumptions = all.filter((each) => candidate.isTrue(accepts(each))).map(rival.accepts);
      for (const [argument, isWanted] of wanted) {
        if (!isUndecided(argument)) assumptions.push(negate(isWanted));
      }
      if (!(yield* rival.solver.solving(assumptions))) return;

      const gained = open.filter(
        (each) => isUndecided(each) && rival.solver.isTrue(rival.accepts(each)),
      );
      const [smallest] = gained
        .slice(0, TRIES)
        .map((start) => defenceOf(start, candidate))
        .sort((a, b) => a.size - b.size);
      candidate.learn(inclusion(smallest));
    },
  }));
}

/** A smaller set makes a stronger clause, so several are tried. */
const TRIES = 8;
