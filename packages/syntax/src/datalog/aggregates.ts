/** DES's ways to aggregate, all read as a grouping. */

import { descendEach, type Recursion } from "@nonmono/base/internal";
import { variable } from "../build.js";
import { programError } from "../diagnostic.js";
import { elementsOf, is, operandsOf } from "../prolog/shapes.js";
import { signatureText } from "../signature.js";
import { rewriteTerm, variablesIn } from "../terms.js";
import type { FunctionTerm, Goal, Grouping, Summary, Term, Variable } from "../tree.js";
import { operandOf } from "./expressions.js";
import { NOTATION } from "./notation.js";
import { writeValue } from "./printer.js";
import { answeredVariables, distinctVariables, exposedVariables } from "./scopes.js";

/** What reading an aggregate needs of the rule around it. */
export interface Surroundings {
  /** An aggregate predicate groups by those of these that its goal has. */
  readonly headVariables: ReadonlySet<string>;
  goalOf(term: Term, copies?: number): Recursion<Goal>;
  freshName(): string;
}

interface AggregateName {
  readonly function: Summary["function"];
  readonly isDistinct: boolean;
}

const FUNCTIONS = ["count", "sum", "min", "max", "avg"] as const;

/** The goals that the term stands for, if it is an aggregate. */
export function* aggregateOf(
  term: FunctionTerm,
  around: Surroundings,
): Recursion<Goal[] | undefined> {
  const { name, args, place } = term;
  if (is(term, "group_by", 3)) return yield* groupBy(term, around);
  if (name === "distinct" && (args.length === 1 || args.length === 2)) {
    const goal = yield* around.goalOf(args[args.length - 1]);
    const by = args.length === 2 ? variableList(args[0]) : answeredVariables([goal]);
    return [{ kind: "grouping", goal, by, summaries: [], place }];
  }

  const named = aggregateName(name);
  const takesTerm = args.length === 3;
  if (!named || !(takesTerm || (named.function === "count" && args.length === 2))) return undefined;
  const goal = yield* around.goalOf(args[0]);
  const by = exposedVariables([goal]).filter((each) => around.headVariables.has(each.name));
  const summary = summaryOf(named, takesTerm ? args[1] : undefined, args[args.length - 1]);
  return [grouping(goal, by, [summary], named.isDistinct, term)];
}

/** `count(p(_)) =< 20` would compare a term with a number, and never count. */
export function refuseAggregateValues(sides: readonly Term[], defined: ReadonlySet<string>): void {
  const isGoal = (term: Term): boolean =>
    term.kind === "function" &&
    (is(term, ",", 2) ||
      (term.args.length > 0 &&
        defined.has(signatureText({ name: term.name, arity: term.args.length, negated: false }))));

  const pending = [...sides];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.kind !== "function" || term.args.length === 0) continue;
    const { name, args, place } = term;
    if (NOTATION.isOperator(name)) pending.push(...args);
    const named = aggregateName(name);
    const isCall = args.length === 1 || (args.length === 2 && args[1].kind === "variable");
    if (!named || !isCall || !isGoal(args[0])) continue;

    const taken = new Set(variablesIn(args).map((each) => each.name));
    let result = "N";
    for (let suffix = 1; taken.has(result); suffix++) result = `N${suffix}`;
    const lacking = args.length === 1 && named.function !== "count" ? ["Term"] : [];
    const goal = writeValue({ ...term, args: [...args, ...[...lacking, result].map(variable)] });
    const hint = `write the goal ${goal} first, and then use ${result}`;
    throw programError(
      "unsupported",
      `${name} is a goal, and has no value of its own`,
      place,
      hint,
    );
  }
}

/** In `group_by(Goal, Keys, Condition)`, each aggregate of the condition gets a name. */
function* groupBy(term: FunctionTerm, around: Surroundings): Recursion<Goal[]> {
  const by = variableList(term.args[1]);
  const plain: Summary[] = [];
  const overDistinct: Summary[] = [];

  const summarise = (call: Term, result: () => Term): Term => {
    const named = calledAggregate(call);
    if (!named || call.kind !== "function") return call;
    const summary = summaryOf(named, call.args[0], result());
    (named.isDistinct ? overDistinct : plain).push(summary);
    return summary.result;
  };
  const conditions = operandsOf(term.args[2], ",").flatMap((condition) => {
    if (is(condition, "true", 0)) return [];
    if (is(condition, "=", 2) && calledAggregate(condition.args[1])) {
      const [result, call] = condition.args;
      if (result.kind !== "function") {
        summarise(call, () => result);
        return [];
      }
    }
    return rewriteTerm(condition, (each) => summarise(each, () => variable(around.freshName())));
  });

  const isNeeded = plain.length > 0 || overDistinct.length === 0;
  const goal = yield* around.goalOf(term.args[0], Number(isNeeded) + overDistinct.length);
  return [
    ...(isNeeded ? [grouping(goal, by, plain, false, term)] : []),
    ...overDistinct.map((summary) => grouping(goal, by, [summary], true, term)),
    ...(yield* descendEach(conditions, (condition) => around.goalOf(condition))),
  ];
}

function grouping(
  goal: Goal,
  by: readonly Variable[],
  summaries: readonly Summary[],
  isDistinct: boolean,
  { place }: Term,
): Grouping {
  if (!isDistinct) return { kind: "grouping", goal, by, summaries, place };
  const [{ term }] = summaries;
  const summarised = term ? variablesIn([term]) : answeredVariables([goal]);
  const kept = distinctVariables([...by, ...summarised]);
  const distinct: Grouping = { kind: "grouping", goal, by: kept, summaries: [], place };
  return { kind: "grouping", goal: distinct, by, summaries, place };
}

function summaryOf(named: AggregateName, term: Term | undefined, result: Term): Summary {
  return {
    function: named.function,
    ...(term && { term: operandOf(term) }),
    result: operandOf(result),
  };
}

function aggregateName(name: string): AggregateName | undefined {
  const found = FUNCTIONS.find((each) => name === each || name === `${each}_distinct`);
  return found && { function: found, isDistinct: name !== found };
}

/** As in `sum(S)`. Only a count may lack the argument. */
function calledAggregate(term: Term): AggregateName | undefined {
  if (term.kind !== "function" || term.args.length > 1) return undefined;
  const named = aggregateName(term.name);
  return term.args.length === 1 || named?.function === "count" ? named : undefined;
}

function variableList(term: Term): Variable[] {
  const elements = elementsOf(term);
  if (elements?.every((each) => each.kind === "variable")) return distinctVariables(elements);
  throw programError("syntax", "expected a list of variables, such as [D]", term.place);
}
