/** The translation τ of "Abstract Gringo", for the parts of a body. */
import {
  type Aggregate,
  type AggregateElement,
  build,
  type Cardinality,
  type Comparison,
  type Goal,
  type Literal,
  printTerm,
  type Term,
} from "@nonmono/syntax";
import {
  atomAsTerm,
  programError,
  rewriteGoal,
  rewriteLiteral,
  termsOf,
} from "@nonmono/syntax/internal";
import { type Domain, distinct, instancesOf, variablesOf } from "./domain.js";
import { and, BOTTOM, type Formula, implies, not, or, TOP } from "./formula.js";
import { aggregateOf, compares, type Substitution, tuplesOf } from "./values.js";

/** Starts the name that each `_` gets under `not`, where it is quantified inside the negation. */
export const PROJECTED = "_#not";

export function freeVariables(terms: readonly Term[]): string[] {
  return variablesOf(terms).filter((name) => !name.startsWith(PROJECTED));
}

export function termsOfGoals(goals: readonly Goal[]): Term[] {
  return goals.flatMap((goal) => termsOf(goal, rewriteGoal));
}

/** The terms of a goal that lie outside its elements. Their variables belong to the whole rule. */
export function globalTerms(goal: Goal): Term[] {
  if (goal.kind === "not") return globalTerms(goal.goal);
  if (goal.kind === "conditional") return [];
  return "elements" in goal ? goal.guards.map(({ term }) => term) : termsOfGoals([goal]);
}

export function conjunction(goals: readonly Goal[], given: Substitution, domain: Domain): Formula {
  return and(goals.map((goal) => or(readings(goal, given, domain))));
}

/** One formula for each value of the goal's terms. In a body one must hold, and in a head all. */
export function readings(goal: Goal, given: Substitution, domain: Domain): Formula[] {
  switch (goal.kind) {
    case "atom": {
      const projected = variablesOf(goal.args);
      if (projected.every((name) => given.has(name))) {
        return instancesOf(goal, given).map((atom) => printTerm(atom));
      }
      return projection(goal, given, domain);
    }
    case "boolean":
      return [goal.value ? TOP : BOTTOM];
    case "comparison":
      return chains(goal, given).map((holds) => (holds ? TOP : BOTTOM));
    case "not":
      return readings(goal.goal, given, domain).map(not);
    case "conditional": {
      // As in clingo, a variable that only the literal has asks for some value.
      const literals = [goal.literal, ...(goal.pooled ?? [])];
      const instances = localInstances([], goal.condition, given, domain);
      const holds = (local: Substitution): Formula =>
        or(literals.flatMap((literal) => readings(literal, local, domain)));
      return [and(instances.map(({ local, condition }) => implies(condition, holds(local))))];
    }
    case "cardinality":
      return readings(asCount(goal), given, domain);
    case "aggregate": {
      const set = conditionalTuples(goal.elements, given, domain);
      const bounds = goal.guards.map(({ term }) => term);
      return tuplesOf(bounds, given).map((values) => ({
        kind: "aggregate",
        parts: set.map(({ condition }) => condition),
        tuples: set.map(({ tuple }) => tuple),
        accepts(tuples) {
          const value = aggregateOf(goal.function, tuples);
          return goal.guards.every(({ comparator }, at) => compares(value, comparator, values[at]));
        },
      }));
    }
    default:
      throw programError("unsupported", `no reference reads the goal '${goal.kind}'`, goal.place);
  }
}

