/** Meta-calls, exceptions, negation and delays. */
import { NIL, programError } from "@nonmono/syntax/internal";
import { call, callable, callWith, catching } from "../machine/call.js";
import { protect } from "../machine/cleanup.js";
import { RETURN } from "../machine/interpreter.js";
import type { Label, Machine } from "../machine/machine.js";
import { step } from "../machine/predicate.js";
import { callRestrictions } from "../machine/restrictions.js";
import { unify } from "../machine/unification.js";
import { Denial, hasCut } from "../negation/constructive.js";
import { disequation, postDisequation } from "../negation/disequation.js";
import { isDoubtedSince } from "../negation/doubt.js";
import { isWaitingSince, suspend, unboundShared, whenSettled } from "../negation/suspension.js";
import {
  argumentsOf,
  binary,
  type Cell,
  conjunction,
  deref,
  FUNCTORS,
  list,
  Struct,
  struct,
  Var,
  withFunctor,
} from "../terms/cells.js";
import { Ball, Fault, instantiationError } from "../terms/fault.js";
import { elementsOf, findVariable, variablesOf } from "../terms/walks.js";
import { solutionsIn } from "./bags.js";
import { withItsConstraints } from "./inspection.js";
import { builtin, control, type Native, type Natives, test } from "./native.js";

/**
 * Waits until `watched` is ground, but for the variables that belong to a premise. Even then an
 * assumed clause may share an unbound variable, as in `(q(X) => not q(2)), X = 3`. A proof that
 * narrows such a variable refutes nothing, so the negation then waits for that variable too.
 */
function negate(machine: Machine, watched: Cell, goal: Cell): Label | undefined {
  const isGlobal = (variable: Var): boolean => !machine.owned.has(variable);
  const blockers = (): Var[] => {
    const variable = findVariable(watched, isGlobal, machine);
    return variable ? [variable] : [];
  };
  const mayNarrow =
    machine.context && (!machine.database.hasTables || unboundShared(machine).length > 0);
  const name = mayNarrow ? "$refute_assuming" : "$refute";
  const refutation = struct(machine.database.functors.get(name, 1), [goal]);
  const first = blockers();
  if (first.length === 0) return call(machine, refutation);
  const negated = { goal, globals: () => [...variablesOf(watched)].filter(isGlobal) };
  const describe = (): string => negationText(machine, goal);
  suspend(machine, { goal: refutation, blockers, negated, describe }, first);
  return RETURN;
}

/** Tries the negation again once one of the variables is bound. */
function awaitAssumed(machine: Machine, open: Cell, goal: Cell): Label | undefined {
  const variables = [...variablesOf(open)];
  const waiting = {
    goal: struct(machine.database.functors.get("$refute_assuming", 1), [goal]),
    blockers: () => (variables.every(({ value }) => value === undefined) ? variables : []),
    negated: { goal, globals: () => [] },
    describe: () => negationText(machine, goal),
  };
  suspend(machine, waiting, variables);
  return RETURN;
}

const callN = control((machine, closure, ...extra) => callWith(machine, closure, extra));
const negation = control((machine, goal) => negate(machine, goal, goal));

/** The compiler takes these apart. They are listed so that they count as built in. */
const construct = (name: string): Native =>
  control((machine, ...args) => call(machine, machine.database.functors.term(name, args)));

