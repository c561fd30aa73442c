/**
 * Goals that wait for a variable. Binding the variable only notes its watchers; they are woken
 * before the next instruction, so a cut never passes a goal that is ready.
 */
import type { Context } from "../machine/assumptions.js";
import { CALL, call } from "../machine/call.js";
import { RETURN } from "../machine/interpreter.js";
import { Frame, type Label, type Machine, type Site } from "../machine/machine.js";
import { type Cell, list, type Struct, type Var } from "../terms/cells.js";
import { variablesOf } from "../terms/walks.js";
import { postDisequation } from "./disequation.js";
import { flounder } from "./doubt.js";

export interface Waiting {
  /** What to call once nothing blocks it. For a disequation, its `dif/3` term. */
  readonly goal: Struct;
  /** The variables of which one must be bound first. A constraint has no such function. */
  readonly blockers?: () => readonly Var[];
  /** For a variable with a domain: takes in its binding, and tells whether that is allowed. */
  readonly revise?: () => boolean;
  readonly negated?: Negated;
  readonly describe: () => string;
}

/** A negated goal, whose variables are existential unless `globals` gives them. */
export interface Negated {
  readonly goal: Cell;
  readonly globals: () => Var[];
}

export interface Suspension extends Waiting {
  readonly context: Context | undefined;
  readonly site: Site | undefined;
  /** Bound once it waits no more. Its stamp is the suspension's. */
  readonly done: Var;
  readonly previous: Suspension | undefined;
}

export interface Watchers {
  readonly suspension: Suspension;
  readonly next: Watchers | undefined;
}

export function suspend(machine: Machine, waiting: Waiting, variables: readonly Var[]): void {
  const { goal, blockers, revise, negated, describe } = waiting;
  const { context, site, delayed: previous } = machine;
  const done = machine.variable();
  machine.delayed = { goal, blockers, revise, negated, describe, context, site, done, previous };
  watch(machine, machine.delayed, variables);
}

function watch(machine: Machine, suspension: Suspension, variables: readonly Var[]): void {
  for (const variable of variables) {
    setWatchers(machine, variable, { suspension, next: variable.watchers });
  }
}

export function setWatchers(machine: Machine, variable: Var, watchers: Watchers | undefined): void {
  if (variable.stamp < machine.horizon)
    machine.trail.push({ variable, watchers: variable.watchers });
  variable.watchers = watchers;
}

function finish(machine: Machine, suspension: Suspension): void {
  machine.bind(suspension.done, "done");
  while (machine.delayed?.done.value !== undefined) machine.delayed = machine.delayed.previous;
}

/** Decides the woken disequations, calls the goals that are ready, and then proceeds. */
export function wake(machine: Machine): Label | undefined {
  const ready: Suspension[] = [];
  for (
    let watchers = machine.woken.pop();
    watchers;
    watchers = watchers.next ?? machine.woken.pop()
  ) {
    const { suspension } = watchers;
    if (suspension.done.value !== undefined) continue;
    const blockers = suspension.blockers?.();
    if (blockers?.length) {
      watch(machine, suspension, blockers);
      continue;
    }
    finish(machine, suspension);
    if (blockers) ready.push(suspension);
    else if (!(suspension.revise?.() ?? postDisequation(machine, suspension.goal)))
      return undefined;
  }

  // The last frame runs first. Negations go from left to right, in whatever order they were woken.
  if (ready.every(({ negated }) => negated)) ready.sort((a, b) => b.done.stamp - a.done.stamp);
  for (const { goal, site, context } of ready) {
    machine.site = site;
    machine.frame = new Frame(CALL, [goal], machine.frame, context);
  }
  return machine.proceed();
}

/** The oldest goal since the mark that still waits, and a negation before any other. */
export function stuckSince(machine: Machine, mark: number): Suspension | undefined {
  let stuck: Suspension | undefined;
  for (let each = machine.delayed; each && each.done.stamp >= mark; each = each.previous) {
    if (each.blockers && each.done.value === undefined && (each.negated || !stuck?.negated))
      stuck = each;
  }
  return stuck;
}

/** Whether a goal or a disequation since the mark still waits. The newest in the list always does. */
export function isWaitingSince({ delayed }: Machine, mark: number): boolean {
  return delayed !== undefined && delayed.done.stamp >= mark;
}

/** Stops waiting for a negation, and solves it constructively. */
export function force(machine: Machine, stuck: Suspension, negated: Negated): Label | undefined {
  finish(machine, stuck);
  machine.context = stuck.context;
  machine.site = stuck.site;
  const { functors } = machine.database;
  const shared = unboundShared(machine);
  const globals = list([...new Set([...negated.globals(), ...shared])]);
  if (shared.length === 0)
    return call(machine, functors.term("$construct", [globals, negated.goal]));
  // Unfolding would not see the variables that reach the goal through an assumed clause.
  return call(machine, functors.term("$deny_solutions", [globals, globals, negated.goal, "true"]));
}

/** The unbound variables that the clauses assumed now share with their surroundings. */
export function unboundShared(machine: Machine): Var[] {
  const cells: Cell[] = [];
  for (let { context } = machine; context; context = context.parent) cells.push(...context.shared);
  machine.toil(cells.length);
  return [...variablesOf(list(cells))];
}

/** Goes on with `then` only once no goal since the mark waits. `again` is the goal that asks. */
export function whenSettled(
  machine: Machine,
  mark: number,
  again: () => Cell,
  then: () => boolean,
): Label | undefined {
  const stuck = stuckSince(machine, mark);
  if (!stuck) return then() ? RETURN : undefined;
  if (stuck.negated && machine.settings.constructive) {
    machine.pushFrame(CALL, [again()]);
    return force(machine, stuck, stuck.negated);
  }
  flounder(machine, stuck);
  return undefined;
}
