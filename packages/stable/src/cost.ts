import type { Encoding } from "@nonmono/completion/internal";
import type { ObjectiveLevel } from "@nonmono/ground/internal";
import { type Assignment, type Literal, negate } from "@nonmono/sat";
import { programError } from "@nonmono/syntax/internal";

export interface Penalty {
  readonly literal: Literal;
  readonly weight: number;
}

/** One priority of an objective. Its value is `least` plus the weights of the true penalties. */
export interface Cost {
  readonly least: number;
  /** Positive weights, the heaviest first. */
  readonly penalties: readonly Penalty[];
}

/** All possible costs, and the weight of each literal, are safe integers, so sums are exact. */
export function costOf(level: ObjectiveLevel, completion: Encoding): Cost {
  let least = BigInt(level.offset);
  let greatest = least;
  const weights = new Map<Literal, number>();
  level.weights.forEach((weight, index) => {
    const literal = completion.literalOf(level.literals[index]);
    if (weight < 0) least += BigInt(weight);
    else greatest += BigInt(weight);
    const penalised = weight < 0 ? negate(literal) : literal;
    if (weight !== 0) weights.set(penalised, (weights.get(penalised) ?? 0) + Math.abs(weight));
  });
  if (![least, greatest, ...weights.values()].map(Number).every(Number.isSafeInteger)) {
    const message = `the cost at priority ${level.priority} may lie beyond 2^53`;
    throw programError("overflow", message, undefined, "scale the weights down, or use priorities");
  }
  const penalties = Array.from(weights, ([literal, weight]) => ({ literal, weight }));
  return { least: Number(least), penalties: penalties.sort((a, b) => b.weight - a.weight) };
}

export function costIn({ least, penalties }: Cost, model: Assignment): number {
  return penalties.reduce(
    (sum, { literal, weight }) => (model.isTrue(literal) ? sum + weight : sum),
    least,
  );
}