export const CONTROL: Natives = {
  "true/0": test(() => true),
  "fail/0": test(() => false),
  "false/0": test(() => false),
  "!/0": construct("!"),
  "\\+/1": construct("\\+"),
  ...Object.fromEntries(
    [",", ";", "->", "*->", "=>"].map((name) => [`${name}/2`, construct(name)]),
  ),
  ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8].map((arity) => [`call/${arity}`, callN])),
  "apply/2": control((machine, closure, args) =>
    callWith(machine, closure, elementsOf(args, machine)),
  ),
  "catch/3": control(catching),
  "$protect/2": control(protect),
  "throw/1": control((machine, ball) => {
    throw ball instanceof Var ? instantiationError() : new Ball(machine.copy(ball));
  }),
  "$fault/1": control((machine, formal) => {
    throw new Fault(machine.database.functors.of(callable(formal)).name, argumentsOf(formal));
  }),
  "not/1": negation,
  "tnot/1": negation,
  "$not/2": control(negate),
  "$open/1": builtin((machine, found) => unify(machine, found, list(unboundShared(machine)))),
  "$denied/1": control(callRestrictions),
  "$await/2": control(awaitAssumed),
  "dif/2": control((machine, left, right) => post(machine, disequation(NIL, left, right))),
  "dif/3": control((machine, universals, left, right) => {
    // The names of the universal variables may be used again outside.
    const names = variablesOf(list(elementsOf(universals)));
    return post(machine, disequation(list([...names]), left, right));
  }),
  "$dif/1": control((machine, constraint) =>
    constraint instanceof Struct ? post(machine, constraint) : undefined,
  ),
  "freeze/2": control((machine, trigger, goal) => {
    if (!(trigger instanceof Var)) return call(machine, goal);
    const blockers = (): Var[] => [deref(trigger)].filter((each) => each instanceof Var);
    const describe = (): string =>
      machine.database.describe(machine.database.functors.term("freeze", [trigger, goal]));
    suspend(machine, { goal: struct(FUNCTORS.call, [goal]), blockers, describe }, [trigger]);
    return RETURN;
  }),

  "$when/3": control((machine, triggers, condition, goal) => {
    const variables = [...variablesOf(triggers)];
    const again = struct(machine.database.functors.get("$when_again", 2), [condition, goal]);
    const blockers = (): Var[] =>
      variables.every(({ value }) => value === undefined) ? variables : [];
    const describe = (): string =>
      machine.database.describe(machine.database.functors.term("when", again.args));
    suspend(machine, { goal: again, blockers, describe }, variables);
    return RETURN;
  }),

  "$construct/2": control((machine, globals, goal) => {
    const body = hasCut(goal) ? struct(FUNCTORS.call, [goal]) : goal;
    const denial = new Denial(machine, globals);
    return call(machine, denial.each([body], "true"));
  }),
  "$deny/2": control((machine, globals, body) => {
    machine.toil(100);
    return step(machine) ? call(machine, new Denial(machine, globals).step(body)) : undefined;
  }),
  "$deny_contents/4": control((machine, globals, template, bag, rest) => {
    const cases = solutionsIn(bag).map((solution) => {
      const [value, ...constraints] = withItsConstraints(solution);
      if (!constraints.every((each) => withFunctor(each, FUNCTORS.dif))) {
        const message = "constructive negation cannot negate a constraint on integers";
        throw programError("unsupported", message, machine.site?.place, "negate it with #\\");
      }
      const posts = constraints.map((each) => machine.database.functors.term("$dif", [each]));
      return conjunction([binary(FUNCTORS.equals, template, value), ...posts]);
    });
    return call(machine, new Denial(machine, globals).each(cases, rest));
  }),

  "$mark/1": builtin((machine, mark) => unify(machine, mark, machine.clock)),
  "$is_unconditional/2": test((machine, variables, mark) => {
    const values = elementsOf(variables);
    const areFree = new Set(values.filter((each) => each instanceof Var)).size === values.length;
    const since = Number(mark);
    return areFree && !isWaitingSince(machine, since) && !isDoubtedSince(machine, since);
  }),

  "$answer/0": control((machine) =>
    whenSettled(
      machine,
      0,
      () => "$answer",
      () => {
        machine.status = "answer";
        machine.pause();
        return false;
      },
    ),
  ),
};

function post(machine: Machine, constraint: Struct): Label | undefined {
  return postDisequation(machine, constraint) ? RETURN : undefined;
}

function negationText({ database }: Machine, cell: Cell): string {
  const goal = deref(cell);
  const isJunction = goal instanceof Struct && [",", ";", "->", "=>"].includes(goal.functor.name);
  return isJunction ? `not (${database.describe(goal)})` : `not ${database.describe(goal)}`;
}
