/**
 * Writes a constraint with one aggregate as constraints with weight bodies, and no atom for the
 * aggregate. An atom would have to be defined in both directions, and only one is of any use.
 */
import type { Writer } from "../writer.js";
import { type Formula, type Inequality, negative } from "./formula.js";
import { literalOf } from "./translate.js";

/** Up to this many literals, of which any one is too many, each gets a plain constraint. */
const SHORT = 2;

/** Inequalities of which one holds exactly where the formula, or its negation, does. */
export function alternativesOf(formula: Formula, isNegated: boolean): Inequality[] | undefined {
  if (!isNegated) return formula.length === 1 ? [...formula[0]] : undefined;
  if (formula.some((disjuncts) => disjuncts.length !== 1)) return undefined;
  return formula.map(([{ summands, bound }]) => ({
    summands: negative(summands),
    bound: 1 - bound,
  }));
}

/** Whether the weights of `deny` stay exact. */
export function isDeniable({ summands }: Inequality, body: readonly number[]): boolean {
  const span = summands.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
  return Number.isSafeInteger(span * (body.length + 1));
}

/** Forbids that the body and the inequality both hold. */
export function deny(body: readonly number[], inequality: Inequality, writer: Writer): void {
  const literals: number[] = [];
  const weights: number[] = [];
  let { bound } = inequality;
  let least = Infinity;
  let total = 0;
  for (const { weight, condition } of inequality.summands) {
    // A constraint supports nothing, so here `not not a` is `a`.
    literals.push(Math.sign(weight) * literalOf(condition, writer));
    weights.push(Math.abs(weight));
    bound -= Math.min(weight, 0);
    total += Math.abs(weight);
    least = Math.min(least, Math.abs(weight));
  }
  if (bound > total - least) writer.rule([], [...body, ...literals]);
  else if (bound <= least && literals.length <= SHORT) {
    for (const literal of literals) writer.rule([], [...body, literal]);
  } else {
    // No weight of the others can make up for a literal of the body.
    const needed = total - bound + 1;
    for (const literal of body) {
      literals.push(literal);
      weights.push(needed);
    }
    writer.rule([], literals, false, { bound: bound + needed * body.length, weights });
  }
}
