/**
 * From the user's rules to the engine's.
 *
 *     p(X) :- q(X), (a => r(X,Y), s(Y)).      p(X) :- q(X), a => #goal(X).
 *                                             #goal(X) :- r(X,Y), s(Y).
 *
 * An auxiliary predicate has the variables that its goal shares with the rest of the rule.
 */

import { descend, descendEach, type Recursion, recurse } from "@nonmono/base/internal";
import type * as tree from "@nonmono/syntax";
import { build, type Goal, printStatement, type Term, type Variable } from "@nonmono/syntax";
import {
  ANONYMOUS,
  answeredVariables,
  branchesOf,
  distinctVariables,
  programError,
  rewriteLiteral,
  rewriteTerm,
  Sharing,
  signatureOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { givenBy } from "./order.js";
import { premisesIn } from "./premises.js";
import type { Absence, Assumption, Exclusion, Premise, Read, Rule, Subgoal } from "./rule.js";
import { auxiliary, type PredicateSymbol, type Vocabulary } from "./symbols.js";

/** What all the rules that come from one of the user's have in common. */
interface Origin extends Pick<Rule, "owner" | "place"> {
  readonly sharing: Sharing;
}

export class Normaliser {
  readonly #vocabulary: Vocabulary;
  readonly #parent: Normaliser | undefined;
  readonly #assumptions = new Map<string | tree.Rule, Assumption>();
  #numbersGiven: number;

  constructor(vocabulary: Vocabulary, parent?: Normaliser) {
    this.#vocabulary = vocabulary;
    this.#parent = parent;
    this.#numbersGiven = parent ? parent.#numbersGiven : 0;
  }

  /** The rules of the premises that it has met, and its parent has not. */
  get assumedRules(): Rule[] {
    return [...this.#assumptions.values()].flatMap(({ rules }) => rules);
  }

  rulesOf(head: tree.Atom, written: tree.Rule): Rule[] {
    return recurse(this.#rulesOf(head, written));
  }

  /** A predicate that holds of the terms where the goals do. */
  view(args: readonly Term[], goals: readonly Goal[], place?: tree.Place): PredicateSymbol {
    return recurse(this.#define(args, goals, { owner: undefined, place, sharing: new Sharing() }));
  }

  exclusion(written: tree.Exception, visible: readonly Variable[] = []): Exclusion {
    const names = new Set(variablesIn(written.atom.args).map(({ name }) => name));
    return {
      kind: "exclusion",
      predicate: this.#vocabulary.symbol(signatureOf(written.atom)),
      globals: visible.map(({ name }) => name).filter((name) => names.has(name)),
      written,
    };
  }

  #rulesOf(head: tree.Atom, { body, place }: tree.Rule): Recursion<Rule[]> {
    const owner = this.#vocabulary.symbol(signatureOf(head));
    return this.#rules(owner, head.args, body, { owner, place, sharing: new Sharing() });
  }

  *#define(
    args: readonly Term[],
    goals: readonly Goal[],
    origin: Origin,
  ): Recursion<PredicateSymbol> {
    const symbol = auxiliary(args.length);
    const rules = yield* descend(this.#rules(symbol, args, goals, origin));
    for (const rule of rules) symbol.definition.push(rule);
    return symbol;
  }

  *#rules(
    head: PredicateSymbol,
    written: readonly Term[],
    goals: readonly Goal[],
    origin: Origin,
  ): Recursion<Rule[]> {
    const { owner, place } = origin;
    const rules: Rule[] = [];
    for (const branch of branchesOf(goals)) {
      const args = written.map((arg) => this.#named(arg));
      const body = yield* this.#body(branch, variablesIn(written), origin);
      rules.push({ head, args, body, owner, place });
    }
    return rules;
  }

  *#body(
    goals: readonly Goal[],
    outside: readonly Variable[],
    origin: Origin,
  ): Recursion<Subgoal[]> {
    const isFlat = goals.every(({ kind }) => kind === "atom" || kind === "comparison");
    const shared = isFlat ? [] : origin.sharing.shared(goals, outside);
    const body: Subgoal[] = [];
    for (const [index, goal] of goals.entries()) {
      body.push(yield* this.#subgoal(goal, shared[index] ?? [], origin));
    }
    return body;
  }

  *#subgoal(goal: Goal, shared: readonly Variable[], origin: Origin): Recursion<Subgoal> {
    switch (goal.kind) {
      case "atom":
        return this.#read(goal);
      case "comparison":
      case "boolean":
        return this.#test(goal);
      case "not":
        if (goal.goal.kind === "comparison" || goal.goal.kind === "boolean") {
          return this.#test(build.not(goal.goal));
        }
        return yield* this.#absence(goal.goal, shared, origin);
      case "and":
      case "or":
        return yield* this.#readGoal(goal, shared, origin);
      case "implication":
        return yield* this.#supposition(goal, shared, origin);
      case "grouping":
        return goal.summaries.length === 0
          ? yield* this.#distinct(goal, shared, origin)
          : yield* this.#summation(goal, shared, origin);
      default: {
        const message = `a datalog rule cannot have a ${goal.kind}`;
        throw programError("undefined-construct", message, goal.place);
      }
    }
  }

  #test(written: tree.Literal): Subgoal {
    return {
      kind: "test",
      literal: rewriteLiteral(written, { term: (each) => this.#named(each) }),
    };
  }

  #read(atom: tree.Atom): Read {
    const predicate = this.#vocabulary.symbol(signatureOf(atom));
    const args = atom.args.map((arg) => this.#named(arg));
    return { kind: "read", predicate, args, place: atom.place };
  }

  *#readGoal(goal: Goal, args: readonly Variable[], origin: Origin): Recursion<Read> {
    const predicate = yield* this.#define(args, [goal], origin);
    return { kind: "read", predicate, args, place: goal.place };
  }

  *#absence(goal: Goal, shared: readonly Variable[], origin: Origin): Recursion<Absence> {
    const isShared = ({ name }: Variable): boolean => shared.some((each) => each.name === name);
    const isInput = (arg: Term): boolean => variablesIn([arg]).every(isShared);
    const isIgnored = (arg: Term): boolean => arg.kind === "variable" && arg.name === ANONYMOUS;
    if (goal.kind === "atom" && goal.args.every((arg) => isInput(arg) || isIgnored(arg))) {
      const inputs = goal.args.map((arg) => (isInput(arg) ? "b" : "f")).join("");
      return { ...this.#read(goal), kind: "absence", inputs };
    }
    const inputs = "b".repeat(shared.length);
    return { ...(yield* this.#readGoal(goal, shared, origin)), kind: "absence", inputs };
  }

  *#supposition(root: Goal, shared: readonly Variable[], origin: Origin): Recursion<Subgoal> {
    const written: tree.Implication["premises"][] = [];
    let goal = root;
    for (; goal.kind === "implication"; goal = goal.goal) written.push(goal.premises);

    const excepted = written.flat().flatMap((each) => (each.kind === "rule" ? [] : each.atom.args));
    const exposed = origin.sharing.exposed(goal, variablesIn(excepted));
    const visible = distinctVariables([...shared, ...exposed]);
    const layers: Premise[][] = [];
    for (const premises of written) {
      const layer: Premise[] = [];
      for (const each of premises) {
        layer.push(
          each.kind === "rule" ? yield* this.#assumption(each) : this.exclusion(each, visible),
        );
      }
      layers.push(layer);
    }
    const globals = new Set(
      layers.flat().flatMap((each) => ("globals" in each ? each.globals : [])),
    );
    const needed = visible.filter((each) => shared.includes(each) || globals.has(each.name));
    const [own] = origin.sharing.shared([goal], needed);
    return {
      kind: "supposition",
      predicate: yield* this.#define(own, [goal], origin),
      args: distinctVariables([...own, ...needed.filter(({ name }) => globals.has(name))]),
      layers,
      globals: [...globals],
      place: root.place,
    };
  }

  *#assumption(written: tree.Rule): Recursion<Assumption> {
    const { head } = written;
    if (head.kind !== "atom") {
      throw programError("syntax", "a strong constraint cannot be assumed", written.place);
    }
    // The texts of a nest of premises would be quadratic in its depth.
    const isNest = premisesIn(written.body).some((each) => "body" in each && each.body.length > 0);
    const key = isNest ? written : printStatement(written, "datalog");
    const inherited = this.#parent ? this.#parent.#assumptions.get(key) : undefined;
    const known = inherited ?? this.#assumptions.get(key);
    if (known) return known;

    const assumption: Assumption = {
      kind: "assumption",
      number: ++this.#numbersGiven,
      predicate: this.#vocabulary.symbol(signatureOf(head)),
      rules: yield* descend(this.#rulesOf(head, written)),
      written,
    };
    this.#assumptions.set(key, assumption);
    return assumption;
  }

  *#distinct(
    { goal, by, place }: tree.Grouping,
    shared: readonly Variable[],
    origin: Origin,
  ): Recursion<Read> {
    const args = distinctVariables([...variablesIn(by), ...shared]);
    const predicate = auxiliary(args.length);
    for (const rule of yield* descend(this.#rules(predicate, args, [goal], origin))) {
      predicate.definition.push({ ...rule, isDistinct: true });
    }
    return { kind: "read", predicate, args, place };
  }

  *#summation(
    grouping: tree.Grouping,
    shared: readonly Variable[],
    origin: Origin,
  ): Recursion<Subgoal> {
    const { goal, summaries, place } = grouping;
    const keys = distinctVariables(variablesIn(grouping.by));
    const terms = summaries.map(({ term }) => term ?? build.integer(1));
    const [inside] = origin.sharing.shared([goal], shared);
    const parameters = distinctVariables([...keys, ...inside]).slice(keys.length);
    const columns = [...parameters, ...keys, ...terms];

    // Two answers differ if they give some variable of the goal different values.
    const bodies = yield* descendEach(branchesOf([goal]), (branch) =>
      this.#body(branch, [...variablesIn(columns), ...answeredVariables(branch)], origin),
    );
    const witnesses = bodies.map((body) => [...new Set(body.flatMap(givenBy))].sort());
    const witnessOf = (names: readonly string[]): Term[] =>
      bodies.length === 1
        ? names.map(build.variable)
        : [build.func(`${names}`, names.map(build.variable))];
    const predicate = auxiliary(columns.length + witnessOf(witnesses[0] ?? []).length);
    for (const [index, body] of bodies.entries()) {
      const args = [...columns.map((each) => this.#named(each)), ...witnessOf(witnesses[index])];
      predicate.definition.push({
        head: predicate,
        args,
        body,
        owner: origin.owner,
        place: origin.place,
      });
    }
    return {
      kind: "summation",
      predicate,
      args: [...parameters, ...keys, ...summaries.map(({ result }) => this.#named(result))],
      parameters: parameters.length,
      keys: keys.length,
      functions: summaries.map((summary) => summary.function),
      place,
    };
  }

  #named(root: Term): Term {
    return rewriteTerm(root, (term) => {
      const isAnonymous = term.kind === "variable" && term.name === ANONYMOUS;
      return isAnonymous ? { ...term, name: `_#${++this.#numbersGiven}` } : term;
    });
  }
}
