/** Putting answers into a table, and taking them out. */
import { programError } from "@nonmono/syntax/internal";
import { evaluate } from "../builtins/arithmetic.js";
import { copyConstrained, reinstate } from "../builtins/inspection.js";
import { add } from "../builtins/numbers.js";
import { call } from "../machine/call.js";
import { Label, type Machine } from "../machine/machine.js";
import { unify } from "../machine/unification.js";
import {
  binary,
  type Cell,
  conjunction,
  deref,
  FUNCTORS,
  isConstant,
  Struct,
} from "../terms/cells.js";
import { compare } from "../terms/order.js";
import { decide } from "./simplification.js";
import { tuple, untupled } from "./subgoal.js";
import { Conditional, type Delay, type Mode, type Table } from "./table.js";
import { Numbering } from "./variants.js";

function variantOf(machine: Machine, cell: Cell): number {
  const { variants } = machine.state.tables;
  return variants.known(deref(cell)) ?? variants.numberOf(cell, new Numbering(), machine);
}

export function addAnswer(machine: Machine, table: Table, template: Cell): void {
  const delays = machine.state.tables.delays.value;
  const answer = machine.delayed ? copyConstrained(machine, template) : template;
  const variant = variantOf(machine, answer);
  let position = table.positionOf(variant);
  if (position === undefined) {
    position = store(machine, table, variant, answer);
    if (!delays) table.hasTrueAnswer = true;
    else {
      table.conditionals ??= new Map();
      table.conditionals.set(position, new Conditional(table, position));
    }
  }
  const conditional = table.conditionals?.get(position);
  if (conditional && delays) conditional.bodies.push(delays);
  else if (conditional) decide(conditional, "true");
}

function store(machine: Machine, table: Table, variant: number, answer: Cell): number {
  const position = table.add(variant, machine.copy(answer));
  if (!table.consumers) return position;
  for (const consumer of table.consumers) {
    if (!consumer.isScheduled) machine.state.tables.agenda.push(consumer);
    consumer.isScheduled = true;
  }
  machine.toil(table.consumers.length >> 4);
  return position;
}

/** For a table with modes, whose template pairs a key with the values to merge. It then fails. */
export function mergeAnswer(
  machine: Machine,
  table: Table,
  template: Struct,
  modes: readonly Mode[],
): Label | undefined {
  if (machine.state.tables.delays.value) {
    const message = "a table with modes cannot merge an undefined answer";
    throw programError("unsupported", message, machine.site?.place);
  }
  const variant = variantOf(machine, template.first);
  const position = table.positionOf(variant);
  const stored = position === undefined ? undefined : table.answers[position];
  table.hasTrueAnswer = true;
  if (position === undefined || !(stored instanceof Struct)) {
    store(machine, table, variant, template);
    return undefined;
  }
  const { kind } = modes[0];
  if (modes.length > 1 || (kind !== "min" && kind !== "max")) {
    return mergeValues(machine, table, variant, stored, template, modes);
  }
  const order = compare(template.second, stored.second, machine);
  if (kind === "min" ? order >= 0 : order <= 0) return undefined;
  table.answers[position] = undefined;
  store(machine, table, variant, template);
  return undefined;
}

function mergeValues(
  machine: Machine,
  table: Table,
  variant: number,
  stored: Struct,
  template: Struct,
  modes: readonly Mode[],
): Label | undefined {
  const olds = untupled(machine.copy(stored.second), modes.length);
  const news = untupled(template.second, modes.length);
  const goals: Cell[] = [];
  const merged = tuple(modes.map((mode, at) => merge(machine, mode, olds[at], news[at], goals)));
  const replace = (): undefined => {
    if (merged === stored.second) return;
    if (variantOf(machine, merged) === variantOf(machine, stored.second)) return;
    const position = table.positionOf(variant);
    if (position !== undefined) table.answers[position] = undefined;
    store(machine, table, variant, binary(FUNCTORS.pair, template.first, merged));
  };
  if (goals.length === 0) return replace();
  machine.pushFrame(new Label(replace), []);
  return call(machine, binary(FUNCTORS.ifThen, conjunction(goals), "true"));
}

/** Where the program merges, the value is a variable that one of the `goals` will bind. */
function merge(machine: Machine, mode: Mode, old: Cell, next: Cell, goals: Cell[]): Cell {
  const { functors } = machine.database;
  switch (mode.kind) {
    case "min":
      return compare(next, old, machine) < 0 ? next : old;
    case "max":
      return compare(next, old, machine) > 0 ? next : old;
    case "sum":
      return add(evaluate(machine, old), evaluate(machine, next));
    case "last":
      return next;
    case "lattice":
    case "po": {
      const merged = machine.variable();
      const name = mode.kind === "po" ? "$keep_if" : "call";
      goals.push(functors.term(name, [mode.name, old, next, merged]));
      return merged;
    }
    default:
      return old;
  }
}

/** The position of the first answer from there on that has not been withdrawn. */
export function answerFrom({ answers }: Table, start: number): number {
  let position = start;
  while (position < answers.length && answers[position] === undefined) position++;
  return position;
}

export function takeAnswer(machine: Machine, table: Table, position: number, into: Cell): boolean {
  let answer = table.answers[position];
  if (answer === undefined) return false;
  if (!isConstant(answer)) answer = machine.copy(answer);
  answer = reinstate(machine, answer);
  const conditional = table.conditionals?.get(position);
  if (conditional) delay(machine, conditional);
  return unify(machine, into, answer);
}

export function delay(machine: Machine, literal: Delay["literal"]): void {
  const { delays } = machine.state.tables;
  machine.assign(delays, {
    literal,
    previous: delays.value,
    count: (delays.value?.count ?? 0) + 1,
  });
}