/** `p(1..2,_)` has two readings, each a disjunction over the values of `_`. */
function projection(
  atom: Extract<Goal, { kind: "atom" }>,
  given: Substitution,
  domain: Domain,
): Formula[] {
  const isFixed = (arg: Term): boolean => variablesOf([arg]).every((name) => given.has(name));
  const fixed = atom.args.map((arg) => (isFixed(arg) ? arg : build.integer(0)));
  return tuplesOf(fixed, given).map((values) => {
    const pattern = {
      ...atom,
      args: atom.args.map((arg, at) => (isFixed(arg) ? values[at] : arg)),
    };
    const matches = domain.substitutions(variablesOf(pattern.args), [pattern], given);
    // Never ⊥ itself: a rule under `not not` must stay, as it may bring the first match about.
    return { kind: "or", parts: matches.flatMap((local) => readings(pattern, local, domain)) };
  });
}

function chains({ left, guards }: Comparison, given: Substitution): boolean[] {
  return tuplesOf([left, ...guards.map(({ term }) => term)], given).map((values) =>
    guards.every(({ comparator }, at) => compares(values[at], comparator, values[at + 1])),
  );
}

/** The instances of an element, whose variables are its own unless the rule has bound them. */
export function localInstances(
  terms: readonly Term[],
  goals: readonly Literal[],
  given: Substitution,
  domain: Domain,
): { local: Substitution; condition: Formula }[] {
  return domain
    .substitutions(freeVariables([...terms, ...termsOfGoals(goals)]), goals, given)
    .map((local) => ({ local, condition: conjunction(goals, local, domain) }))
    .filter(({ condition }) => condition !== BOTTOM);
}

export interface ConditionalTuple {
  readonly tuple: readonly Term[];
  readonly condition: Formula;
}

/** A set holds each tuple once, under any of the conditions that give it. */
export function conditionalTuples(
  elements: readonly AggregateElement[],
  given: Substitution,
  domain: Domain,
): ConditionalTuple[] {
  return merged(
    elements.flatMap(({ terms, condition: goals }) =>
      localInstances(terms, goals, given, domain).flatMap(({ local, condition }) =>
        tuplesOf(terms, local).map((tuple) => ({ tuple, condition })),
      ),
    ),
  );
}

export function merged(tuples: readonly ConditionalTuple[]): ConditionalTuple[] {
  const set = new Map<string, ConditionalTuple>();
  for (const { tuple, condition } of tuples) {
    const key = printTerm(build.func("", tuple));
    set.set(key, { tuple, condition: or([set.get(key)?.condition ?? BOTTOM, condition]) });
  }
  return [...set.values()];
}

/** `{ literal : condition }` counts the distinct literals that hold. */
export function asCount({ elements, guards }: Pick<Cardinality, "elements" | "guards">): Aggregate {
  const counted = elements.map(({ literal, condition }, index) => {
    const equations: Literal[] = [];
    const single = rewriteLiteral(literal, {
      term(term) {
        if (term.kind !== "interval" && !("args" in term && term.args.length > 0)) return term;
        const value = build.variable(`_#value${equations.length}`);
        equations.push(build.comparison(value, "=", term));
        return value;
      },
    });
    return { terms: [nameOf(single, index)], condition: [single, ...equations, ...condition] };
  });
  return { kind: "aggregate", function: "count", elements: counted, guards };
}

function nameOf(literal: Literal, index: number): Term {
  if (literal.kind === "not") return build.func("not", [nameOf(literal.goal, index)]);
  if (literal.kind === "atom") return atomAsTerm(literal);
  return build.func("", [build.integer(index), ...termsOfGoals([literal])]);
}

/** The values of the aggregate on all subsets of its tuples. */
export function outcomesOf(aggregate: Aggregate, given: Substitution, domain: Domain): Term[] {
  const set = conditionalTuples(aggregate.elements, given, domain);
  const name = aggregate.function === "count" ? "sum" : aggregate.function;
  let outcomes = [aggregateOf(name, [])];
  for (const { tuple } of set) {
    const added = aggregate.function === "count" ? [build.integer(1)] : tuple;
    domain.meter.tick(outcomes.length);
    outcomes = distinct([
      ...outcomes,
      ...outcomes.map((sofar) => aggregateOf(name, [[sofar], added])),
    ]);
  }
  return outcomes;
}
