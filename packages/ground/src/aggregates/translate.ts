/**
 * From a formula to rules with monotone weight constraints, under Ferraris's semantics.
 *
 * A negative weight on `t` becomes a positive one on `not t`. That is wrong only where a disjunction
 * can both gain and lose by atoms that depend on it, as in
 *
 *     a :- #sum { 1 : a; -1 : b } >= 0.    b :- a.    a :- b.
 *
 * since `not b` stays as it is while a smaller model is looked for. There each such atom gets a
 * complement that is guessed and then saturated, as in Alviano, Faber and Gebser, "Rewriting
 * recursive aggregates in answer set programming: back to monotonicity".
 */
import { ALWAYS } from "../atoms.js";
import type { Writer } from "../writer.js";
import type { Condition, Formula, Inequality } from "./formula.js";

/** `recursive` has the atoms that may depend positively on the formula itself. */
export function translate(
  formula: Formula,
  recursive: ReadonlySet<number>,
  writer: Writer,
): number {
  const negated = (condition: Condition): number => writer.not(literalOf(condition, writer));
  return writer.and(
    formula.map((disjuncts) => {
      if (isNonMonotone(disjuncts, recursive)) return recursively(disjuncts, recursive, writer);
      return writer.or(disjuncts.map((inequality) => monotone(inequality, negated, writer)));
    }),
  );
}

export function literalOf(condition: Condition, writer: Writer): number {
  if (condition.isCertain) return ALWAYS;
  condition.literal ??= writer.any(condition.cases);
  return condition.literal;
}

function isNonMonotone(disjuncts: readonly Inequality[], recursive: ReadonlySet<number>): boolean {
  if (recursive.size === 0) return false;
  const weights = disjuncts
    .flatMap(({ summands }) => summands)
    .filter(({ condition }) =>
      condition.cases.some((literals) => literals.some((each) => recursive.has(each))),
    )
    .map(({ weight }) => weight);
  return weights.some((weight) => weight < 0) && weights.some((weight) => weight > 0);
}

function monotone(
  { summands, bound }: Inequality,
  failureOf: (condition: Condition) => number,
  writer: Writer,
): number {
  const literals = summands.map(({ weight, condition }) =>
    weight > 0 ? literalOf(condition, writer) : failureOf(condition),
  );
  const shifted = summands.reduce((sum, { weight }) => sum - Math.min(weight, 0), bound);
  return writer.atLeast(
    shifted,
    literals,
    summands.map(({ weight }) => Math.abs(weight)),
  );
}

function recursively(
  disjuncts: readonly Inequality[],
  recursive: ReadonlySet<number>,
  writer: Writer,
): number {
  const [{ summands, bound }] = disjuncts;
  const [conclusion, premise] = [1, -1].map((sign) =>
    summands.find(({ weight }) => weight === sign),
  );
  const isImplication = disjuncts.length === 1 && summands.length === 2 && bound === 0;
  if (!isImplication || !conclusion || premise?.condition.cases.length !== 1)
    return saturated(disjuncts, recursive, writer);

  // `holds :- (p -> c).` is `holds :- c. holds :- not p. p | holds :- not not c.`
  const holds = writer.atoms.auxiliary();
  const follows = literalOf(conclusion.condition, writer);
  const [conjuncts] = premise.condition.cases;
  for (const literal of conjuncts) writer.rule([holds], [writer.not(literal)]);
  writer.rule([holds], [follows]);
  for (const atom of conjuncts.filter((literal) => recursive.has(literal)))
    writer.rule([atom, holds], [writer.not(writer.not(follows))]);
  return holds;
}

function saturated(
  disjuncts: readonly Inequality[],
  recursive: ReadonlySet<number>,
  writer: Writer,
): number {
  const holds = writer.atoms.auxiliary();
  const complements = new Map<number, number>();
  const complementOf = (literal: number): number => {
    if (!recursive.has(literal)) return writer.not(literal);
    let complement = complements.get(literal);
    if (complement === undefined) {
      complement = writer.atoms.auxiliary();
      complements.set(literal, complement);
      writer.rule([complement], [-literal]);
      writer.rule([complement], [holds]);
      writer.rule([literal, complement], [writer.not(-holds)]);
    }
    return complement;
  };
  const failureOf = ({ cases }: Condition): number =>
    writer.and(cases.map((literals) => writer.or(literals.map(complementOf))));
  for (const inequality of disjuncts)
    writer.rule([holds], [monotone(inequality, failureOf, writer)]);
  return holds;
}
