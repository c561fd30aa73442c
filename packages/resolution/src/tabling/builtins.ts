/** What a program can ask of its tables. */

import { NIL } from "@nonmono/syntax/internal";
import { builtin, control, type Natives } from "../builtins/native.js";
import type { Machine } from "../machine/machine.js";
import { unify } from "../machine/unification.js";
import { binary, type Cell, conjunction, FUNCTORS, list } from "../terms/cells.js";
import { elementsOf } from "../terms/walks.js";
import { delay } from "./answers.js";
import { literalsOf, truthOf } from "./simplification.js";
import { negate } from "./slg.js";
import { Conditional, type Delay, Table } from "./table.js";

type Literal = Delay["literal"];

function termOf(machine: Machine, literal: Literal): Cell {
  if (!(literal instanceof Conditional)) {
    return machine.database.functors.term("tnot", [machine.copy(literal.goal)]);
  }
  const { table, position } = literal;
  const [goal, template] = elementsOf(machine.copy(list([table.goal, table.template])));
  unify(machine, template, machine.copy(table.answers[position] ?? template));
  return goal;
}

/** The clauses that leave the literals undefined, without what has been decided. */
function residualProgram(machine: Machine, start: readonly Literal[]): Cell[] {
  const clauses: Cell[] = [];
  const reached = new Set(start);
  for (const literal of reached) {
    if (!(literal instanceof Conditional)) {
      for (const answer of literal.conditionals?.values() ?? []) reached.add(answer);
      continue;
    }
    for (const literals of literal.bodies.map(literalsOf)) {
      if (literals.some((each) => truthOf(each) === "false")) continue;
      const open = literals.filter((each) => truthOf(each) === "undefined");
      for (const each of open) reached.add(each);
      const body = conjunction(open.map((each) => termOf(machine, each)));
      clauses.push(binary(FUNCTORS.neck, termOf(machine, literal), body));
    }
  }
  return clauses;
}

export const TABLING: Natives = {
  "$negate/1": control(negate),
  /** As if by `undefined :- tnot(undefined).` */
  "$undefined/0": builtin((machine) => {
    const table = new Table(0, "undefined", NIL, 0, true);
    const answer = new Conditional(table, table.answers.push(NIL) - 1);
    answer.bodies.push({ literal: table, previous: undefined, count: 1 });
    table.conditionals = new Map([[answer.position, answer]]);
    delay(machine, answer);
    return true;
  }),
  "abolish_all_tables/0": builtin((machine) => {
    machine.state.tables.abolish();
    return true;
  }),
  "$delay_count/1": builtin((machine, count) =>
    unify(machine, count, machine.state.tables.delays.value?.count ?? 0),
  ),
  /** Takes back what was delayed beyond the count, and gives it with its residual program. */
  "$take_delays/3": builtin((machine, count, delayed, program) => {
    const { delays } = machine.state.tables;
    const literals: Literal[] = [];
    let kept = delays.value;
    for (; kept && kept.count > Number(count); kept = kept.previous) literals.push(kept.literal);
    machine.assign(delays, kept);
    const goals = literals.reverse().map((each) => termOf(machine, each));
    return (
      unify(machine, delayed, conjunction(goals)) &&
      unify(machine, program, list(residualProgram(machine, literals)))
    );
  }),
};
