/**
 * A call as its table sees it. The clauses that are assumed belong to it, as a set, and so do the
 * variables that they share: one goal has a table for each context.
 */
import type { Clause } from "../compile/clause.js";
import type { Context } from "../machine/assumptions.js";
import type { Machine } from "../machine/machine.js";
import { binary, type Cell, deref, FUNCTORS, list, Struct, struct } from "../terms/cells.js";
import { compare } from "../terms/order.js";
import { elementsOf } from "../terms/walks.js";
import type { Mode } from "./table.js";
import { Numbering } from "./variants.js";

const NO_ASSUMPTIONS: readonly Context[] = [];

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
    const variables = new Numbering();
    let variant: number;
    if (call instanceof Struct) {
      variant = variants.symbol(call.functor);
      // Outputs tend to come last. Taken first, they give pairs that many calls share.
      for (let at = call.functor.arity - 1; at >= 0; at--) {
        if (modes && modes[at].kind !== "index") continue;
        variant = variants.pair(variant, variants.numberOf(call.arg(at), variables, machine));
      }
    } else variant = variants.numberOf(call, variables, machine);

    this.#assumed = machine.context ? distinctAssumptions(machine) : NO_ASSUMPTIONS;
    if (this.#assumed.length > 0) {
      const context = variants.numberOf(asSet(machine, this.#assumed), variables, machine);
      variant = variants.pair(variants.pair(variants.symbol(FUNCTORS.implies), context), variant);
    }

    this.variant = variant;
    this.isGround = variables.all.length === 0 && !modes;
    const template = tuple(variables.all);
    this.template = this.#ownTemplate = template;
    this.#goal = call;
    if (!modes || !(call instanceof Struct)) return;
    // The best value is sought among all, and only then compared with the one that was asked for.
    const open = call.args;
    const asked: Cell[] = [];
    const sought: Cell[] = [];
    for (let at = 0; at < open.length; at++) {
      if (modes[at].kind === "index") continue;
      asked.push(open[at]);
      open[at] = machine.variable();
      sought.push(open[at]);
    }
    this.#goal = struct(call.functor, open);
    this.#ownTemplate = binary(FUNCTORS.pair, template, tuple(sought));
    this.template = binary(FUNCTORS.pair, template, tuple(asked));
  }

  /** The call with variables of its own, so that its table owes nothing to the caller. */
  detached(machine: Machine): { goal: Cell; template: Cell; context: Context | undefined } {
    const call = binary(FUNCTORS.pair, this.#goal, this.#ownTemplate);
    if (this.#assumed.length === 0) {
      const { first, second } = pairIn(machine.copy(call));
      return { goal: first, template: second, context: undefined };
    }
    const sharing = list(this.#assumed.map(({ shared }) => list(shared)));
    const copy = pairIn(machine.copy(binary(FUNCTORS.pair, call, sharing)));
    let context: Context | undefined;
    for (const [at, shared] of elementsOf(copy.second).entries()) {
      context = {
        ...this.#assumed[at],
        shared: elementsOf(shared),
        depth: at + 1,
        parent: context,
      };
    }
    const { first, second } = pairIn(copy.first);
    return { goal: first, template: second, context };
  }
}

function pairIn(copy: Cell): Struct {
  if (copy instanceof Struct) return copy;
  throw new Error("the copy of a pair is no pair");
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
  const variables = new Numbering();
  const seen = new Set<number>();
  return all.reverse().filter((each) => {
    const term = assumptionTerm(machine, each);
    const variant = machine.state.tables.variants.numberOf(term, variables, machine);
    return !seen.has(variant) && seen.add(variant);
  });
}

function asSet(machine: Machine, assumed: readonly Context[]): Cell {
  const terms = assumed.map((each) => assumptionTerm(machine, each));
  return list(terms.sort((x, y) => compare(x, y, machine)));
}

function assumptionTerm(machine: Machine, { clause, shared }: Context): Cell {
  return list([variantOf(machine, clause), ...shared]);
}

function variantOf(machine: Machine, { head, body, provenance }: Clause): number {
  const term = list([head, body, ...(provenance.shared ?? [])]);
  return machine.state.tables.variants.numberOf(term, new Numbering(), machine);
}
