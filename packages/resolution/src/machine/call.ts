/** Calling a goal that is a term, and unwinding to a `catch/3`. */
import { Clause } from "../compile/clause.js";
import { isControl } from "../compile/compiler.js";
import {
  type Cell,
  deref,
  type Functor,
  isCallable,
  NO_CELLS,
  Struct,
  Var,
} from "../terms/cells.js";
import { Ball, Fault, instantiationError, typeError } from "../terms/fault.js";
import { releaseCleanups } from "./cleanup.js";
import { enterClause, FAIL, RETURN } from "./interpreter.js";
import { type Frame, Label, type Machine } from "./machine.js";
import { unify } from "./unification.js";

/** Calls the goal in slot 0. */
export const CALL: Label = /* @__PURE__ */ new Label((machine) => call(machine, machine.env[0]));

export function callable(cell: Cell): string | Struct {
  const goal = deref(cell);
  if (isCallable(goal)) return goal;
  throw goal instanceof Var ? instantiationError() : typeError("callable", goal);
}

export function call(machine: Machine, cell: Cell): Label | undefined {
  const goal = callable(cell);
  const { database, site } = machine;
  if (isControl(goal)) {
    machine.fuel--;
    const clause = new Clause(database, "call", goal, { place: site?.place, owned: machine.owned });
    return enterClause(machine, clause, NO_CELLS, NO_CELLS, machine.clock);
  }
  loadArguments(machine, goal);
  return entryOf(machine, database.functors.of(goal));
}

/** `call/N`: the closure with more arguments, which are passed on without a term to hold them. */
export function callWith(
  machine: Machine,
  closure: Cell,
  extra: readonly Cell[],
): Label | undefined {
  if (extra.length === 0) return call(machine, closure);
  let goal = callable(closure);
  while (goal instanceof Struct && goal.functor.name === ":" && goal.functor.arity === 2) {
    goal = callable(goal.second);
  }
  let arity = loadArguments(machine, goal);
  for (const each of extra) machine.args[arity++] = each;
  const name = typeof goal === "string" ? goal : goal.functor.name;
  return entryOf(machine, machine.database.functors.get(name, arity));
}

/** Returns their number. */
function loadArguments({ args }: Machine, goal: string | Struct): number {
  if (typeof goal === "string") return 0;
  for (let index = 0; index < goal.functor.arity; index++) args[index] = goal.arg(index);
  return goal.functor.arity;
}

function entryOf(machine: Machine, functor: Functor): Label {
  const { origin, entry, indicator } = machine.database.predicate(functor);
  if (origin !== "program" && !indicator.startsWith("$")) {
    machine.site = { predicate: indicator, place: machine.site?.place };
  }
  return entry;
}

/**
 * A `catch/3` is active while its frame is in the continuation. Its choice point keeps the state to
 * return to.
 */
export const END_CATCH: Label = /* @__PURE__ */ new Label((machine) => {
  const mark = Number(machine.env[0]);
  if (machine.choice?.stamp === mark) machine.cut(mark);
  return RETURN;
});

export function catching(
  machine: Machine,
  goal: Cell,
  catcher: Cell,
  recovery: Cell,
): Label | undefined {
  const env = [machine.clock, catcher, recovery];
  machine.pushChoice(FAIL, env, 0, false);
  machine.pushFrame(END_CATCH, env);
  return call(machine, goal);
}

/** Goes on at the recovery of the innermost `catch/3` that takes the ball, if there is one. */
export function recover(machine: Machine, thrown: Fault | Ball): boolean {
  const { functors } = machine.database;
  let ball = thrown instanceof Ball ? thrown.term : undefined;
  // A tabled clause has no frame of its caller's.
  const caller = (): Frame | undefined => {
    for (let left = machine.state.tables.abandon(); left; left = machine.state.tables.abandon()) {
      if (left.base?.frame) return left.base.frame;
    }
    return undefined;
  };
  for (let frame = machine.frame ?? caller(); frame; frame = frame.parent ?? caller()) {
    if (frame.label !== END_CATCH) continue;
    const [mark, catcher, recovery] = frame.env;
    const choice = machine.oldestSince(Number(mark));
    if (!choice) continue;
    if (thrown instanceof Fault) {
      const formal = functors.term(thrown.name, thrown.args);
      ball ??= machine.copy(functors.term("error", [formal, machine.variable()]));
    }
    machine.restore(choice);
    if (ball === undefined || !unify(machine, catcher, machine.copy(ball))) continue;
    machine.pushFrame(CALL, [recovery]);
    releaseCleanups(machine);
    machine.next = RETURN;
    return true;
  }
  return false;
}
