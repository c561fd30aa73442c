/**
 * SLG resolution (Chen and Warren, Tabled Evaluation with Delaying for General Logic Programs), with
 * local scheduling.
 *
 * The first call of a variant runs its clauses, apart from the caller, to fill a table. A call that
 * meets an incomplete table is suspended as its consumer. Incomplete tables lie on a stack, and one
 * that depends on none below it *leads* those above: it resumes their consumers until no answer is
 * new, then delays the negations that still wait, and at last completes them all. Only then does a
 * caller outside the component get answers, so a cut or a `findall` there sees a whole table.
 *
 *     p :- tnot(q).    q :- tnot(p).     Both negations are delayed, and both answers stay undefined.
 */
import { programError } from "@nonmono/syntax/internal";
import { subsumes } from "../builtins/inspection.js";
import { call, callable } from "../machine/call.js";
import { RETURN, refutes } from "../machine/interpreter.js";
import { type Code, type Frame, Label, type Machine } from "../machine/machine.js";
import type { Predicate } from "../machine/predicate.js";
import { flounder, renew } from "../negation/doubt.js";
import { stuckSince } from "../negation/suspension.js";
import { type Cell, FUNCTORS, isConstant, Struct, struct } from "../terms/cells.js";
import { addAnswer, answerFrom, delay, mergeAnswer, takeAnswer } from "./answers.js";
import { Continuation } from "./continuation.js";
import { decide, Simplification, truthOf } from "./simplification.js";
import { Subgoal } from "./subgoal.js";
import { type Conditional, type Consumer, type Mode, Table } from "./table.js";
import type { Evaluation } from "./table-space.js";

export interface Tabling {
  /** Runs the clauses, and looks in no table. */
  readonly clauses: Label;
  /** One for each argument, where any has one. */
  readonly modes: readonly Mode[] | undefined;
}

/** What a caller does with a table that has been evaluated as far as it can be for now. */
type Use = (machine: Machine, table: Table, template: Cell) => Label | undefined;

const NO_SLOTS: Cell[] = [];

export function tabledEntry({ functor }: Predicate, tabling: Tabling): Code {
  return (machine) => {
    const goal =
      functor.arity === 0 ? functor.name : struct(functor, machine.args.slice(0, functor.arity));
    return withTable(machine, goal, tabling, consume);
  };
}

/** Without `tabling`, the goal is any goal, and is called. */
function withTable(
  machine: Machine,
  goal: Cell,
  tabling: Tabling | undefined,
  use: Use,
): Label | undefined {
  machine.fuel--;
  const subgoal = new Subgoal(machine, goal, tabling?.modes);
  const table = machine.state.tables.byVariant.get(subgoal.variant);
  if (table && table.status !== "abandoned") return use(machine, table, subgoal.template);
  return generate(machine, subgoal, tabling, use);
}

function generate(
  machine: Machine,
  subgoal: Subgoal,
  tabling: Tabling | undefined,
  use: Use,
): Label | undefined {
  const { tables } = machine.state;
  const { goal, template, context } = subgoal.detached(machine);
  const table = new Table(
    subgoal.variant,
    goal,
    template,
    tables.incomplete.length,
    subgoal.isGround,
  );
  tables.byVariant.set(table.variant, table);
  tables.incomplete.push(table);
  const evaluation: Evaluation = {
    table,
    parent: tables.evaluation,
    lowest: table.depth,
    owner: table,
    base: undefined,
    doubt: machine.doubt,
    agendaStart: tables.agenda.length,
    negationsStart: tables.negations.length,
  };
  tables.evaluation = evaluation;
  const lead: Label = new Label(
    () => schedule(machine, evaluation, lead) ?? use(machine, table, subgoal.template),
  );
  enter(machine, evaluation, lead, table);
  machine.context = context;
  machine.delayed = undefined;
  machine.pushFrame(answering(table, tabling?.modes), NO_SLOTS);
  if (!tabling) return call(machine, goal);
  if (goal instanceof Struct) {
    for (let at = 0; at < goal.functor.arity; at++) machine.args[at] = goal.arg(at);
  }
  return tabling.clauses;
}

