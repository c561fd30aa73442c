/** Global variables, operators, the seed, the clock and `halt`. */
import { builtin, control, countOf, expected, type Natives } from "../builtins/native.js";
import type { Machine } from "../machine/machine.js";
import { Reversible } from "../machine/reversible.js";
import { unify } from "../machine/unification.js";
import { type Cell, Float, list } from "../terms/cells.js";
import { Namer } from "../terms/convert.js";
import { Fault, Halt } from "../terms/fault.js";
import { changing } from "./state.js";

function globalNamed({ state }: Machine, name: Cell): Reversible<Cell | undefined> {
  if (typeof name !== "string") throw expected("atom", name);
  const global = state.globals.get(name) ?? new Reversible<Cell | undefined>(undefined);
  state.globals.set(name, global);
  return global;
}

function operatorsOf({ state: { notation }, database }: Machine): Cell[] {
  const side = (most: number, priority: number): string => (most === priority ? "y" : "x");
  return (["prefix", "infix", "postfix"] as const).flatMap((position) =>
    [...notation[position]].map(([name, { priority, left, right }]) => {
      const before = position === "prefix" ? "" : side(left, priority);
      const after = position === "postfix" ? "" : side(right, priority);
      return database.functors.term("op", [priority, `${before}f${after}`, name]);
    }),
  );
}

export const GLOBALS: Natives = {
  "nb_setval/2": builtin((machine, name, value) => {
    changing(machine);
    globalNamed(machine, name).value = machine.copy(value);
    return true;
  }),
  "b_setval/2": builtin((machine, name, value) => {
    machine.assign(globalNamed(machine, name), value);
    return true;
  }),
  "b_getval/2": builtin((machine, name, found) => {
    const { value } = globalNamed(machine, name);
    if (value === undefined) throw new Fault("existence_error", ["variable", name]);
    return unify(machine, found, value);
  }),
  "nb_current/2": builtin((machine, name, found) => {
    const { value } = globalNamed(machine, name);
    return value !== undefined && unify(machine, found, machine.copy(value));
  }),
  "$op/3": builtin((machine, ...args) => {
    const declaration = machine.database.functors.term("op", args);
    changing(machine).notation.obey(new Namer("prolog").term(declaration));
    return true;
  }),
  "$operators/1": builtin((machine, found) => unify(machine, found, list(operatorsOf(machine)))),
  "$seed/1": builtin((machine, seed) => {
    changing(machine).random.seed(seed === "random" ? Math.random() * 2 ** 32 : countOf(seed));
    return true;
  }),
  "get_time/1": builtin((machine, time) => unify(machine, time, new Float(Date.now() / 1000))),
  "halt/1": control((machine, status) => {
    changing(machine);
    throw new Halt(countOf(status));
  }),
};
