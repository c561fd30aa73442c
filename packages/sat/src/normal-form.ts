/** Simplifies a weight constraint, and takes out of it what clauses say as well. */
import { ALWAYS, type Literal, negate } from "./literal.js";
import type { Assignment } from "./propagator.js";

/** The weights of the true literals add up to the bound or more. */
export interface WeightConstraint {
  readonly literals: ArrayLike<Literal>;
  /** Whole numbers, none negative, whose sum is a safe integer. The default is 1 for each. */
  readonly weights?: ArrayLike<number>;
  readonly bound: number;
  /** The constraint need hold only where this is true. */
  readonly condition?: Literal;
}

/** Open literals of distinct variables, the heaviest first. */
interface Terms {
  readonly literals: Literal[];
  readonly weights: number[];
}

/** No term is heavier than the slack. There may be none. */
export interface NormalForm extends Terms {
  readonly clauses: readonly (readonly Literal[])[];
  readonly slack: number;
}

/** `places` has a zero for each variable, and has so again afterwards. */
export function normalForm(
  constraint: WeightConstraint,
  facts: Assignment,
  places: Int32Array,
): NormalForm {
  const { condition = ALWAYS } = constraint;
  const waiver = negate(condition);
  const merged = merge(constraint, facts, places);
  if (merged.bound <= 0 || facts.isFalse(condition)) return onlyClauses([]);
  const { literals, weights } = heaviestFirst(merged);
  const slack = weights.reduce((sum, weight) => sum + weight, 0) - merged.bound;
  if (slack < 0) return onlyClauses([[waiver]]);

  const clauses: Literal[][] = [];
  let { bound } = merged;
  for (let index = 0; index < weights.length && weights[index] > slack; index++) {
    clauses.push([waiver, literals[index]]);
    bound -= weights[index];
  }
  if (bound <= 0) return onlyClauses(clauses);
  literals.splice(0, clauses.length);
  weights.splice(0, clauses.length);

  if (weights[weights.length - 1] >= bound) return onlyClauses([...clauses, [waiver, ...literals]]);
  if (facts.isTrue(condition)) return { clauses, literals, weights, slack };
  // Weight beyond the bound counts for nothing, which also keeps the waiver the heaviest.
  const capped = weights.map((weight) => Math.min(weight, bound));
  const total = capped.reduce((sum, weight) => sum + weight, 0);
  return { clauses, literals: [waiver, ...literals], weights: [bound, ...capped], slack: total };
}

function onlyClauses(clauses: NormalForm["clauses"]): NormalForm {
  return { clauses, literals: [], weights: [], slack: 0 };
}

/** Also drops the terms with no weight. */
function heaviestFirst({ literals, weights }: Terms): Terms {
  if (weights.every((weight) => weight === weights[0] && weight > 0)) return { literals, weights };
  const order = [...weights.keys()]
    .filter((index) => weights[index] > 0)
    .sort((a, b) => weights[b] - weights[a]);
  return {
    literals: order.map((index) => literals[index]),
    weights: order.map((index) => weights[index]),
  };
}

/** One term for each variable that the facts and the condition leave open. */
function merge(
  given: WeightConstraint,
  facts: Assignment,
  places: Int32Array,
): Terms & { bound: number } {
  const { condition = ALWAYS } = given;
  const literals: Literal[] = [];
  const weights: number[] = [];
  let certain = 0;
  for (let index = 0; index < given.literals.length; index++) {
    const literal = given.literals[index];
    const weight = given.weights ? given.weights[index] : 1;
    const place = places[literal >> 1] - 1;
    if (facts.isTrue(literal) || literal === condition) certain += weight;
    else if (facts.isFalse(literal) || literal === negate(condition)) continue;
    else if (place < 0) {
      places[literal >> 1] = literals.push(literal);
      weights.push(weight);
    } else if (literals[place] === literal) weights[place] += weight;
    else {
      // One of the two is true in any case.
      certain += Math.min(weight, weights[place]);
      if (weight > weights[place]) literals[place] = literal;
      weights[place] = Math.abs(weights[place] - weight);
    }
  }
  for (const literal of literals) places[literal >> 1] = 0;
  return { literals, weights, bound: given.bound - certain };
}
