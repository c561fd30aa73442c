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
  type Functor,
  isConstant,
  Struct,
  sealed,
  type Var,
} from "../terms/cells.js";
import { compare } from "../terms/order.js";
import { decide } from "./simplification.js";
import { tuple, untupled } from "./subgoal.js";
import { Conditional, type Delay, type Mode, type Table } from "./table.js";

/** Wraps an answer together with the constraints on its variables. No program has this functor. */
const CONSTRAINED: Functor = { name: "$constrained", arity: 1 };

function variantOf(machine: Machine, cell: Cell): number {
  const { variants } = machine.state.tables;
  return variants.known(deref(cell)) ?? variants.numberOf(cell, new Map<Var, number>(), machine);
}

function withConstraints(machine: Machine, template: Cell): Cell {
  if (machine.delayed === undefined) return template;
  const copy = copyConstrained(machine, template);
  const isPlain = copy instanceof Struct && !(copy.second instanceof Struct);
  return isPlain ? copy.first : sealed(CONSTRAINED, [copy]);
}

export function addAnswer(machine: Machine, table: Table, template: Cell): void {
  const delays = machine.state.tables.delays.value;
  const answer = withConstraints(machine, template);
  const variant = variantOf(machine, answer);
  let position = table.positions?.get(variant);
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
  const position = table.answers.push(machine.copy(answer)) - 1;
  table.positions ??= new Map();
  table.positions.set(variant, position);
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
  const position = table.positions?.get(variant);
  const stored = position === undefined ? undefined : table.answers[position];
  table.hasTrueAnswer = true;
  if (position === undefined || !(stored instanceof Struct)) {
    store(machine, table, variant, template);
    return undefined;
  }
  if (modes.length === 1 && isNoBetter(machine, modes[0], stored.second, template.second))
    return undefined;
  const olds = untupled(machine.copy(stored.second), modes.length);
  const news = untupled(template.second, modes.length);
  const goals: Cell[] = [];
  const merged = tuple(modes.map((mode, at) => merge(machine, mode, olds[at], news[at], goals)));
  const replace = (): undefined => {
    if (merged === stored.second) return;
    if (variantOf(machine, merged) === variantOf(machine, stored.second)) return;
    table.answers[table.positions?.get(variant) ?? position] = undefined;
    store(machine, table, variant, binary(FUNCTORS.pair, template.first, merged));
  };
  if (goals.length === 0) return replace();
  machine.pushFrame(new Label(replace), []);
  return call(machine, binary(FUNCTORS.ifThen, conjunction(goals), "true"));
}

/** Most derivations improve on nothing, and should cost little. */
function isNoBetter(machine: Machine, { kind }: Mode, old: Cell, next: Cell): boolean {
  if (kind === "min") return compare(next, old, machine) >= 0;
  return kind === "max" && compare(next, old, machine) <= 0;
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
  if (answer instanceof Struct && answer.functor === CONSTRAINED) {
    answer = reinstate(machine, answer.first);
  }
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
