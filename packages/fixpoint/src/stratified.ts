/** Evaluates a stratified program: whatever a clause negates or aggregates is complete by then. */
import type { Search, Task } from "@nonmono/core";
import type { AggregateFunction, Place } from "@nonmono/syntax";
import { satisfies } from "@nonmono/syntax/internal";
import type { Aggregation, Clause, Universal } from "./clauses/clause.js";
import { schedule } from "./clauses/schedule.js";
import type { Context } from "./context.js";
import { Insertion } from "./joins/insertion.js";
import { conclude, FAILED, SearchStep, SOLVED, type Step } from "./joins/join.js";
import { Joiner, type Reader } from "./joins/joiner.js";
import { boundAfter, elementJoins, Memo } from "./joins/quantifiers.js";
import { type Derivation, saturate } from "./semi-naive.js";
import { operate } from "./storage/arithmetic.js";
import { compareTerms } from "./storage/order.js";
import { ABSENT, type Slot } from "./storage/relation.js";
import { NO_TERM, type TermId, type TermStore } from "./storage/terms.js";

/** Adds the consequences of the clauses to the database. Returns the constraints that they break. */
export function* evaluateStratified(
  clauses: readonly Clause[],
  context: Context,
): Task<Set<Clause>> {
  const broken = new Set<Clause>();
  const rules = clauses.filter(({ conclusion }) => conclusion.kind === "head");
  for (const stratum of schedule(rules, context.database.store)) {
    for (const component of stratum.components) {
      yield* saturate(
        component.map((clause) => derivationOf(clause, context, broken)),
        context,
      );
    }
  }
  return broken;
}

/** All that the clause reads must be certain. A constraint that it breaks goes into `broken`. */
export function derivationOf(
  clause: Clause,
  context: Context,
  broken: Set<Clause> = new Set(),
): Derivation {
  const joiner = new Joiner(clause, context, TWO_VALUED);
  const { premises, epilogue, conclusion } = clause;
  const head = conclusion.kind === "head" ? conclusion.atoms.at(0) : undefined;
  if (!head) return { joiner, premises, epilogue, conclusion: conclude(() => broken.add(clause)) };
  const insertion = new Insertion(head.predicate.relation, joiner.frame, head.slots, context.meter);
  return { joiner, premises, epilogue, conclusion: insertion };
}

const TWO_VALUED: Reader = {
  negation: ({ predicate, slots, isDouble }, { frame }) => ({
    first: () =>
      (predicate.relation.find(frame, slots) !== ABSENT) === isDouble ? SOLVED : FAILED,
  }),
  quantifier: (premise, free, joiner) =>
    premise.kind === "universal"
      ? universalStep(premise, joiner)
      : aggregationStep(premise, free, joiner),
};

function aggregationStep(aggregation: Aggregation, free: ReadonlySet<Slot>, joiner: Joiner): Step {
  const { frame } = joiner;
  const { store } = joiner.context.database;
  const memo = new Memo<TermId>(joiner, aggregation.key);
  const seen = new Set<TermId>();
  const weights: TermId[] = [];
  const joins = elementJoins(aggregation, memo.inner, () => (tuple, weight) => {
    if (seen.has(tuple)) return;
    if (tuple !== NO_TERM) seen.add(tuple);
    weights.push(weight);
  });
  function* evaluate(): Task<TermId> {
    seen.clear();
    weights.length = 0;
    for (const join of joins) yield* join.run();
    return aggregateValue(aggregation.function, weights, store, aggregation.place);
  }
  return new SearchStep(function* (): Search<true> {
    const value = yield* memo.get(evaluate);
    for (const slot of free) frame[slot] = value;
    const holds = aggregation.guards.every(({ comparator, slot }) =>
      satisfies(compareTerms(store, value, frame[slot]), comparator),
    );
    if (holds === (aggregation.negations % 2 === 0)) yield true;
  });
}

export function aggregateValue(
  name: AggregateFunction,
  weights: Iterable<TermId>,
  store: TermStore,
  place: Place | undefined,
): TermId {
  if (name === "min" || name === "max") {
    const direction = name === "min" ? -1 : 1;
    let best = name === "min" ? store.supremum : store.infimum;
    for (const weight of weights)
      if (direction * compareTerms(store, weight, best) > 0) best = weight;
    return best;
  }
  const addition = { operator: "add", place } as const;
  let sum = store.integer(0);
  for (const weight of weights) sum = operate(store, addition, sum, weight);
  return sum;
}

function universalStep({ condition, alternatives, key }: Universal, joiner: Joiner): Step {
  const memo = new Memo<boolean>(joiner, key);
  const bound = boundAfter(condition, key);
  let [holds, isWitnessed] = [true, false];
  const witness = conclude(() => {
    isWitnessed = true;
  });
  const witnesses = alternatives.map((premises) => memo.inner.join(premises, witness, { bound }));
  const checkInstance = new SearchStep(function* (): Search<true> {
    if (!holds) return;
    isWitnessed = false;
    for (const join of witnesses) yield* join.run();
    holds = isWitnessed;
  });
  const instances = memo.inner.join(condition, checkInstance, { bound: key });
  function* evaluate(): Task<boolean> {
    holds = true;
    yield* instances.run();
    return holds;
  }
  return new SearchStep(function* (): Search<true> {
    if (yield* memo.get(evaluate)) yield true;
  });
}