/** Leaves the caller's derivation for one of the owner's. When that has failed, `lead` goes on. */
function enter(machine: Machine, evaluation: Evaluation, lead: Label, owner: Table): void {
  const { delays } = machine.state.tables;
  machine.pushChoice(lead, NO_SLOTS, 0, false);
  evaluation.base = machine.choice;
  evaluation.owner = owner;
  machine.frame = undefined;
  if (delays.value) machine.assign(delays, undefined);
}

/** Where each derivation for the table ends. */
function answering(table: Table, modes: readonly Mode[] | undefined): Label {
  const merged = modes?.filter(({ kind }) => kind !== "index");
  const { template } = table;
  return new Label((machine) => {
    const stuck = machine.delayed && stuckSince(machine, 0);
    if (stuck) flounder(machine, stuck);
    else if (merged && template instanceof Struct)
      return mergeAnswer(machine, table, template, merged);
    else addAnswer(machine, table, template);
    const base = machine.state.tables.evaluation?.base;
    if (table.isSettled && base) machine.cut(base.stamp + 1);
    return undefined;
  });
}

/** The next piece of work in a component, or nothing once its first call may return. */
function schedule(machine: Machine, evaluation: Evaluation, lead: Label): Label | undefined {
  const { tables } = machine.state;
  const { agenda, negations } = tables;
  const { table, parent } = evaluation;
  machine.fuel--;
  if (machine.doubt !== evaluation.doubt) table.doubt = machine.doubt;
  if (evaluation.lowest === table.depth) {
    while (agenda.length > evaluation.agendaStart) {
      const consumer = agenda.pop();
      if (consumer && resume(machine, evaluation, lead, consumer.continuation))
        return feeding(consumer);
    }
    while (negations.length > evaluation.negationsStart) {
      const negation = negations.pop();
      if (
        !negation ||
        negation.table.hasTrueAnswer ||
        !resume(machine, evaluation, lead, negation.continuation)
      )
        continue;
      delay(machine, negation.table);
      negation.continuation.install(machine);
      return RETURN;
    }
    complete(machine, tables.incomplete.splice(table.depth));
  }
  tables.evaluation = parent;
  if (parent) parent.lowest = Math.min(parent.lowest, evaluation.lowest);
  else machine.frozen = 0;
  return undefined;
}

/** Returns whether the continuation's table still wants answers. */
function resume(
  machine: Machine,
  evaluation: Evaluation,
  lead: Label,
  continuation: Continuation,
): boolean {
  const { owner } = continuation;
  if (owner.isSettled || owner.status === "abandoned") return false;
  enter(machine, evaluation, lead, owner);
  continuation.rebind(machine);
  return true;
}

function feeding(consumer: Consumer): Label {
  const { table, continuation, template } = consumer;
  const feed: Label = new Label((machine) => {
    const position = answerFrom(table, consumer.next);
    consumer.isScheduled = position < table.answers.length;
    if (!consumer.isScheduled) return undefined;
    consumer.next = position + 1;
    machine.fuel--;
    machine.pushChoice(feed, NO_SLOTS, 0, false);
    continuation.install(machine);
    return takeAnswer(machine, table, position, template) ? RETURN : undefined;
  });
  return feed;
}

function complete(machine: Machine, component: readonly Table[]): void {
  const doubt = component.find((table) => table.doubt)?.doubt;
  const conditionals: Conditional[] = [];
  for (const table of component)
    table.conditionals?.forEach((answer) => void conditionals.push(answer));
  // Where answers may be missing, a delayed negation cannot be decided.
  if (doubt) for (const answer of conditionals) decide(answer, "false");
  else if (conditionals.length > 0) new Simplification(conditionals).run(machine);
  for (const table of component) {
    table.complete(doubt);
    if (table.conditionals?.size && table.hasTrueAnswer) dropCovered(machine, table);
  }
}

/** An instance of a true answer is not undefined. */
function dropCovered(machine: Machine, { answers, conditionals }: Table): void {
  const general = answers.filter(
    (answer, at): answer is Cell =>
      answer !== undefined && !isConstant(answer) && !conditionals?.has(at),
  );
  for (const { position, table } of general.length > 0 ? (conditionals?.values() ?? []) : []) {
    const answer = table.answers[position];
    if (answer !== undefined && general.some((each) => subsumes(machine, each, answer))) {
      conditionals?.delete(position);
      answers[position] = undefined;
    }
  }
}

