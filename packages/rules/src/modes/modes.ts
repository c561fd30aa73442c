/**
 * Which calls a predicate can answer. A safe one answers all. `fac(N,F) :- N > 0, …` answers only
 * those that give `N`, as in DES.
 *
 * This is a greatest fixpoint: each call counts as answerable until one of its rules has no order.
 */

import type { Variable } from "@nonmono/syntax";
import { variablesIn } from "@nonmono/syntax/internal";
import {
  type Adornment,
  allFree,
  type Call,
  isCall,
  type PredicateSymbol,
  type Rule,
} from "../rule.js";
import { type Accepts, adornmentOf, lacking, orderBody } from "./order.js";

/** Why a rule cannot answer a call. */
export interface Obstacle {
  readonly rule: Rule;
  readonly variable: Variable;
  /** Where the trouble is that this call cannot be answered either. */
  readonly call?: readonly [Call, Adornment];
}

interface Mode {
  readonly predicate: PredicateSymbol;
  readonly adornment: Adornment;
  readonly dependents: Set<Mode>;
  obstacle?: Obstacle;
}

/** Another analysis that knows a predicate already. Its rules must read nothing of this one's. */
type Delegate = (predicate: PredicateSymbol) => Modes | undefined;

export class Modes {
  readonly #rulesOf: (predicate: PredicateSymbol) => readonly Rule[];
  readonly #delegate: Delegate;
  readonly #modes = new Map<PredicateSymbol, Map<Adornment, Mode>>();
  readonly #unchecked: Mode[] = [];

  /** `rulesOf` may leave out rules that are known to be safe. */
  constructor(
    rulesOf: (predicate: PredicateSymbol) => readonly Rule[],
    delegate: Delegate = () => undefined,
  ) {
    this.#rulesOf = rulesOf;
    this.#delegate = delegate;
  }

  readonly accepts: Accepts = (predicate, adornment) => !this.obstacleTo(predicate, adornment);

  /** Whether it needs nothing of its caller. */
  isSafe(predicate: PredicateSymbol): boolean {
    return this.accepts(predicate, allFree(predicate.arity));
  }

  obstacleTo(predicate: PredicateSymbol, adornment: Adornment): Obstacle | undefined {
    const other = this.#delegate(predicate);
    if (other) return other.obstacleTo(predicate, adornment);
    const asked = this.#mode(predicate, adornment);
    for (let mode = this.#unchecked.pop(); mode; mode = this.#unchecked.pop()) this.#check(mode);
    return asked.obstacle;
  }

  #check(mode: Mode): void {
    if (mode.obstacle) return;
    const presumes: Accepts = (predicate, adornment) => {
      if (this.#delegate(predicate)) return this.accepts(predicate, adornment);
      const callee = this.#mode(predicate, adornment);
      callee.dependents.add(mode);
      return !callee.obstacle;
    };
    for (const rule of this.#rulesOf(mode.predicate)) {
      mode.obstacle ??= obstacleIn(rule, mode.adornment, presumes);
    }
    if (mode.obstacle) for (const dependent of mode.dependents) this.#unchecked.push(dependent);
  }

  #mode(predicate: PredicateSymbol, adornment: Adornment): Mode {
    const modes = this.#modes.get(predicate) ?? new Map<Adornment, Mode>();
    this.#modes.set(predicate, modes);
    let mode = modes.get(adornment);
    if (!mode) {
      mode = { predicate, adornment, dependents: new Set() };
      modes.set(adornment, mode);
      this.#unchecked.push(mode);
    }
    return mode;
  }
}

export function obstacleIn(
  rule: Rule,
  adornment: Adornment,
  accepts: Accepts,
): Obstacle | undefined {
  const { stuck, bound } = orderBody(rule, adornment, accepts);
  const isUnbound = ({ name }: Variable): boolean => !bound.has(name);
  // An equation with the head's arithmetic waits only for what the body fails to give.
  const first = stuck.find((subgoal) => rule.body.includes(subgoal));
  if (!first) {
    const variable = variablesIn(rule.args).find(isUnbound);
    return variable && { rule, variable };
  }
  const [variable] = lacking(first, bound);
  if (variable || !isCall(first)) return { rule, variable };
  const wanted = variablesIn(first.args).find(isUnbound) ?? { kind: "variable", name: "_" };
  return { rule, variable: wanted, call: [first, adornmentOf(first, bound)] };
}
