/**
 * Datalog's aggregates as clingo's, over the predicate that has the answers of their goal.
 *
 *     big(D) :- sum(pay(D,_,P),P,S), S > 9.       big(D) :- #answer(D,_,_),
 *                                                           #sum { A,B : #answer(D,A,B) } > 9.
 *
 * Where a result is only compared, the comparison becomes the guard. In a recursion that matters: a
 * sum that has passed a bound stays past it as it grows, whereas it does not keep its value.
 */

import { type Atom, build, type Goal, type Grouping, type Guard, type Term } from "@nonmono/syntax";
import { ANONYMOUS, CONVERSE } from "@nonmono/syntax/internal";
import { linksOf, namesIn } from "./modes/binding.js";
import { type Rule, type Subgoal, type Summation, termsIn } from "./rule.js";

/** A test that compares the result of an aggregate with a term. */
interface Bound {
  readonly test: Subgoal;
  readonly guard: Guard;
}

/** By the variable of each result that the rule does nothing with but compare it. */
export type ResultBounds = ReadonlyMap<string, readonly Bound[]>;

/** Whether `aggregatesOf` can express it. */
export function hasAggregates({ summaries }: Grouping): boolean {
  return summaries.every((summary) => summary.function !== "avg");
}

export function boundsOfResults({ args, body }: Rule): ResultBounds {
  const results = namesIn(
    body.flatMap((each) => (each.kind === "summation" ? resultsOf(each).filter(isVariable) : [])),
  );
  const bounds = new Map<string, Bound[]>();
  if (results.length === 0) return bounds;

  const uses = namesIn([...args, ...body.flatMap(termsIn)]);
  for (const name of results) {
    const own = body.flatMap((test) => {
      const guard = guardOn(name, test);
      const isFirm = guard && !namesIn([guard.term]).some((each) => results.includes(each));
      return isFirm ? [{ test, guard }] : [];
    });
    const count = uses.filter((each) => each === name).length;
    if (count === own.length + 1) bounds.set(name, own);
  }
  return bounds;
}

export function aggregatesOf(summation: Summation, bounds: ResultBounds): Goal[] {
  const { predicate, parameters, keys, functions, place } = summation;
  const group = summation.args.slice(0, parameters + keys);
  const columns = Array.from({ length: predicate.arity - group.length }, (_, column) =>
    build.variable(`#column ${column}`),
  );
  const answer = (rest: readonly Term[]): Atom => ({
    ...build.atom(predicate.signature.name, [...group, ...rest]),
    place,
  });

  const aggregates = resultsOf(summation).flatMap((result, index) => {
    const name = functions[index];
    if (typeof name !== "string" || name === "avg") throw new Error("no aggregate stands for it");
    const elements = [{ terms: [columns[index], ...columns], condition: [answer(columns)] }];
    const compared = result.kind === "variable" ? bounds.get(result.name) : undefined;
    const guards = compared?.map(({ guard }) => guard) ?? [{ comparator: "=", term: result }];
    return guards.map((guard): Goal => {
      return { kind: "aggregate", function: name, elements, guards: [guard], place };
    });
  });
  // A key has only the groups with an answer, and an empty group has no extreme.
  const needsAnswer = keys > 0 || functions.some((name) => name === "min" || name === "max");
  const some = answer(columns.map(() => build.variable(ANONYMOUS)));
  return needsAnswer ? [some, ...aggregates] : aggregates;
}

function resultsOf({ args, parameters, keys }: Summation): readonly Term[] {
  return args.slice(parameters + keys);
}

function isVariable(term: Term): boolean {
  return term.kind === "variable";
}

function guardOn(name: string, subgoal: Subgoal): Guard | undefined {
  const links = subgoal.kind === "test" ? linksOf(subgoal.literal) : [];
  if (links.length !== 1) return undefined;
  const [[left, comparator, right]] = links;
  if (left.kind === "variable" && left.name === name) return { comparator, term: right };
  const isRight = right.kind === "variable" && right.name === name;
  return isRight ? { comparator: CONVERSE[comparator], term: left } : undefined;
}
