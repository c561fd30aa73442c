/**
 * Magic sets, after Beeri and Ramakrishnan: demand, written down as rules. Each rule waits until a
 * guard says that its head is called for, and further rules pass the calls on. For `path(a,Y)`:
 *
 *     path(X,Y) :- edge(X,Z), path(Z,Y).      called(a).
 *                                             called(Z) :- called(X), edge(X,Z).
 *                                             path(X,Y) :- called(X), edge(X,Z), path(Z,Y).
 *
 * The predicates keep their names. A guard that holds too often costs time, and changes no answer.
 */

import { printTerm } from "@nonmono/syntax";
import { Expansion } from "../lowering/disjunctions.js";
import type { Modes } from "../modes/modes.js";
import type { Ordered } from "../modes/order.js";
import {
  type Adornment,
  auxiliary,
  boundOf,
  type Call,
  isCall,
  type PredicateSymbol,
  type Rule,
  type Subgoal,
} from "../rule.js";
import { passingOf } from "./passing.js";

export interface MagicPlan {
  readonly modes: Modes;
  rulesOf(predicate: PredicateSymbol, adornment: Adornment): readonly Rule[];
  areEntwined(first: PredicateSymbol, second: PredicateSymbol): boolean;
  /** Whether its rules stay as they are, so that a call needs no guard. */
  isWhole(predicate: PredicateSymbol): boolean;
  guardName(predicate: PredicateSymbol, adornment: Adornment): string;
  /** Whether a guard may rest on a call. One that may not gives the later calls no values. */
  mayRestOn(call: Call): boolean;
  /** Set where something else will give values to the variables that the body leaves unbound. */
  readonly presumesSafe?: boolean;
  /** Set where the bodies come in the order in which they are to make their calls. */
  readonly keepsOrder?: boolean;
}

interface Job {
  readonly rules: readonly Rule[];
  readonly adornment: Adornment;
  readonly guard?: PredicateSymbol;
}

/** A call, and the goals that must hold for it to be made. */
interface Demand {
  readonly call: Call;
  readonly adornment: Adornment;
  /** They are the first so many of the rule's conditions. */
  readonly conditions: number;
}

/** The rules for all that the roots call, callers first. The roots themselves are not among them. */
export function magicRules(roots: readonly Rule[], plan: MagicPlan): Rule[] {
  const written: Rule[] = [];
  const jobs: Job[] = [{ rules: roots, adornment: "" }];
  const guards = new Map<PredicateSymbol, Map<Adornment, PredicateSymbol | undefined>>();

  const guardFor = ({ call: { predicate }, adornment: offered }: Demand): Job["guard"] => {
    const rules = plan.rulesOf(predicate, offered);
    if (rules.length === 0) return undefined;
    const isWhole = plan.isWhole(predicate);
    const adornment = isWhole ? "" : offered;
    const known = guards.get(predicate) ?? new Map<Adornment, Job["guard"]>();
    if (known.has(adornment)) return known.get(adornment);

    const arity = adornment.replaceAll("f", "").length;
    const guard = isWhole ? undefined : auxiliary(arity, plan.guardName(predicate, adornment));
    guards.set(predicate, known.set(adornment, guard));
    jobs.push({ rules, adornment, guard });
    return guard;
  };

  for (const job of jobs) {
    for (const rule of job.rules) {
      const { guarded, conditions, demands } = demandsOf(rule, job, plan);
      const expansion = new Expansion();
      for (const demand of demands) {
        const head = guardFor(demand);
        if (!head) continue;
        expansion.add(demand.conditions, demand.call.place ?? rule.place);
        const args = boundOf(demand.call.args, demand.adornment);
        written.push({ ...rule, head, args, body: conditions.slice(0, demand.conditions) });
      }
      if (job !== jobs[0]) written.push(guarded);
    }
  }
  return written.filter((rule) => !isTautology(rule));
}

/** The guarded rule, and the calls that it makes. */
function demandsOf(
  rule: Rule,
  { adornment, guard }: Job,
  plan: MagicPlan,
): { guarded: Rule; conditions: Subgoal[]; demands: Demand[] } {
  const { args, ordered, stuck, later } = passingOf(rule, adornment, {
    modes: plan.modes,
    keepsOrder: plan.keepsOrder,
    isRecursive: ({ predicate }) => plan.areEntwined(predicate, rule.head),
    isDeferred: (read) => !plan.mayRestOn(read),
  });
  const called: Subgoal[] = guard
    ? [{ kind: "read", predicate: guard, args: boundOf(args, adornment) }]
    : [];

  const conditions = [...called];
  const demands: Demand[] = [];
  const demand = (call: Call, passed: Adornment): void => {
    demands.push({ call, adornment: passed, conditions: conditions.length });
  };
  for (const step of ordered) {
    if (isCall(step.subgoal)) demand(step.subgoal, step.adornment);
    if (isCondition(step, plan)) conditions.push(step.subgoal);
  }
  if (plan.presumesSafe)
    for (const subgoal of stuck) if (mayBind(subgoal)) conditions.push(subgoal);
  for (const { call, adornment: passed } of later) {
    demand(call, plan.presumesSafe && call.kind === "absence" ? call.inputs : passed);
  }

  const own = new Set(rule.body);
  const equations = [...ordered.map(({ subgoal }) => subgoal), ...stuck].filter(
    (subgoal) => !own.has(subgoal),
  );
  const guarded = { ...rule, args, body: [...called, ...rule.body, ...equations] };
  return { guarded, conditions, demands };
}

/** A goal that stands for a nest is a condition only where it gives values, lest guards grow quadratic. */
function isCondition({ subgoal, gives }: Ordered, plan: MagicPlan): boolean {
  if (gives.length > 0 || subgoal.kind === "test") return true;
  return isCall(subgoal) && !subgoal.predicate.isAuxiliary && plan.mayRestOn(subgoal);
}

function mayBind(subgoal: Subgoal): boolean {
  return subgoal.kind === "test" || (subgoal.kind === "read" && !subgoal.predicate.isAuxiliary);
}

function isTautology({ head, args, body: [first] }: Rule): boolean {
  if (first?.kind !== "read" || first.predicate !== head || !head.isAuxiliary) return false;
  return args.every((arg, column) => printTerm(arg) === printTerm(first.args[column]));
}
