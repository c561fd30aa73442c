import { stronglyConnectedComponents } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import { UNDEFINED } from "@nonmono/ground/internal";
import type { Deduction } from "./deduction.js";
import type { RuleIndex, RuleLists } from "./rule-index.js";

/** The positive loops among the atoms that are still undefined. */
export interface Loops {
  /** By atom: the size of its component, or 0 if it lies on no loop. */
  readonly sizes: Int32Array;
  /** By atom: the rules of its own component that have it in their positive body. */
  readonly dependants: RuleLists;
}

/** A loop needs a rule with a positive body whose head is in a positive body too. */
export function mayLoop({ heads, positive: { starts, rules } }: RuleIndex): boolean {
  return rules.some((rule) => starts[heads[rule]] < starts[heads[rule] + 1]);
}

export function* loopsOf(
  { heads, positive }: RuleIndex,
  deduction: Deduction,
  meter: Meter,
): Task<Loops> {
  const { valuation } = deduction;
  const isOpen = (atom: number, rule: number): boolean =>
    valuation[atom] === UNDEFINED &&
    valuation[heads[rule]] === UNDEFINED &&
    !deduction.isRefuted(rule);
  const open = yield* filtered(positive, isOpen, meter);
  const targets = open.rules.map((rule) => heads[rule]);
  const { count, componentOf } = stronglyConnectedComponents(
    valuation.length,
    open.starts,
    targets,
  );
  const isInside = (atom: number, rule: number): boolean =>
    componentOf[atom] === componentOf[heads[rule]];
  const dependants = yield* filtered(open, isInside, meter);

  const { starts } = dependants;
  const sizes = new Int32Array(count);
  for (let atom = 0; atom < valuation.length; atom++) {
    if (starts[atom] < starts[atom + 1]) sizes[componentOf[atom]]++;
  }
  return { sizes: componentOf.map((component) => sizes[component]), dependants };
}

function* filtered(
  lists: RuleLists,
  keep: (atom: number, rule: number) => boolean,
  meter: Meter,
): Task<RuleLists> {
  const starts = new Int32Array(lists.starts.length);
  const rules = new Int32Array(lists.rules.length);
  let size = 0;
  for (let atom = 0; atom + 1 < starts.length; atom++) {
    const end = lists.starts[atom + 1];
    for (let at = lists.starts[atom]; at < end; at++) {
      if (keep(atom, lists.rules[at])) rules[size++] = lists.rules[at];
    }
    starts[atom + 1] = size;
    if (meter.tick(1 + end - lists.starts[atom])) yield;
  }
  return { starts, rules: rules.subarray(0, size) };
}