const consume: Use = (machine, table, template) => {
  if (!table.isSettled) {
    return suspend(machine, table, (continuation) => {
      const isScheduled = table.answers.length > 0;
      const consumer = { table, continuation, template, next: 0, isScheduled };
      table.consumers ??= [];
      table.consumers.push(consumer);
      if (isScheduled) machine.state.tables.agenda.push(consumer);
    });
  }
  if (table.doubt && !(table.isGround && table.hasTrueAnswer)) renew(machine, table.doubt);
  if (table.answers.length > 1) return giveAll(machine, table, template);
  machine.fuel--;
  return takeAnswer(machine, table, 0, template) ? RETURN : undefined;
};

const giveAll: Use = (machine, table, template) => {
  let next: Label | undefined;
  const give = (start: number): Label | undefined => {
    const position = answerFrom(table, start);
    const following = answerFrom(table, position + 1);
    if (following < table.answers.length) {
      next ??= new Label(() => give(machine.index));
      machine.pushChoice(next, NO_SLOTS, following, false);
    }
    machine.fuel--;
    return takeAnswer(machine, table, position, template) ? RETURN : undefined;
  };
  return give(0);
};

const deny: Use = (machine, table) => {
  if (table.hasTrueAnswer) return undefined;
  if (table.status === "incomplete") {
    const { negations } = machine.state.tables;
    return suspend(machine, table, (continuation) => negations.push({ table, continuation }));
  }
  if (table.doubt) {
    renew(machine, table.doubt);
    return undefined;
  }
  if (truthOf(table) === "undefined") delay(machine, table);
  return RETURN;
};

/** Fails for now. Whatever would take that failure for an answer must not be waiting for it. */
function suspend(
  machine: Machine,
  table: Table,
  keep: (continuation: Continuation) => void,
): Label | undefined {
  const { evaluation } = machine.state.tables;
  if (!evaluation) throw new Error("a table is incomplete outside every evaluation");
  evaluation.lowest = Math.min(evaluation.lowest, table.depth);
  let enclosing: Frame | undefined;
  for (let { frame } = machine; frame && !enclosing; frame = frame.parent) {
    if (frame.label === PROVED || frame.label.point?.restsOnFailure) enclosing = frame;
  }
  if (enclosing?.label === PROVED) return denyByTable(machine, enclosing.env);
  if (enclosing) {
    const message = `${machine.database.describe(table.goal)} depends on itself through a condition or a list of all solutions`;
    const hint = "negate with tnot, and aggregate with a mode such as min";
    throw programError("incomplete-table", message, enclosing.label.point?.place, hint);
  }
  keep(new Continuation(machine, evaluation));
  return undefined;
}

/**
 * The negation of a goal, whose variables are existential. An untabled goal is first just tried. It
 * gets a table of its own only if it runs into the present component, or into an undefined answer.
 */
export function negate(machine: Machine, cell: Cell): Label | undefined {
  const goal = callable(cell);
  const { tabling } = machine.database.predicate(machine.database.functors.of(goal));
  if (tabling && !tabling.modes) return withTable(machine, goal, tabling, deny);
  const env = [machine.clock, goal, delayCount(machine)];
  machine.pushChoice(RETURN, env, 0, true);
  machine.pushFrame(PROVED, env);
  return call(machine, goal);
}

const PROVED: Label = /* @__PURE__ */ new Label((machine) => {
  const { env } = machine;
  if (delayCount(machine) !== env[2]) return denyByTable(machine, env);
  return refutes(machine, Number(env[0]));
});

function delayCount(machine: Machine): number {
  return machine.state.tables.delays.value?.count ?? 0;
}

function denyByTable(machine: Machine, [mark, goal]: readonly Cell[]): Label | undefined {
  const choice = machine.oldestSince(Number(mark));
  if (choice) machine.restore(choice);
  return withTable(machine, struct(FUNCTORS.call, [goal]), undefined, deny);
}
