/**
 * The rules that hold in one context.
 *
 * The meaning of a restricted predicate is what its regular rules derive, less what its restricting
 * rules derive. So where `p` is restricted, every rule but those for `p` and `-p` reads it thus:
 *
 *     p(X)          p(X), not -p(X)
 *     not p(X)      not #goal(X)         #goal(X) :- p(X), not -p(X).
 */
import {
  allBound,
  auxiliary,
  type Call,
  type Constraint,
  columnVariables,
  isCall,
  isOwn,
  type PredicateSymbol,
  type Rule,
  type Subgoal,
} from "@nonmono/rules/internal";
import { assumedIn } from "./change.js";
import type { Context } from "./context.js";
import type { Exception } from "./exception.js";

export interface RuleInForce {
  readonly rule: Rule;
  /** Tells it from the other rules for its predicate. */
  readonly number: number;
  /** What it must not derive. */
  readonly exceptions: readonly Exception[];
  readonly copies: number;
}

/** What the program itself says. */
export interface Stated {
  readonly constraints: readonly Constraint[];
  rulesOf(predicate: PredicateSymbol): readonly Rule[];
  defines(predicate: PredicateSymbol): boolean;
  /** Missing where only the dependencies matter. */
  exceptionsTo?(predicate: PredicateSymbol): readonly Exception[];
}

export class Theory {
  readonly base: Stated;
  readonly context: Context;
  readonly #rules = new Map<PredicateSymbol, readonly RuleInForce[]>();

  constructor(base: Stated, context: Context) {
    this.base = base;
    this.context = context;
  }

  rulesOf(predicate: PredicateSymbol): readonly RuleInForce[] {
    const known = this.#rules.get(predicate);
    if (known) return known;
    const exceptions = this.exceptionsTo(predicate);
    const own = this.base.rulesOf(predicate).map((rule) => ({ rule, exceptions, copies: 1 }));
    const assumed = assumedIn(this.context.get(predicate)).flatMap(({ assumption, ...rest }) =>
      assumption.rules.map((rule) => ({ rule, ...rest })),
    );
    const rules = [...own, ...assumed].map((each, number) => ({
      ...each,
      number,
      rule: this.#restrict(each.rule),
    }));
    this.#rules.set(predicate, rules);
    return rules;
  }

  /** Those that block the program's own clauses for the predicate. */
  exceptionsTo(predicate: PredicateSymbol): readonly Exception[] {
    const stated = this.base.exceptionsTo?.(predicate) ?? [];
    return [...stated, ...(this.context.get(predicate)?.exceptions ?? [])];
  }

  isRestricted({ signature, twin }: PredicateSymbol): boolean {
    if (!twin || signature.negated) return false;
    return this.base.defines(twin) || this.context.get(twin)?.assumed !== undefined;
  }

  #restrict(rule: Rule): Rule {
    const isRestricted = (subgoal: Subgoal): subgoal is Call =>
      isCall(subgoal) && !isOwn(subgoal.predicate, rule) && this.isRestricted(subgoal.predicate);
    if (!rule.body.some(isRestricted)) return rule;
    const body = rule.body.flatMap((subgoal): Subgoal[] => {
      if (!isRestricted(subgoal)) return [subgoal];
      if (subgoal.kind !== "absence") return restrictedRead(subgoal);
      return [{ ...subgoal, predicate: differenceOf(subgoal.predicate) }];
    });
    return { ...rule, body };
  }
}

/** A predicate for what a restricted one means. */
export function differenceOf(predicate: PredicateSymbol): PredicateSymbol {
  const args = columnVariables(predicate.arity);
  const head = auxiliary(predicate.arity);
  head.definition.push({ head, args, body: restrictedRead({ predicate, args }), owner: predicate });
  return head;
}

function restrictedRead({
  predicate,
  args,
  place,
}: Pick<Call, "predicate" | "args" | "place">): Subgoal[] {
  const inputs = allBound(args.length);
  return [
    { kind: "read", predicate, args, place, isRestricted: true },
    { kind: "absence", predicate: predicate.twin ?? predicate, args, place, inputs },
  ];
}
