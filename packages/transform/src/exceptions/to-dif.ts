/**
 * Example 5.1 of Andreasen and Christiansen's paper: their interpreter, partially evaluated for the
 * exceptions of one goal. For `without link(_,G) => travel(a,G)`,
 *
 *     link(X,Y) :- boat(X,Y).      link(X,Y,G) :- dif(Y,G), boat(X,Y).
 */
import type { Query } from "@nonmono/core";
import { goalsOf } from "@nonmono/core/internal";
import {
  type Atom,
  build,
  createProgram,
  type Exception,
  type Goal,
  type Program,
  type Rule,
  type Statement,
  type Variable,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  definedAtoms,
  exposedVariables,
  PredicateGraph,
  predicateOf,
  readAtoms,
  reportedVariables,
  rewriteRule,
  rewriteTerm,
  variablesIn,
} from "@nonmono/syntax/internal";
import { FreshNames } from "../names.js";
import { type Blocking, consistency, isAnonymous } from "./consistency.js";
import { type Clause, clausesOf, refusal, refuseArithmetic } from "./fragment.js";

interface Blocked {
  readonly rule: Clause;
  /** The exceptions of its own layer and of all later ones. */
  readonly exceptions: readonly Blocking[];
}

/**
 * A Prolog program with no exception, whose predicate `answer` has the goal's answers. The goal is
 * a chain of implications, or none, around a goal with no implication.
 */
export function exceptionsToDif(program: Program, goal: Query): Program {
  const goals = goalsOf(goal, program);
  if (program.dialect !== "datalog") throw refusal(`the ${program.dialect} dialect`, undefined);
  const layers: (readonly Statement[])[] = [program.statements];
  let conclusion = goals;
  for (
    let [only] = goals;
    conclusion.length === 1 && only.kind === "implication";
    only = only.goal
  ) {
    layers.push(only.premises);
    conclusion = [only.goal];
  }
  const visible = exposedVariables(conclusion);
  const blockings = layers.map((layer, index) =>
    layer
      .filter((each) => each.kind === "exception")
      .map((each) => blockingOf(each, index > 0 ? visible : [])),
  );
  const globals = visible.filter(({ name }) =>
    blockings.flat().some((each) => each.globals.includes(name)),
  );

  const names = FreshNames.forPredicates(
    createProgram([...layers.flat(), build.constraint(conclusion)]),
  );
  const answer = build.rule(build.atom(names.take("answer"), reportedVariables(goals)), conclusion);
  const clauses = layers.flatMap((layer, index) =>
    clausesOf(layer).map((rule): Blocked => ({ rule, exceptions: blockings.slice(index).flat() })),
  );
  const answers = clausesOf([answer]);

  const specialiser = new Specialiser(clauses, globals, names);
  const rules = [
    ...clauses.flatMap((clause) => specialiser.clause(clause)),
    ...answers.map((rule) => ({ ...rule, body: specialiser.body(rule.body, globals) })),
  ];
  return createProgram(withEmptyPredicates(rules), "prolog");
}

function blockingOf({ atom }: Exception, visible: readonly Variable[]): Blocking {
  refuseArithmetic(atom.args);
  const names = variablesIn(atom.args).map(({ name }) => name);
  return { atom, globals: names.filter((name) => visible.some((each) => each.name === name)) };
}

class Specialiser {
  readonly #globals: readonly Variable[];
  /** The predicates that depend on a global variable and so must carry them all, with their names. */
  readonly #carriers = new Map<string, string>();

  constructor(clauses: readonly Blocked[], globals: readonly Variable[], names: FreshNames) {
    this.#globals = globals;
    const graph = new PredicateGraph(createProgram(clauses.map(({ rule }) => rule)));
    const touched = clauses.filter(({ rule, exceptions }) =>
      exceptions.some(
        (each) => each.globals.length > 0 && predicateOf(each.atom) === predicateOf(rule.head),
      ),
    );
    const carries = graph.dependsOn(touched.map(({ rule }) => graph.indexOf(rule.head)));
    for (const { head } of clauses.map(({ rule }) => rule)) {
      if (!carries(graph.indexOf(head)) || this.#carriers.has(predicateOf(head))) continue;
      const longer = head.args.length + globals.length;
      const clashes = graph.predicates.some(
        ({ name, arity }) => name === head.name && arity === longer,
      );
      this.#carriers.set(predicateOf(head), clashes ? names.take(head.name) : head.name);
    }
  }

  /** None where an exception blocks every instance of the head. */
  clause({ rule: written, exceptions }: Blocked): Rule[] {
    const names = FreshNames.forVariables(written);
    const globals = this.#globals.map(({ name }) => build.variable(names.take(name)));
    const renaming = new Map(this.#globals.map(({ name }, index) => [name, globals[index]]));
    const args = written.head.args.map((arg) =>
      rewriteTerm(arg, (term) => (isAnonymous(term) ? build.variable(names.take("V")) : term)),
    );
    const head = { ...written.head, args };
    const tests = exceptions
      .filter(({ atom }) => predicateOf(atom) === predicateOf(head))
      .map((exception) => consistency(head, exception, renaming, names));
    if (tests.includes(false)) return [];
    const difs = tests.filter((test) => typeof test !== "boolean");
    return [
      {
        ...written,
        head: this.#carrying(head, globals),
        body: [...difs, ...this.body(written.body, globals)],
      },
    ];
  }

  body(goals: readonly Goal[], globals: readonly Variable[]): readonly Goal[] {
    return rewriteRule(build.constraint(goals), { atom: (atom) => this.#carrying(atom, globals) })
      .body;
  }

  #carrying(atom: Atom, globals: readonly Variable[]): Atom {
    const name = this.#carriers.get(predicateOf(atom));
    return name === undefined ? atom : { ...atom, name, args: [...atom.args, ...globals] };
  }
}

/** Prolog calls no predicate that lacks a clause, so each such gets one that fails. */
function withEmptyPredicates(rules: readonly Rule[]): Rule[] {
  const defined = new Set(rules.flatMap(definedAtoms).map(predicateOf));
  const called = rules.flatMap(readAtoms).map(({ atom }) => atom);
  const empty = called.filter((atom) => atom.name !== "dif" && !defined.has(predicateOf(atom)));
  const failing = [...new Map(empty.map((atom) => [predicateOf(atom), atom])).values()].map(
    ({ name, args }) =>
      build.rule(
        build.atom(
          name,
          args.map(() => build.variable(ANONYMOUS)),
        ),
        [build.atom("false")],
      ),
  );
  return [...rules, ...failing];
}
