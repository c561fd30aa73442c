/**
 * Constructive negation by unfolding, after Chan and Stuckey.
 *
 * `'$deny'(Globals, Goals)` says that for no value of the *local* variables, which are those not in
 * Globals, do all the Goals hold. Each step rewrites it by one goal, with L for the locals:
 *
 *     S = T, Rest       dif(L, S, T)  ;  S = T, deny Rest
 *     A, Rest           deny (A = Head, Body, Rest) for each clause of A
 *     (A ; B), Rest     deny (A, Rest), deny (B, Rest)
 *     not A, Rest       A  ;  not A, deny Rest                 if A has no local
 *     dif(S,T), Rest    S = T  ;  dif(S,T), deny Rest          likewise
 *
 * Two shortcuts keep the many proofs of one goal from multiplying into as many equal answers. A goal
 * that shares no variable is decided once. And a proof of A that asks nothing of its variables is
 * the last one to be sought.
 *
 * A local that an equation puts inside a global becomes global by that. Since a step looks at no
 * more than one clause deep, answers come even where the negated goal has infinitely many. A goal
 * that cannot be unfolded is run to its end, and its answers then serve as its clauses.
 */
import { NIL } from "@nonmono/syntax/internal";
import { conjunctsOf } from "../compile/compiler.js";
import { callable } from "../machine/call.js";
import type { Machine } from "../machine/machine.js";
import {
  argumentsOf,
  binary,
  type Cell,
  conjunction,
  deref,
  FUNCTORS,
  isCallable,
  list,
  Struct,
  struct,
  type Var,
  withFunctor,
} from "../terms/cells.js";
import { elementsOf, findVariable, variablesOf } from "../terms/walks.js";
import { disequation, instantiate } from "./disequation.js";

const { and, or, ifThen, softIfThen, equals, unprovable } = FUNCTORS;

/** A goal that has only a condition to offer, and the goal that holds where it does not. */
interface Test {
  readonly variables: readonly Var[];
  readonly opposite: Cell;
}

export class Denial {
  readonly #machine: Machine;
  readonly #globals: Set<Var>;
  readonly #globalList: Cell;

  constructor(machine: Machine, globals: Cell) {
    this.#machine = machine;
    this.#globals = variablesOf(globals);
    this.#globalList = list([...this.#globals]);
  }

