/** The primitives behind `findall/3`, `bagof/3` and the predicates that count solutions. */
import { NIL } from "@nonmono/syntax/internal";
import { RETURN } from "../machine/interpreter.js";
import type { Label, Machine } from "../machine/machine.js";
import { unify } from "../machine/unification.js";
import { isDoubtedSince } from "../negation/doubt.js";
import { whenSettled } from "../negation/suspension.js";
import { Numbering, Variants } from "../tabling/variants.js";
import { binary, type Cell, FUNCTORS, list, Text } from "../terms/cells.js";
import { typeError } from "../terms/fault.js";
import { copyConstrained, isVariant, reinstate } from "./inspection.js";
import { builtin, control, type Natives, test } from "./native.js";

interface Group {
  readonly key: Cell;
  readonly solutions: Cell[];
}

/** What a search has found, out of the reach of backtracking. As a term it is opaque. */
class Bag extends Text {
  readonly solutions: Cell[] = [];
  count = 0;
  /** By the variants of their keys. */
  groups: Map<number, Group> | undefined = undefined;
  /** The variants that `distinct/2` has let through. */
  seen: Set<number> | undefined = undefined;
  #variants: Variants | undefined;

  constructor(readonly mark: number) {
    super("<bag>");
  }

  /** The group of a key, which is made if it is new. Only a ground key has one. */
  groupOf(machine: Machine, key: Cell): Group | undefined {
    const variables = new Numbering();
    const variant = this.variantOf(machine, key, variables);
    if (variables.all.length > 0) return undefined;
    this.groups ??= new Map();
    let group = this.groups.get(variant);
    if (!group) {
      group = { key: machine.copy(key), solutions: [] };
      this.groups.set(variant, group);
    }
    return group;
  }

  variantOf(machine: Machine, term: Cell, variables: Numbering): number {
    this.#variants ??= new Variants();
    return this.#variants.numberOf(term, variables, machine);
  }
}

function opened(bag: Cell): Bag {
  if (bag instanceof Bag) return bag;
  throw typeError("bag", bag);
}

/** Each is a copy, with its constraints. */
export function solutionsIn(bag: Cell): readonly Cell[] {
  return opened(bag).solutions;
}

function listed(machine: Machine, solutions: Cell[]): Cell {
  for (let at = 0; at < solutions.length; at++) solutions[at] = reinstate(machine, solutions[at]);
  machine.toil(solutions.length);
  return list(solutions);
}

/** With a key that is not ground, the solution is kept as a pair. */
function keep(machine: Machine, bag: Bag, template: Cell, key?: Cell): boolean {
  const group = key === undefined ? undefined : bag.groupOf(machine, key);
  const solution = key === undefined || group ? template : binary(FUNCTORS.pair, key, template);
  (group ?? bag).solutions.push(copyConstrained(machine, solution));
  return false;
}

/** Keeps a solution once no goal of it waits, and fails. */
function collect(machine: Machine, bag: Cell, template: Cell, key?: Cell): Label | undefined {
  if (machine.delayed) return collectLater(machine, opened(bag), template, key);
  keep(machine, opened(bag), template, key);
  return undefined;
}

function collectLater(machine: Machine, bag: Bag, template: Cell, key?: Cell): Label | undefined {
  const args = key === undefined ? [bag, template] : [bag, template, key];
  const again = (): Cell => machine.database.functors.term("$collect", args);
  return whenSettled(machine, bag.mark, again, () => keep(machine, bag, template, key));
}

export const BAGS: Natives = {
  "$bag/1": builtin((machine, bag) => unify(machine, bag, new Bag(machine.clock))),
  "$collect/2": control(collect),
  "$collect/3": control(collect),
  "$complete/1": test((machine, bag) => !isDoubtedSince(machine, opened(bag).mark)),
  "$contents/2": control((machine, bag, found) =>
    unify(machine, found, listed(machine, opened(bag).solutions)) ? RETURN : undefined,
  ),
  "$groups/2": control((machine, bag, found) => {
    const pairs = Array.from(opened(bag).groups?.values() ?? [], ({ key, solutions }) =>
      binary(FUNCTORS.pair, key, listed(machine, solutions)),
    );
    return unify(machine, found, list(pairs, NIL, machine)) ? RETURN : undefined;
  }),
  "$same_contents/2": test((machine, one, other) =>
    isVariant(machine, list(solutionsIn(one)), list(solutionsIn(other))),
  ),
  /** Counts the solutions of a search, in place of keeping them. */
  "$count/2": builtin((machine, bag, count) => unify(machine, count, ++opened(bag).count)),
  "$is_new/2": builtin((machine, cell, term) => {
    const bag = opened(cell);
    bag.seen ??= new Set();
    return bag.seen.size < bag.seen.add(bag.variantOf(machine, term, new Numbering())).size;
  }),
};
