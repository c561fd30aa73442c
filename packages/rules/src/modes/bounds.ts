/**
 * Integer bounds that linear comparisons put on variables. They make `p(X,Y) :- 0 < X < Y < 9.`
 * safe, as it is in clingo since version 5.6.
 */
import { calculate } from "@nonmono/base/internal";
import type { Comparator, Term } from "@nonmono/syntax";
import { foldTerm } from "@nonmono/syntax/internal";

/** One link of a chain of comparisons, with any `not` worked in. */
export type Link = readonly [left: Term, comparator: Comparator, right: Term];

export interface Bounds {
  low: number;
  high: number;
}

/** The sum of a constant and of variables with coefficients. */
interface Linear {
  readonly constant: number;
  readonly coefficients: ReadonlyMap<string, number>;
}

/** Bounds may creep towards each other one step a round. Those reached by then are still right. */
const MOST_ROUNDS = 1000;

/** The variables that have both bounds. */
export function inferBounds(links: readonly Link[]): Map<string, Bounds> {
  const inequalities = links.flatMap(inequalitiesOf);
  const bounds = new Map<string, Bounds>();
  for (const { coefficients } of inequalities) {
    for (const name of coefficients.keys()) bounds.set(name, { low: -Infinity, high: Infinity });
  }
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (!inequalities.map((inequality) => tighten(inequality, bounds)).includes(true)) break;
    if ([...bounds.values()].some(({ low, high }) => low > high)) {
      return new Map([...bounds.keys()].map((name) => [name, { low: 1, high: 0 }]));
    }
  }
  return new Map(
    [...bounds].filter(([, { low, high }]) => [low, high].every(Number.isSafeInteger)),
  );
}

/** From `sum >= 0`, each variable's part is at least minus the most that the others can add. */
function tighten({ constant, coefficients }: Linear, bounds: ReadonlyMap<string, Bounds>): boolean {
  const parts = [...coefficients].flatMap(([name, coefficient]) => {
    const range = bounds.get(name);
    return range ? [{ coefficient, range }] : [];
  });
  let changed = false;
  for (const part of parts) {
    const most = parts
      .filter((other) => other !== part)
      .reduce(
        (sum, { coefficient, range }) =>
          sum + coefficient * (coefficient > 0 ? range.high : range.low),
        constant,
      );
    if (!Number.isSafeInteger(most)) continue;
    const { coefficient, range } = part;
    const { low, high } = range;
    if (coefficient > 0) range.low = Math.max(low, Math.ceil(-most / coefficient));
    else range.high = Math.min(high, Math.floor(-most / coefficient));
    changed ||= range.low !== low || range.high !== high;
  }
  return changed;
}

/** Linear sums that the link makes non-negative. */
function inequalitiesOf([left, comparator, right]: Link): Linear[] {
  switch (comparator) {
    case "=":
      return [...atMost(left, right, 0), ...atMost(right, left, 0)];
    case "<=":
      return atMost(left, right, 0);
    case "<":
      return atMost(left, right, 1);
    case ">=":
      return atMost(right, left, 0);
    case ">":
      return atMost(right, left, 1);
    case "!=":
      return [];
  }
}

function atMost(lesser: Term, greater: Term, gap: number): Linear[] {
  const low = linearOf(lesser.kind === "interval" ? lesser.args[0] : lesser);
  const high = linearOf(greater.kind === "interval" ? greater.args[1] : greater);
  return low && high ? [sum(sum(high, low, -1), constantOf(gap), -1)] : [];
}

function constantOf(constant: number): Linear {
  return { constant, coefficients: new Map() };
}

/** `a + factor * b` */
function sum(a: Linear, b: Linear, factor: number): Linear {
  const coefficients = new Map(a.coefficients);
  for (const [name, coefficient] of b.coefficients) {
    const total = (coefficients.get(name) ?? 0) + factor * coefficient;
    if (total === 0) coefficients.delete(name);
    else coefficients.set(name, total);
  }
  return { constant: a.constant + factor * b.constant, coefficients };
}

function linearOf(root: Term): Linear | undefined {
  const zero = constantOf(0);
  return foldTerm<Linear | undefined>(root, (term, args) => {
    if (term.kind === "integer") return constantOf(Number(term.value));
    if (term.kind === "variable") return { constant: 0, coefficients: new Map([[term.name, 1]]) };
    const [a, b = zero] = args;
    if (term.kind !== "operation" || !a || args.includes(undefined)) return undefined;
    if (term.operator === "negate") return sum(zero, a, -1);
    if (term.operator === "add") return sum(a, b, 1);
    if (term.operator === "subtract") return sum(a, b, -1);
    if (term.operator === "multiply" && a.coefficients.size === 0) return sum(zero, b, a.constant);
    if (term.operator === "multiply" && b.coefficients.size === 0) return sum(zero, a, b.constant);
    if (a.coefficients.size + b.coefficients.size > 0) return undefined;
    const value = calculate(term.operator, a.constant, b.constant);
    return Number.isSafeInteger(value) ? constantOf(value) : undefined;
  });
}
