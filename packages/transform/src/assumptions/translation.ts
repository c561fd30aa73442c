/**
 * The translation of Julián-Iranzo and Sáenz-Pérez, with the registrations in the context argument.
 *
 *     p(X) :- (q(X) => q(a)).      p(X) :- p_in(X, []).
 *                                  p_in(X, C) :- q_in(a, [rule1(X)|C]).
 *                                  q_in(A, C) :- registered(R, C), R = rule1(X), A = X.
 *
 * A context is a list of registrations, the latest first. Each has the index of an assumed rule and
 * the variables that the rule shares. All rules assumed for a predicate are the branches of its last
 * clause, so that they are tried in the order of their assumption and a cut in one cuts the others.
 */

import { descend, descendEach, type Recursion, recurse } from "@nonmono/base/internal";
import { build, type FunctionTerm, type Term } from "@nonmono/syntax";
import {
  ANONYMOUS,
  CONS,
  distinctVariables,
  NIL,
  programError,
  rewriteTerm,
  subterms,
  variablesIn,
} from "@nonmono/syntax/internal";
import { FreshNames } from "../names.js";
import {
  type Clause,
  closureOf,
  conjunctsOf,
  goalPositions,
  is,
  keyOf,
  sensitivePredicates,
} from "./calls.js";
import { type Premise, premisesIn } from "./premises.js";

const { func, variable } = build;

export class Translation {
  readonly #program: readonly Clause[];
  readonly #premises: ReadonlyMap<Term, Premise>;
  readonly #names: FreshNames;
  /** For each predicate that depends on the context, its name with the further argument. */
  readonly #inContext = new Map<string, string>();
  readonly #defined: ReadonlySet<string>;
  readonly #context: Term;
  readonly #registered: string;

