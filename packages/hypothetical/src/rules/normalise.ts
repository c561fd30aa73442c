/**
 * From the user's rules to the engine's.
 *
 *     p(X) :- q(X), (a => r(X,Y), s(Y)).      p(X) :- q(X), a => #goal(X).
 *                                             #goal(X) :- r(X,Y), s(Y).
 *
 * An auxiliary predicate has the variables that its goal shares with the rest of the rule.
 */
import type * as tree from "@nonmono/syntax";
import { build, type Goal, printStatement, type Term, type Variable } from "@nonmono/syntax";
import {
  ANONYMOUS,
  answeredVariables,
  distinctVariables,
  exposedVariables,
  programError,
  rewriteLiteral,
  rewriteTerm,
  sharedVariables,
  signatureOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { match, P } from "ts-pattern";
import { givenBy } from "./order.js";
import type { Absence, Assumption, Exclusion, Read, Rule, Subgoal } from "./rule.js";
import { auxiliary, type PredicateSymbol, type Vocabulary } from "./symbols.js";

/** What all the rules that come from one of the user's have in common. */
type Origin = Pick<Rule, "owner" | "place">;

export class Normaliser {
  readonly #vocabulary: Vocabulary;
  readonly #parent: Normaliser | undefined;
  readonly #assumptions = new Map<string, Assumption>();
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

  rulesOf(head: tree.Atom, { body, place }: tree.Rule): Rule[] {
    const owner = this.#vocabulary.symbol(signatureOf(head));
    return this.#rules(owner, head.args, body, { owner, place });
  }

  /** A predicate that holds of the terms where the goals do. */
  view(args: readonly Term[], goals: readonly Goal[], place?: tree.Place): PredicateSymbol {
    return this.#define(args, goals, { owner: undefined, place });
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

  #define(args: readonly Term[], goals: readonly Goal[], origin: Origin): PredicateSymbol {
    const symbol = auxiliary(args.length);
    for (const rule of this.#rules(symbol, args, goals, origin)) symbol.definition.push(rule);
    return symbol;
  }

  #rules(
    head: PredicateSymbol,
    args: readonly Term[],
    goals: readonly Goal[],
    origin: Origin,
  ): Rule[] {
    return branchesOf(goals).map((branch) => ({
      head,
      args: args.map((arg) => this.#named(arg)),
      body: this.#body(branch, variablesIn(args), origin),
      ...origin,
    }));
  }

  #body(goals: readonly Goal[], outside: readonly Variable[], origin: Origin): Subgoal[] {
    const shared = sharedVariables(goals, outside);
    return goals.map((goal, index) => this.#subgoal(goal, shared[index], origin));
  }

  #subgoal(goal: Goal, shared: readonly Variable[], origin: Origin): Subgoal {
    const test = { kind: P.union("comparison", "boolean") } as const;
    return match(goal)
      .returnType<Subgoal>()
      .with({ kind: "atom" }, (atom) => this.#read(atom))
      .with(test, (literal) => this.#test(literal))
      .with({ kind: "not", goal: test }, ({ goal }) => this.#test(build.not(goal)))
      .with({ kind: "not" }, (negation) => this.#absence(negation.goal, shared, origin))
      .with({ kind: P.union("and", "or") }, () => this.#readGoal(goal, shared, origin))
      .with({ kind: "implication" }, () => this.#supposition(goal, shared, origin))
      .with({ kind: "grouping", summaries: [] }, (each) => this.#distinct(each, shared, origin))
      .with({ kind: "grouping" }, (grouping) => this.#summation(grouping, shared, origin))
      .otherwise(({ kind, place }) => {
        throw programError("undefined-construct", `a datalog rule cannot have a ${kind}`, place);
      });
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

  #readGoal(goal: Goal, args: readonly Variable[], origin: Origin): Read {
    return { kind: "read", predicate: this.#define(args, [goal], origin), args, place: goal.place };
  }

  #absence(goal: Goal, shared: readonly Variable[], origin: Origin): Absence {
    const isShared = ({ name }: Variable): boolean => shared.some((each) => each.name === name);
    const isInput = (arg: Term): boolean => variablesIn([arg]).every(isShared);
    const isIgnored = (arg: Term): boolean => arg.kind === "variable" && arg.name === ANONYMOUS;
    if (goal.kind === "atom" && goal.args.every((arg) => isInput(arg) || isIgnored(arg))) {
      const inputs = goal.args.map((arg) => (isInput(arg) ? "b" : "f")).join("");
      return { ...this.#read(goal), kind: "absence", inputs };
    }
    const inputs = "b".repeat(shared.length);
    return { ...this.#readGoal(goal, shared, origin), kind: "absence", inputs };
  }

  #supposition(root: Goal, shared: readonly Variable[], origin: Origin): Subgoal {
    const written: tree.Implication["premises"][] = [];
    let goal = root;
    for (; goal.kind === "implication"; goal = goal.goal) written.push(goal.premises);

    const visible = distinctVariables([...shared, ...exposedVariables([goal])]);
    const layers = written.map((premises) =>
      premises.map((each) =>
        each.kind === "rule" ? this.#assumption(each) : this.exclusion(each, visible),
      ),
    );
    const globals = new Set(
      layers.flat().flatMap((each) => ("globals" in each ? each.globals : [])),
    );
    const needed = visible.filter((each) => shared.includes(each) || globals.has(each.name));
    const [own] = sharedVariables([goal], needed);
    return {
      kind: "supposition",
      predicate: this.#define(own, [goal], origin),
      args: distinctVariables([...own, ...needed.filter(({ name }) => globals.has(name))]),
      layers,
      globals: [...globals],
      place: root.place,
    };
  }

  #assumption(written: tree.Rule): Assumption {
    const { head } = written;
    if (head.kind !== "atom") {
      throw programError("syntax", "a strong constraint cannot be assumed", written.place);
    }
    const text = printStatement(written, "datalog");
    const inherited = this.#parent ? this.#parent.#assumptions.get(text) : undefined;
    const known = inherited ?? this.#assumptions.get(text);
    if (known) return known;

    const assumption: Assumption = {
      kind: "assumption",
      number: ++this.#numbersGiven,
      predicate: this.#vocabulary.symbol(signatureOf(head)),
      rules: this.rulesOf(head, written),
      written,
    };
    this.#assumptions.set(text, assumption);
    return assumption;
  }

  #distinct({ goal, by, place }: tree.Grouping, shared: readonly Variable[], origin: Origin): Read {
    const args = distinctVariables([...variablesIn(by), ...shared]);
    const predicate = auxiliary(args.length);
    for (const rule of this.#rules(predicate, args, [goal], origin)) {
      predicate.definition.push({ ...rule, isDistinct: true });
    }
    return { kind: "read", predicate, args, place };
  }

  #summation(grouping: tree.Grouping, shared: readonly Variable[], origin: Origin): Subgoal {
    const { goal, summaries, place } = grouping;
    const keys = distinctVariables(variablesIn(grouping.by));
    const terms = summaries.map(({ term }) => term ?? build.integer(1));
    const [inside] = sharedVariables([goal], shared);
    const parameters = distinctVariables([...keys, ...inside]).slice(keys.length);
    const columns = [...parameters, ...keys, ...terms];

    // Two answers differ if they give some variable of the goal different values.
    const bodies = branchesOf([goal]).map((branch) =>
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
      predicate.definition.push({ head: predicate, args, body, ...origin });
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

/** The conjunctions that a body stands for, where it is a disjunction as a whole. */
function branchesOf(goals: readonly Goal[]): (readonly Goal[])[] {
  const flat = goals.flatMap((goal) => (goal.kind === "and" ? goal.goals : goal));
  const [only] = flat;
  if (flat.length !== 1 || only.kind !== "or") return [flat];
  return only.goals.flatMap((branch) => branchesOf([branch]));
}
