/**
 * A call as its table sees it. The clauses that are assumed belong to it, as a set, and so do the
 * variables that they share: one goal has a table for each context.
 */
import type { Clause } from "../compile/clause.js";
import type { Context } from "../machine/assumptions.js";
import type { Machine } from "../machine/machine.js";
import {
  binary,
  type Cell,
  deref,
  FUNCTORS,
  isConstant,
  list,
  Struct,
  sealed,
  struct,
  Var,
} from "../terms/cells.js";
import { compare } from "../terms/order.js";
import { elementsOf, rename } from "../terms/walks.js";
import type { Mode } from "./table.js";

export class Subgoal {
  readonly variant: number;
  /** What an answer is a value for. With modes, it pairs the variables with the merged arguments. */
  readonly template: Cell;
  readonly isGround: boolean;
  readonly #goal: Cell;
  readonly #ownTemplate: Cell;
  readonly #assumed: readonly Context[];

  constructor(machine: Machine, call: Cell, modes?: readonly Mode[]) {
    const { variants } = machine.state.tables;
    const variables = new Map<Var, number>();
    const isMerged = (_: Cell, at: number): boolean => modes?.[at].kind !== "index";
    let variant: number;
    if (call instanceof Struct) {
      variant = variants.symbol(call.functor);
      for (let at = 0; at < call.functor.arity; at++) {
        if (modes && isMerged(call, at)) continue;
        variant = variants.pair(variant, variants.numberOf(call.arg(at), variables, machine));
      }
    } else variant = variants.numberOf(call, variables, machine);

    this.#assumed = machine.context ? distinctAssumptions(machine) : [];
    if (this.#assumed.length > 0) {
      const sorted = this.#assumed
        .map((each) => assumptionTerm(machine, each))
        .sort((x, y) => compare(x, y, machine));
      const context = variants.numberOf(list(sorted), variables, machine);
      variant = variants.pair(variants.pair(variants.symbol(FUNCTORS.implies), context), variant);
    }

    this.variant = variant;
    this.isGround = variables.size === 0 && !modes;
    this.template = this.#ownTemplate = tuple([...variables.keys()]);
    this.#goal = call;
    if (!modes || !(call instanceof Struct)) return;
    // The best value is sought among all, and only then compared with the one that was asked for.
    const open = call.args.map((arg, at) => (isMerged(arg, at) ? machine.variable() : arg));
    this.#goal = struct(call.functor, open);
    this.#ownTemplate = binary(FUNCTORS.pair, this.template, tuple(open.filter(isMerged)));
    this.template = binary(FUNCTORS.pair, this.template, tuple(call.args.filter(isMerged)));
  }

  /** The call with variables of its own, so that its table owes nothing to the caller. */
  detached(machine: Machine): { goal: Cell; template: Cell; context: Context | undefined } {
    const copies = new Map<Var, Var>();
    const replace = (variable: Var): Var => {
      const copy = copies.get(variable) ?? machine.variable();
      copies.set(variable, copy);
      if (machine.owned.has(variable)) machine.owned.add(copy);
      return copy;
    };
    const copy = (cell: Cell): Cell => {
      const term = deref(cell);
      if (term instanceof Var) return replace(term);
      if (!(term instanceof Struct) || isConstant(term)) return term;
      const isFlat = term.args.every((arg) => !(deref(arg) instanceof Struct));
      return isFlat ? sealed(term.functor, term.args.map(copy)) : rename(term, replace, machine);
    };
    let context: Context | undefined;
    for (const [at, assumption] of this.#assumed.entries()) {
      const shared = assumption.shared.map(copy);
      context = { ...assumption, shared, depth: at + 1, parent: context };
    }
    return { goal: copy(this.#goal), template: copy(this.#ownTemplate), context };
  }
}

/** One value stands for itself, which spares most answers a term. */
export function tuple(values: readonly Cell[]): Cell {
  return values.length === 1 ? values[0] : list(values);
}

export function untupled(values: Cell, count: number): Cell[] {
  return count === 1 ? [deref(values)] : elementsOf(values);
}

/** Oldest first. */
function distinctAssumptions(machine: Machine): Context[] {
  const all: Context[] = [];
  for (let { context } = machine; context; context = context.parent) all.push(context);
  const variables = new Map<Var, number>();
  const seen = new Set<number>();
  return all.reverse().filter((each) => {
    const term = assumptionTerm(machine, each);
    const variant = machine.state.tables.variants.numberOf(term, variables, machine);
    return !seen.has(variant) && seen.add(variant);
  });
}

function assumptionTerm(machine: Machine, { clause, shared }: Context): Cell {
  return list([variantOf(machine, clause), ...shared]);
}

function variantOf(machine: Machine, { head, body, provenance }: Clause): number {
  const term = list([head, body, ...(provenance.shared ?? [])]);
  return machine.state.tables.variants.numberOf(term, new Map(), machine);
}