  /** A goal that says the same as the denial of `body`, and is one step nearer to an answer. */
  step(body: Cell): Cell {
    const goals = conjunctsOf(body).filter((goal) => goal !== "true");
    if (goals.length === 0) return "fail";
    if (!findVariable(body, (variable) => this.#globals.has(variable))) {
      return struct(unprovable, [body]);
    }
    const position = goals.findIndex((goal) => !this.#mustWait(goal));
    if (position < 0) return this.bySolutions(body, this.#globalList, "true");
    const goal = callable(goals[position]);
    const others = goals.toSpliced(position, 1);
    const rest = conjunction(others);
    const branch = (opposite: Cell): Cell =>
      others.length === 0
        ? opposite
        : binary(or, opposite, binary(and, goal, this.#term("$deny", this.#globalList, rest)));

    if (goal instanceof Struct && goal.functor === equals) {
      const locals = [...variablesOf(goal)].filter((variable) => !this.#globals.has(variable));
      return branch(this.#term("$dif", disequation(list(locals), goal.first, goal.second)));
    }
    const test = this.#asTest(goal);
    if (test) return branch(this.#term("$witness", list(test.variables), test.opposite));
    if (this.#isIndependent(goal, rest)) {
      const ifFalse = binary(ifThen, struct(unprovable, [goal]), "true");
      return binary(or, ifFalse, this.#term("$deny", this.#globalList, rest));
    }
    const cases = this.#casesOf(goal);
    if (cases) return this.each(cases, rest);
    return this.bySolutions(goal, list([...variablesOf(goal)]), rest);
  }

  /** Denies every case followed by the rest. Each gets locals of its own. */
  each(cases: readonly Cell[], rest: Cell): Cell {
    const denials = cases.map((each) => {
      const body = this.#machine.copyExcept(binary(and, each, rest), (variable) =>
        this.#globals.has(variable),
      );
      return this.#term("$deny", this.#globalList, body);
    });
    return conjunction(denials);
  }

  bySolutions(goal: Cell, template: Cell, rest: Cell): Cell {
    return this.#term("$deny_solutions", this.#globalList, template, goal, rest);
  }

  #isIndependent(goal: Cell, rest: Cell): boolean {
    const later = variablesOf(rest, this.#machine);
    return !findVariable(goal, (variable) => this.#globals.has(variable) || later.has(variable));
  }

  /** Whether the other goals should come first, as they may bind what this one needs. */
  #mustWait(goal: Cell): boolean {
    if (!isCallable(goal)) return true;
    const test = this.#asTest(goal);
    if (test) return test.variables.some((variable) => !this.#globals.has(variable));
    const { database } = this.#machine;
    const { native } = database.predicate(database.functors.of(goal));
    return (
      native?.kind === "waiting" && native.blockers(...argumentsOf(goal).map(deref)).length > 0
    );
  }

  #asTest(goal: string | Struct): Test | undefined {
    const machine = this.#machine;
    if (typeof goal === "string") return undefined;
    const { name, arity } = goal.functor;
    if (machine.database.predicate(goal.functor).origin !== "native") return undefined;
    if (name === "not" || name === "tnot" || name === "$not") {
      const variables = [...variablesOf(goal.first)].filter((each) => !machine.owned.has(each));
      const isKept = (variable: Var): boolean => variables.includes(variable);
      return {
        variables,
        opposite: struct(FUNCTORS.call, [machine.copyExcept(goal.arg(arity - 1), isKept)]),
      };
    }
    if (name !== "dif" && name !== "$dif") return undefined;
    const constraint = withFunctor(arity === 1 ? goal.first : goal, FUNCTORS.dif);
    const [universals, left, right] = instantiate(
      machine,
      constraint ?? disequation(NIL, goal.first, goal.second),
    );
    const opposite = binary(equals, left, right);
    return {
      variables: [...variablesOf(opposite)].filter((each) => !universals.includes(each)),
      opposite,
    };
  }

  /** The disjuncts of a goal's completed definition, if that is all there is to its meaning. */
  #casesOf(goal: string | Struct): Cell[] | undefined {
    const machine = this.#machine;
    if (goal instanceof Struct && goal.functor === or) {
      const isConditional = withFunctor(goal.first, ifThen) ?? withFunctor(goal.first, softIfThen);
      return isConditional ? undefined : goal.args;
    }
    const predicate = machine.database.predicate(machine.database.functors.of(goal));
    const { origin, clauses, functor } = predicate;
    const isPure = origin === "program" || (origin === "library" && PURE_LIBRARY.has(functor.name));
    if (!isPure || machine.assumptions.concern(predicate)) return undefined;
    if (machine.state.changed.has(predicate.id)) return undefined;
    const args = argumentsOf(goal);
    const cases: Cell[] = [];
    for (let at = predicate.next(args, 0); at < clauses.length; at = predicate.next(args, at + 1)) {
      const { head, body, compiled } = clauses[at];
      if (compiled.cuts || compiled.assumes) return undefined;
      const [newHead, newBody] = elementsOf(machine.copy(list([head, body])));
      cases.push(binary(and, binary(equals, goal, newHead), newBody));
    }
    return cases;
  }

  #term(name: string, ...args: Cell[]): Cell {
    return this.#machine.database.functors.term(name, args);
  }
}

/** Library predicates that are plain Horn clauses and call only themselves. */
const PURE_LIBRARY = new Set(["member", "$member", "select", "same_length", "nextto", "prefix"]);

/** Whether a cut stands among the conjuncts and branches of a goal. */
export function hasCut(root: Cell): boolean {
  const pending = [root];
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    const goal = deref(cell);
    if (goal === "!") return true;
    if (goal instanceof Struct && [and, or, ifThen, softIfThen].includes(goal.functor)) {
      pending.push(goal.first, goal.second);
    }
  }
  return false;
}
