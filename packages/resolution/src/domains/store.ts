/**
 * The domains of variables, and the propagators that narrow them until none can.
 *
 * A constrained variable is an ordinary one with a suspension, which brings the store up to date
 * when unification binds it. Everything here is undone by backtracking.
 */
import { expected, isInteger } from "../builtins/native.js";
import { narrow } from "../builtins/numbers.js";
import type { Machine } from "../machine/machine.js";
import { Reversible } from "../machine/reversible.js";
import { suspend } from "../negation/suspension.js";
import { type Cell, deref, FUNCTORS, struct, Var } from "../terms/cells.js";
import { contains, type Domain, highOf, INTEGERS, intersection, lowOf } from "./domain.js";

export abstract class Propagator {
  readonly isEntailed: Reversible<boolean> = new Reversible<boolean>(false);
  /** Whether it has nothing to do until a variable gets its value. */
  readonly awaitsValues: boolean = false;

  constructor(
    readonly cells: readonly Cell[],
    /** The constraint as a goal, for an answer that leaves it open. */
    readonly goal: () => Cell,
  ) {}

  /** Fails at the latest when all its cells are integers that violate it. */
  abstract propagate(store: Store): boolean;
}

interface Subscription {
  readonly propagator: Propagator;
  readonly next: Subscription | undefined;
}

export interface Attribute {
  readonly domain: Domain;
  readonly subscriptions: Subscription | undefined;
}

/** `X #> Y, Y #> X` could raise the bounds of an infinite domain for ever. */
const MOST_INFINITE_STEPS = 16;

export class Store {
  readonly #attributes = new WeakMap<Var, Reversible<Attribute | undefined>>();
  readonly #queue = new Set<Propagator>();
  readonly #infiniteSteps = new Map<Var, number>();

  constructor(readonly machine: Machine) {}

  static of(machine: Machine): Store {
    machine.store ??= new Store(machine);
    return machine.store;
  }

  attributeOf(variable: Var): Attribute | undefined {
    return this.#attributes.get(variable)?.value;
  }

  propagatorsOf(variable: Var): Propagator[] {
    const propagators: Propagator[] = [];
    for (let each = this.attributeOf(variable)?.subscriptions; each; each = each.next) {
      if (!each.propagator.isEntailed.value) propagators.push(each.propagator);
    }
    return propagators.reverse();
  }

  /** Undefined for a variable. */
  valueOf(cell: Cell): bigint | undefined {
    const term = deref(cell);
    if (isInteger(term)) return BigInt(term);
    if (term instanceof Var) return undefined;
    throw expected("integer", term);
  }

  domainOf(cell: Cell): Domain {
    const term = deref(cell);
    if (term instanceof Var) return this.attributeOf(term)?.domain ?? INTEGERS;
    if (!isInteger(term)) throw expected("integer", term);
    const value = BigInt(term);
    return [[value, value]];
  }

  restrict(cell: Cell, allowed: Domain): boolean {
    const variable = deref(cell);
    if (!(variable instanceof Var)) {
      if (!isInteger(variable)) throw expected("integer", variable);
      return contains(allowed, BigInt(variable));
    }
    const { domain: old, subscriptions } = this.attributeOf(variable) ?? this.#attach(variable);
    const domain = intersection(old, allowed);
    if (domain === old || domain.length === 0) return domain === old;
    const low = lowOf(domain);
    const high = highOf(domain);
    if (low === high) {
      // The suspension finds no attribute, and so knows that this has been seen to.
      this.#set(variable, undefined);
      this.machine.bind(variable, narrow(BigInt(low)));
    } else this.#set(variable, { domain, subscriptions });
    if (typeof low === "number" || typeof high === "number") {
      const steps = (this.#infiniteSteps.get(variable) ?? 0) + 1;
      this.#infiniteSteps.set(variable, steps);
      if (steps > MOST_INFINITE_STEPS) return true;
    }
    this.#schedule(subscriptions, low === high);
    return true;
  }

  post(propagator: Propagator): void {
    for (const cell of propagator.cells) this.#subscribe(cell, propagator);
    this.#queue.add(propagator);
  }

  entail(propagator: Propagator): true {
    this.machine.assign(propagator.isEntailed, true);
    return true;
  }

  /** Makes a change, and draws its consequences. */
  settle(change: () => boolean): boolean {
    try {
      if (!change()) return false;
      for (const propagator of this.#queue) {
        this.#queue.delete(propagator);
        this.machine.fuel--;
        this.machine.toil(propagator.cells.length);
        if (!propagator.isEntailed.value && !propagator.propagate(this)) return false;
      }
      return true;
    } finally {
      if (this.#queue.size > 0) this.#queue.clear();
      if (this.#infiniteSteps.size > 0) this.#infiniteSteps.clear();
    }
  }

  #schedule(subscriptions: Subscription | undefined, hasValue: boolean): void {
    for (let each = subscriptions; each; each = each.next) {
      const { propagator } = each;
      if (propagator.isEntailed.value || (propagator.awaitsValues && !hasValue)) continue;
      this.#queue.add(propagator);
    }
  }

  #subscribe(cell: Cell, propagator: Propagator): void {
    const variable = deref(cell);
    if (!(variable instanceof Var)) return;
    const { domain, subscriptions } = this.attributeOf(variable) ?? this.#attach(variable);
    this.#set(variable, { domain, subscriptions: { propagator, next: subscriptions } });
  }

  #attach(variable: Var): Attribute {
    const attribute = { domain: INTEGERS, subscriptions: undefined };
    this.#set(variable, attribute);
    const goal = struct(FUNCTORS.call, [variable]);
    const revise = (): boolean => this.#bound(variable);
    suspend(this.machine, { goal, revise, describe: () => "in" }, [variable]);
    return attribute;
  }

  /** Passes the domain and the propagators on to what the variable has been unified with. */
  #bound(variable: Var): boolean {
    const attribute = this.attributeOf(variable);
    if (!attribute) return true;
    return this.settle(() => {
      for (const propagator of this.propagatorsOf(variable)) {
        this.#subscribe(variable, propagator);
        this.#queue.add(propagator);
      }
      return this.restrict(variable, attribute.domain);
    });
  }

  #set(variable: Var, attribute: Attribute | undefined): void {
    let slot = this.#attributes.get(variable);
    if (!slot) {
      slot = new Reversible<Attribute | undefined>(undefined);
      this.#attributes.set(variable, slot);
    }
    this.machine.assign(slot, attribute);
  }
}
