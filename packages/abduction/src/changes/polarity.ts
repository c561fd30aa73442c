/**
 * Datalog's rules, rewritten so that a call says which way it wants its predicate to move. Only a
 * call that wants more of an abducible predicate offers to assume a tuple, and only one that wants
 * less of a retractable predicate offers to withdraw one. A minimal explanation needs no other change.
 *
 *     grad(S) :- take(S,eng), not owes(S).      more grad(S) :- more take(S,eng), not less owes(S).
 *                                               more take(S,C) :- take(S,C) ; assumed take(S,C).
 *                                               less owes(S) :- owes(S), not withdrawn owes(S).
 *
 * All versions of a predicate read the same changes, so they have the same tuples.
 */
import { append } from "@nonmono/base/internal";
import {
  allBound,
  auxiliary,
  boundsOfResults,
  type Call,
  callsOf,
  columnVariables,
  isCall,
  PredicateSymbol,
  type Read,
  type Rule,
  type RuleSet,
  type Subgoal,
} from "@nonmono/rules/internal";
import type { Term } from "@nonmono/syntax";

export type Wish = "more" | "less" | "either" | "neither";
export type Change = "assumed" | "withdrawn";

const OPPOSITE: Readonly<Record<Wish, Wish>> = {
  more: "less",
  less: "more",
  either: "either",
  neither: "neither",
};

/** The predicates that each kind of change may touch. */
export type Changeable = Readonly<Record<Change, ReadonlySet<PredicateSymbol>>>;

export class Versions {
  /** A call of one of these makes its tuples choices. They share their names with `changes`. */
  readonly offers: Map<PredicateSymbol, Change> = new Map();
  /** The predicates whose free arguments make a call range over the constants. */
  readonly ranging: Set<PredicateSymbol> = new Set();
  readonly changeable: Changeable;
  readonly #rules: RuleSet;
  readonly #domainOf: (predicate: PredicateSymbol, column: number) => PredicateSymbol;
  readonly #flexible: ReadonlySet<PredicateSymbol>;
  readonly #growing: ReadonlySet<PredicateSymbol>;
  readonly #versions = new Map<PredicateSymbol, Map<Wish, PredicateSymbol>>();
  readonly #origins = new Map<PredicateSymbol, readonly [PredicateSymbol, Wish]>();

  constructor(
    rules: RuleSet,
    roots: readonly PredicateSymbol[],
    changeable: Changeable,
    domainOf: (predicate: PredicateSymbol, column: number) => PredicateSymbol,
  ) {
    this.#rules = rules;
    this.changeable = changeable;
    this.#domainOf = domainOf;
    const cone = coneOf(roots, rules);
    this.#growing = dependents(changeable.assumed, cone, rules);
    this.#flexible = dependents([...changeable.assumed, ...changeable.withdrawn], cone, rules);
  }

  /** Whether some change may alter its tuples. */
  isFlexible(predicate: PredicateSymbol): boolean {
    return this.#flexible.has(predicate);
  }

