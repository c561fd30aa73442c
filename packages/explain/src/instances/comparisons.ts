/** Tests comparisons, and solves equations. An interval is not spelt out to test one number. */
import { product } from "@nonmono/base/internal";
import { compareTerms, type TermId } from "@nonmono/fixpoint/internal";
import type { Comparator, Term } from "@nonmono/syntax";
import { satisfies } from "@nonmono/syntax/internal";
import type { TestPremise } from "./premises.js";
import type { Bindings, Terms } from "./terms.js";

/** `1` and `1.0` are different terms, of which neither is less. */
export function compares(
  terms: Terms,
  left: TermId,
  comparator: Comparator,
  right: TermId,
): boolean {
  if (comparator === "=" || comparator === "!=") return (left === right) === (comparator === "=");
  return satisfies(compareTerms(terms.store, left, right), comparator);
}

export function passes(premise: TestPremise, bindings: Bindings, terms: Terms): boolean {
  const { goal } = premise;
  const expected = premise.negations % 2 === 0;
  if (goal.kind === "boolean") return goal.value === expected;

  const range =
    goal.guards.length === 1 && premise.equations.find(({ known }) => known.kind === "interval");
  if (range) {
    const { store } = terms;
    const numbers = terms
      .valuesOf(range.open, bindings)
      .filter((each) => store.kindOf(each) === "integer");
    const [low, high] = endsOf(range.known, bindings, terms);
    return numbers.some((each) => store.numberOf(each) >= low && store.numberOf(each) <= high);
  }

  const sides = [goal.left, ...goal.guards.map(({ term }) => term)];
  return product(sides.map((side) => terms.valuesOf(side, bindings))).some(
    (values) =>
      goal.guards.every(({ comparator }, at) =>
        compares(terms, values[at], comparator, values[at + 1]),
      ) === expected,
  );
}

export interface Solutions {
  readonly count: number;
  list(): readonly Bindings[];
}

/** The ways to bind further variables, if an equation gives any of them a value. */
export function solutionsOf(
  premise: TestPremise,
  bindings: Bindings,
  terms: Terms,
): Solutions | undefined {
  for (const { open, known, needs } of premise.equations) {
    if (!needs.every((name) => bindings.has(name))) continue;
    const list = (): Bindings[] =>
      terms.valuesOf(known, bindings).flatMap((value) => terms.match(open, value, bindings) ?? []);

    if (known.kind === "interval" && open.kind === "variable" && !bindings.has(open.name)) {
      const [low, high] = endsOf(known, bindings, terms);
      return { count: Math.max(0, high - low + 1), list };
    }
    const solutions = list();
    if (solutions.every(({ size }) => size > bindings.size))
      return { count: solutions.length, list: () => solutions };
  }
  return undefined;
}

function endsOf(interval: Term, bindings: Bindings, terms: Terms): [low: number, high: number] {
  const { store } = terms;
  const [lows, highs] = ("args" in interval ? interval.args : []).map((end) =>
    terms
      .valuesOf(end, bindings)
      .flatMap((each) => (store.kindOf(each) === "integer" ? Number(store.numberOf(each)) : [])),
  );
  return [
    lows.reduce((a, b) => Math.min(a, b), Infinity),
    highs.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}
