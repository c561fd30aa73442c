/**
 * The rules, with a predicate for each thing that is maintained as a table of its own: the results of
 * an aggregate, and what a negation with a `_` looks for.
 *
 *     lonely(X) :- node(X), not edge(X,_).       lonely(X) :- node(X), not #some(X).
 *                                                #some(X) :- edge(X,_).
 */
import {
  allBound,
  auxiliary,
  boundOf,
  columnVariables,
  type PredicateSymbol,
  type Read,
  type Rule,
  type RuleSet,
  type Subgoal,
  type Summation,
} from "@nonmono/rules/internal";
import type { Term } from "@nonmono/syntax";

export class FlatRules {
  readonly #rules: RuleSet;
  readonly #flat = new WeakMap<PredicateSymbol, readonly Rule[]>();
  readonly #summations = new WeakMap<PredicateSymbol, Summation>();

  constructor(rules: RuleSet) {
    this.#rules = rules;
  }

  of(predicate: PredicateSymbol): readonly Rule[] {
    const known = this.#flat.get(predicate);
    if (known) return known;
    const rules = this.#rules.rulesOf(predicate).map((rule) => {
      return { ...rule, body: rule.body.map((subgoal) => this.#flattened(subgoal)) };
    });
    this.#flat.set(predicate, rules);
    return rules;
  }

  /** The aggregate whose results a predicate holds, if it is such a one. */
  summationOf(predicate: PredicateSymbol): Summation | undefined {
    return this.#summations.get(predicate);
  }

  #flattened(subgoal: Subgoal): Subgoal {
    if (subgoal.kind === "summation") {
      const { args, place } = subgoal;
      const columns = columnVariables(args.length);
      const predicate = this.#define(columns, { ...subgoal, args: columns });
      this.#summations.set(predicate, subgoal);
      return { kind: "read", predicate, args, place };
    }
    if (subgoal.kind !== "absence" || !subgoal.inputs.includes("f")) return subgoal;

    const { inputs } = subgoal;
    const columns = columnVariables(inputs.length);
    const read: Read = { kind: "read", predicate: subgoal.predicate, args: columns };
    const args = boundOf(subgoal.args, inputs);
    const predicate = this.#define(boundOf(columns, inputs), read);
    return { ...subgoal, predicate, args, inputs: allBound(args.length) };
  }

  #define(args: readonly Term[], subgoal: Subgoal): PredicateSymbol {
    const head = auxiliary(args.length);
    this.#flat.set(head, [{ head, args, body: [subgoal], owner: undefined }]);
    return head;
  }
}
