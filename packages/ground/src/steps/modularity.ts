/**
 * Whether a step can join the earlier ones without changing what they mean (Oikarinen and Janhunen,
 * Modular Equivalence for Normal Logic Programs): all rules for an atom, and all rules of a positive
 * loop, must come in one step. Only then does what a solver has learnt stay true.
 *
 *     #external b.  a :- b.        and then  a :- c.   redefines a,
 *                                  and then  b :- a.   closes a loop.
 */
import { componentsOfEdges } from "@nonmono/base/internal";
import type { Task } from "@nonmono/core";
import { SHOWN } from "@nonmono/fixpoint/internal";
import type { Grounding } from "../grounding.js";
import type { Mark } from "../simplify.js";

/** Where the program stood before a step. */
export interface Boundary extends Mark {
  /** Whether an earlier atom had a rule, or was released. */
  isClosed(atom: number): boolean;
}

/** An earlier atom that the step may not define, and where a loop is the reason, another atom on it. */
export interface Breach {
  readonly atom: number;
  readonly onLoop?: number;
}

export function* breachOf(boundary: Boundary, grounding: Grounding): Task<Breach | undefined> {
  const defined = earlierHeads(boundary, grounding);
  const atom = defined.find(boundary.isClosed);
  if (atom !== undefined) return { atom };
  return defined.length === 0 ? undefined : yield* loopThrough(defined, boundary, grounding);
}

/** No rule reads a shown term, so any step may add to its conditions. */
function earlierHeads(boundary: Boundary, { writer: { rules, atoms } }: Grounding): number[] {
  const heads = new Set<number>();
  for (let rule = boundary.rules; rule < rules.count; rule++) {
    for (let at = rules.headStart(rule); at < rules.bodyStart(rule); at++) {
      if (rules.cells[at] <= boundary.atoms) heads.add(rules.cells[at]);
    }
  }
  return [...heads].filter((atom) => atoms.addressOf(atom)?.[0].signature.name !== SHOWN);
}

/** A loop that spans steps passes through an earlier atom that this step defines. */
function* loopThrough(
  defined: readonly number[],
  boundary: Boundary,
  { writer, context }: Grounding,
): Task<Breach | undefined> {
  const { rules, atoms } = writer;
  const nodeOf = (rule: number): number => atoms.count + 1 + rule;
  const sources: number[] = [];
  const targets: number[] = [];
  for (let rule = 0; rule < rules.count; rule++) {
    for (let at = rules.headStart(rule); at < rules.end(rule); at++) {
      const atom = rules.cells[at];
      if (atom < 0) continue;
      const isHead = at < rules.bodyStart(rule);
      sources.push(isHead ? atom : nodeOf(rule));
      targets.push(isHead ? nodeOf(rule) : atom);
    }
    if (context.meter.tick()) yield;
  }
  const { componentOf } = componentsOfEdges(nodeOf(rules.count), sources, targets);
  const entries = new Map(defined.map((atom) => [componentOf[atom], atom]));
  for (let rule = 0; rule < boundary.rules; rule++) {
    const component = componentOf[nodeOf(rule)];
    const entry = entries.get(component);
    if (entry === undefined) continue;
    const onLoop = rules
      .head(rule)
      .find((atom) => componentOf[atom] === component && !atoms.isAuxiliary(atom));
    if (onLoop !== undefined) return { atom: entry, onLoop };
  }
  return undefined;
}
