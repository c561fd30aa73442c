/** Clauses and weight constraints over the variables 1 to n. A negative number is a negation. */
import { type Dice, drawn, type Inputs } from "@nonmono/testkit";

/** A clause has the bound 1. */
interface Constraint {
  readonly literals: readonly number[];
  readonly weights: readonly number[];
  readonly bound: number;
}

export interface Problem {
  readonly variables: number;
  readonly constraints: readonly Constraint[];
}

function drawProblem(dice: Dice): Problem {
  const variables = dice.integer(10, 13);
  const literals = (count: number): number[] =>
    dice.some(count, count, () => dice.integer(1, variables) * dice.pick([1, -1]));
  const clause = (size: number): Constraint => ({
    literals: literals(size),
    weights: Array(size).fill(1),
    bound: 1,
  });
  const sum = (): Constraint => {
    const weights = dice.some(4, 8, () => dice.integer(1, 4));
    return {
      literals: literals(weights.length),
      weights,
      bound: dice.integer(2, weights.length + 1),
    };
  };

  const [size, density] = dice.pick([
    [3, 5],
    [4, 12],
  ]);
  const clauses = dice.some((density * variables) >> 1, density * variables, () =>
    clause(dice.chance(0.03) ? 2 : size),
  );
  return { variables, constraints: [...clauses, ...dice.some(0, 8, sum)] };
}

export const problems: Inputs<Problem> = {
  arbitrary: drawn(drawProblem, function* ({ variables, constraints }) {
    for (let span = constraints.length >> 1; span > 0; span >>= 1) {
      for (let at = 0; at < constraints.length; at += span)
        yield { variables, constraints: constraints.toSpliced(at, span) };
    }
  }),
  print({ constraints }) {
    const term = (literal: number, weight: number): string =>
      `${weight} ${literal < 0 ? "~" : ""}x${Math.abs(literal)}`;
    const lines = constraints.map(
      ({ literals, weights, bound }) =>
        `${literals.map((each, at) => term(each, weights[at])).join(" + ")} >= ${bound}`,
    );
    return lines.join("\n");
  },
};