  constructor(program: readonly Clause[], names: FreshNames) {
    this.#program = program;
    this.#premises = premisesIn(program);
    this.#names = names;
    this.#context = variable(names.take("Context"));
    this.#registered = names.take("registered");

    const all = [...program, ...this.#premises.values()];
    const assumed = [...this.#premises.values()].map(({ head }) => keyOf(head));
    this.#defined = new Set(all.map(({ head }) => keyOf(head)));
    for (const key of sensitivePredicates(all, assumed)) {
      this.#inContext.set(key, names.take(`${key.slice(0, key.lastIndexOf("/"))}_in`));
    }
  }

  get isNeeded(): boolean {
    return this.#premises.size > 0;
  }

  /** Each predicate's clauses stand together. */
  clauses(): Clause[] {
    const groups = new Map<string, { head: FunctionTerm; own: Clause[]; assumed: Premise[] }>();
    const groupOf = ({ head }: Clause): { own: Clause[]; assumed: Premise[] } => {
      const group = groups.get(keyOf(head)) ?? { head, own: [], assumed: [] };
      groups.set(keyOf(head), group);
      return group;
    };
    for (const clause of this.#program) groupOf(clause).own.push(clause);
    for (const premise of this.#premises.values()) groupOf(premise).assumed.push(premise);

    const clauses = [...groups.values()].flatMap(({ head, own, assumed }) => [
      ...this.#entry(head),
      ...own.map((clause) => this.#clause(clause)),
      ...this.#assumedClause(assumed),
    ]);
    return this.isNeeded ? [...clauses, ...this.#lookUp()] : clauses;
  }

  /** The predicate under its old name starts in the empty context. */
  #entry(head: FunctionTerm): Clause[] {
    if (!this.#inContext.has(keyOf(head))) return [];
    const general = func(
      head.name,
      head.args.map((_, column) => variable(`A${column + 1}`)),
    );
    return [{ head: general, body: [this.#call(general, func(NIL))] }];
  }

  #clause({ head, body }: Clause): Clause {
    const context = this.#inContext.has(keyOf(head)) ? this.#context : func(NIL);
    return { head: this.#call(head, context), body: recurse(this.#body(body, context)) };
  }

  #assumedClause(premises: readonly Premise[]): Clause[] {
    if (premises.length === 0) return [];
    const { name, args } = premises[0].head;
    const local = new FreshNames(variablesIn([this.#context]).map((each) => each.name));
    const parameters = args.map((_, column) => variable(local.take(`A${column + 1}`)));
    const registration = variable(local.take("Rule"));

    const branches = premises.map((premise) => {
      const renaming = new Map<string, Term>([[ANONYMOUS, variable(ANONYMOUS)]]);
      const apart = (term: Term): Term => {
        if (term.kind !== "variable" || term === this.#context) return term;
        const renamed = renaming.get(term.name) ?? variable(local.take(term.name));
        renaming.set(term.name, renamed);
        return renamed;
      };
      const rename = (term: Term): Term => rewriteTerm(term, apart);
      return [
        func("=", [registration, rename(registrationOf(premise))]),
        ...premise.head.args.map((arg, column) => func("=", [parameters[column], rename(arg)])),
        ...recurse(this.#body(premise.body, this.#context)).map(rename),
      ];
    });
    const choice =
      branches.length === 1
        ? branches[0]
        : [
            chain(
              ";",
              branches.map((each) => chain(",", each)),
            ),
          ];
    const head = this.#call(func(name, parameters), this.#context);
    return [{ head, body: [func(this.#registered, [registration, this.#context]), ...choice] }];
  }

  /**
   * Gives the oldest registration first. It turns the context round and then walks it, both by last
   * calls: an answer that had to return through the whole walk would make a look-up quadratic.
   */
  #lookUp(): Clause[] {
    const [rule, next, older, later, any] = ["Rule", "Next", "Older", "Later", ANONYMOUS].map(
      variable,
    );
    const registered = (...args: Term[]): FunctionTerm => func(this.#registered, args);
    const cons = (first: Term, rest: Term): Term => func(CONS, [first, rest]);
    const none = func(NIL);
    return [
      { head: registered(rule, older), body: [registered(older, none, rule)] },
      {
        head: registered(cons(next, older), later, rule),
        body: [registered(older, cons(next, later), rule)],
      },
      { head: registered(none, cons(rule, any), rule), body: [] },
      { head: registered(none, cons(any, later), rule), body: [registered(none, later, rule)] },
    ];
  }

  *#body(goals: readonly Term[], context: Term): Recursion<Term[]> {
    const body: Term[] = [];
    for (const goal of goals) yield* descend(this.#add(goal, context, body));
    return body;
  }

  /** A longer context is named, so that the goals in it do not each spell it out. */
  *#add(root: Term, outer: Term, body: Term[]): Recursion<void> {
    let [goal, context] = [root, outer];
    for (; is(goal, "=>/2"); goal = goal.args[1]) {
      for (const premise of conjunctsOf(goal.args[0]).flatMap(
        (term) => this.#premises.get(term) ?? [],
      )) {
        context = func(CONS, [registrationOf(premise), context]);
      }
    }
    const conjuncts = conjunctsOf(goal);
    if (conjuncts.length === 1) {
      // Bare, the `C -> T` of `(P => (C -> T)) ; E` would take `E` for its else branch.
      const isExposed = goal !== root && (is(goal, "->/2") || is(goal, "*->/2"));
      const translated = yield* this.#goal(goal, context);
      body.push(isExposed ? func(";", [translated, func("fail")]) : translated);
      return;
    }
    const named = context === outer ? outer : variable(this.#names.take("Context"));
    if (named !== outer) body.push(func("=", [named, context]));
    yield* descendEach(conjuncts, (each) => this.#add(each, named, body));
  }

  *#goal(goal: Term, context: Term): Recursion<Term> {
    if (goal.kind !== "function") return this.#closed(goal, goal);
    if (this.#defined.has(keyOf(goal))) return this.#call(goal, context);
    const positions = goalPositions(goal);
    if (!positions) return this.#closed(goal, closureOf(goal));

    const args = [...goal.args];
    for (const at of positions) args[at] = chain(",", yield* this.#body([args[at]], context));
    if (goal.name !== "bagof" && goal.name !== "setof") return { ...goal, args };
    const written = new Set(variablesIn(goal.args).map(({ name }) => name));
    const added = distinctVariables(variablesIn([args[1]])).filter(
      ({ name }) => !written.has(name),
    );
    if (added.length > 0 && hasFreeVariable(goal)) {
      throw refusal(`${goal.name}/3 with free variables over assumed clauses`, goal);
    }
    return { ...goal, args: args.with(1, chain("^", [...added, args[1]])) };
  }

  /** A goal that calls a term must not reach a predicate that needs the context. */
  #closed(goal: Term, closure: Term | undefined): Term {
    if (!closure || !this.isNeeded) return goal;
    const sensitive = [...this.#inContext.keys()].map((key) => key.slice(0, key.lastIndexOf("/")));
    const isSuspect = (term: Term): boolean =>
      term.kind === "function" && (term.name === "=>" || sensitive.includes(term.name));
    if (closure.kind === "function" && !subterms([closure]).some(isSuspect)) return goal;
    throw refusal("a call of a term that may depend on assumed clauses", goal);
  }

  #call(goal: FunctionTerm, context: Term): FunctionTerm {
    const name = this.#inContext.get(keyOf(goal));
    return name === undefined ? goal : { ...goal, name, args: [...goal.args, context] };
  }
}

function registrationOf({ index, shared }: Premise): Term {
  return func(`rule${index}`, shared);
}

function hasFreeVariable({ args: [template, quantified] }: FunctionTerm): boolean {
  const hidden = [template];
  let goal = quantified;
  for (; is(goal, "^/2"); goal = goal.args[1]) hidden.push(goal.args[0]);
  const names = new Set(distinctVariables(variablesIn(hidden)).map(({ name }) => name));
  return variablesIn([goal]).some(({ name }) => !names.has(name));
}

function chain(operator: string, operands: readonly Term[]): Term {
  return operands.reduceRight((right, left) => func(operator, [left, right]));
}

export function refusal(what: string, term: Term | undefined): Error {
  const message = `hypothetical-to-prolog is not defined for ${what}`;
  return programError("undefined-construct", message, term?.place, "ask the query under sldnf");
}
