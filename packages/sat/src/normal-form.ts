/** Simplifies a weight constraint, and takes out of it what clauses say as well. */
import { ALWAYS, type Literal, negate } from "./literal.js";
import type { Assignment } from "./propagator.js";
import type { WeightedLiteral } from "./weight-constraints.js";

/** The weights of the true literals add up to the bound or more. */
export interface WeightConstraint {
  readonly literals: ArrayLike<Literal>;
  /** Whole numbers, none negative, whose sum is a safe integer. The default is 1 for each. */
  readonly weights?: ArrayLike<number>;
  readonly bound: number;
  /** The constraint need hold only where this is true. */
  readonly condition?: Literal;
}

export interface NormalForm {
  readonly clauses: readonly (readonly Literal[])[];
  /** Open literals of distinct variables, none heavier than the slack. There may be none. */
  readonly terms: readonly WeightedLiteral[];
  readonly slack: number;
}

export function normalForm(constraint: WeightConstraint, facts: Assignment): NormalForm {
  const { condition = ALWAYS } = constraint;
  const waiver = negate(condition);
  const merged = merge(constraint, facts);
  if (merged.bound <= 0 || facts.isFalse(condition)) return onlyClauses([]);
  const slack = weightOf(merged.terms) - merged.bound;
  if (slack < 0) return onlyClauses([[waiver]]);

  const needed = merged.terms.filter(({ weight }) => weight > slack);
  const clauses = needed.map(({ literal }) => [waiver, literal]);
  const bound = merged.bound - weightOf(needed);
  if (bound <= 0) return onlyClauses(clauses);

  const terms = merged.terms.filter(({ weight }) => weight <= slack);
  if (terms.every(({ weight }) => weight >= bound)) {
    return onlyClauses([...clauses, [waiver, ...terms.map(({ literal }) => literal)]]);
  }
  if (facts.isTrue(condition)) return { clauses, terms, slack };
  return { clauses, terms: [...terms, { literal: waiver, weight: bound }], slack: slack + bound };
}

function onlyClauses(clauses: NormalForm["clauses"]): NormalForm {
  return { clauses, terms: [], slack: 0 };
}

function weightOf(terms: readonly WeightedLiteral[]): number {
  return terms.reduce((sum, { weight }) => sum + weight, 0);
}

/** One term for each variable that the facts and the condition leave open. */
function merge(
  { literals, weights, bound, condition = ALWAYS }: WeightConstraint,
  facts: Assignment,
): { terms: WeightedLiteral[]; bound: number } {
  const weightByLiteral = new Map<Literal, number>();
  let certain = 0;
  for (let index = 0; index < literals.length; index++) {
    const literal = literals[index];
    const weight = weights ? weights[index] : 1;
    if (facts.isTrue(literal) || literal === condition) certain += weight;
    else if (!facts.isFalse(literal) && literal !== negate(condition)) {
      weightByLiteral.set(literal, (weightByLiteral.get(literal) ?? 0) + weight);
    }
  }
  const terms: WeightedLiteral[] = [];
  weightByLiteral.forEach((weight, literal) => {
    const either = Math.min(weight, weightByLiteral.get(negate(literal)) ?? 0);
    if (literal < negate(literal)) certain += either;
    if (weight > either) terms.push({ literal, weight: weight - either });
  });
  return { terms, bound: bound - certain };
}
