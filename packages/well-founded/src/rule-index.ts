import type { Meter, Task } from "@nonmono/core";
import type { GroundRules } from "@nonmono/ground/internal";

/** The head of every constraint. No rule reads it. */
export const VIOLATION = 0;

/** The rules of key `k` are `rules[starts[k] .. starts[k + 1])`. */
export interface RuleLists {
  readonly starts: Int32Array;
  readonly rules: Int32Array;
}

export interface RuleIndex {
  /** By rule. */
  readonly heads: Int32Array;
  // By atom.
  readonly defining: RuleLists;
  readonly positive: RuleLists;
  readonly negative: RuleLists;
}

/** Needs normal rules and constraints. */
export function* indexRules({ atomCount, rules }: GroundRules, meter: Meter): Task<RuleIndex> {
  const { cells, count } = rules;
  const heads = new Int32Array(count);
  const [defining, positive, negative] = [0, 1, 2].map(() => new Int32Array(atomCount + 2));
  for (let rule = 0; rule < count; rule++) {
    const start = rules.bodyStart(rule);
    const end = rules.end(rule);
    heads[rule] = start > rules.headStart(rule) ? cells[start - 1] : VIOLATION;
    defining[heads[rule]]++;
    for (let at = start; at < end; at++)
      (cells[at] > 0 ? positive : negative)[Math.abs(cells[at])]++;
    if (meter.tick(1 + end - start)) yield;
  }
  const index = {
    heads,
    defining: sized(defining),
    positive: sized(positive),
    negative: sized(negative),
  };
  for (let rule = count - 1; rule >= 0; rule--) {
    const start = rules.bodyStart(rule);
    const end = rules.end(rule);
    prepend(index.defining, heads[rule], rule);
    for (let at = start; at < end; at++) {
      prepend(cells[at] > 0 ? index.positive : index.negative, Math.abs(cells[at]), rule);
    }
    if (meter.tick(1 + end - start)) yield;
  }
  return index;
}

/** Lists of the given sizes, each still to be filled from its end. */
function sized(sizes: Int32Array): RuleLists {
  for (let key = 1; key < sizes.length; key++) sizes[key] += sizes[key - 1];
  return { starts: sizes, rules: new Int32Array(sizes[sizes.length - 1]) };
}

function prepend({ starts, rules }: RuleLists, key: number, rule: number): void {
  rules[--starts[key]] = rule;
}