  of(predicate: PredicateSymbol, wish: Wish): PredicateSymbol {
    if (!this.isFlexible(predicate)) return predicate;
    const versions = this.#versions.get(predicate) ?? new Map<Wish, PredicateSymbol>();
    const version = versions.get(wish) ?? renamed(predicate, `#${wish} `);
    this.#versions.set(predicate, versions.set(wish, version));
    this.#origins.set(version, [predicate, wish]);
    if (wants("more", wish) && this.#growing.has(predicate)) this.ranging.add(version);
    return version;
  }

  /** A version gets its rules when they are first asked for. */
  rulesOf(predicate: PredicateSymbol): readonly Rule[] {
    const origin = this.#origins.get(predicate);
    if (!origin) return this.#rules.rulesOf(predicate);
    if (predicate.definition.length === 0) {
      for (const rule of this.#define(predicate, ...origin)) predicate.definition.push(rule);
    }
    return predicate.definition;
  }

  bodyFor(rule: Rule, wish: Wish): Subgoal[] {
    return rule.body.map((subgoal) =>
      isCall(subgoal)
        ? { ...subgoal, predicate: this.of(subgoal.predicate, wishOf(subgoal, rule, wish)) }
        : subgoal,
    );
  }

  #define(head: PredicateSymbol, predicate: PredicateSymbol, wish: Wish): Rule[] {
    const rules: Rule[] = this.#rules
      .rulesOf(predicate)
      .map((rule) => ({ ...rule, head, body: this.bodyFor(rule, wish) }));
    if (predicate.isAuxiliary) return rules;

    const args = columnVariables(predicate.arity);
    const ruleOf = (body: readonly Subgoal[]): Rule => ({ head, args, body, owner: undefined });
    const stated = read(new PredicateSymbol(predicate.signature, false), args);
    const kept: Subgoal[] = [stated];
    if (this.changeable.withdrawn.has(predicate)) {
      const withdrawn = this.#change("withdrawn", predicate, wants("less", wish) && [stated]);
      kept.push(absent(withdrawn));
    }
    rules.push(ruleOf(kept));
    if (this.changeable.assumed.has(predicate)) {
      const ranges = args.map((arg, column) => read(this.#domainOf(predicate, column), [arg]));
      const condition = wants("more", wish) && [...ranges, absent(stated)];
      rules.push(ruleOf([this.#change("assumed", predicate, condition)]));
    }
    return rules;
  }

  /** With a condition, the read offers the change for the tuples that meet it. */
  #change(change: Change, predicate: PredicateSymbol, condition: Subgoal[] | false): Read {
    const [head, args] = [changesOf(change, predicate), columnVariables(predicate.arity)];
    if (condition) {
      head.definition.push({ head, args, body: condition, owner: undefined });
      this.offers.set(head, change);
    }
    return read(head, args);
  }
}

/** The predicate that holds of the tuples which are so changed. */
export function changesOf(change: Change, predicate: PredicateSymbol): PredicateSymbol {
  return renamed(predicate, `#${change} `);
}

export function renamed({ arity, signature }: PredicateSymbol, prefix: string): PredicateSymbol {
  return auxiliary(arity, `${prefix}${signature.name}`);
}

export function read(predicate: PredicateSymbol, args: readonly Term[]): Read {
  return { kind: "read", predicate, args };
}

function absent(atom: Read): Subgoal {
  return { ...atom, kind: "absence", inputs: allBound(atom.args.length) };
}

function wants(direction: "more" | "less", wish: Wish): boolean {
  return wish === direction || wish === "either";
}

function wishOf(call: Call, rule: Rule, wish: Wish): Wish {
  if (wish === "neither" || call.kind === "read") return wish;
  if (call.kind !== "summation") return OPPOSITE[wish];

  // A count that is only held against a bound has a direction. A group with a key needs an answer too.
  const result = call.args.at(-1);
  const isCount = call.functions.join() === "count" && result?.kind === "variable";
  const bounds = isCount ? boundsOfResults(rule).get(result.name) : undefined;
  const are = (sign: string): boolean =>
    bounds?.every(({ guard }) => guard.comparator.startsWith(sign)) ?? false;
  if (are(">")) return wish;
  return are("<") && call.keys === 0 ? OPPOSITE[wish] : "either";
}

/** The roots and all that they call. */
export function coneOf(roots: readonly PredicateSymbol[], rules: RuleSet): Set<PredicateSymbol> {
  const cone = new Set(roots);
  for (const each of cone)
    for (const call of callsOf(rules.rulesOf(each))) cone.add(call.predicate);
  return cone;
}

function dependents(
  seeds: Iterable<PredicateSymbol>,
  cone: ReadonlySet<PredicateSymbol>,
  rules: RuleSet,
): Set<PredicateSymbol> {
  const callers = new Map<PredicateSymbol, PredicateSymbol[]>();
  for (const each of cone) {
    for (const { predicate } of callsOf(rules.rulesOf(each))) append(callers, predicate, each);
  }
  const found = new Set(seeds);
  for (const each of found) for (const caller of callers.get(each) ?? []) found.add(caller);
  return found;
}
