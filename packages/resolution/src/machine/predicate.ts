/** A predicate, and the choice of its clauses: the program's in order, and then the assumed ones. */
import { LimitError } from "@nonmono/core";
import type { Native } from "../builtins/native.js";
import type { Clause } from "../compile/clause.js";
import { generatePredicate, whenHot } from "../compile/generate.js";
import { bodyOf, headOf, type Stored } from "../effects/dynamic-clauses.js";
import { cutOff } from "../negation/doubt.js";
import type { Tabling } from "../tabling/slg.js";
import {
  argumentsOf,
  binary,
  type Cell,
  FUNCTORS,
  type Functor,
  NO_CELLS,
  type Var,
} from "../terms/cells.js";
import { rename } from "../terms/walks.js";
import type { Assumed } from "./assumptions.js";
import { ClauseIndex, type Key, keyOf } from "./clause-index.js";
import { FactTable } from "./fact-table.js";
import { enterClause } from "./interpreter.js";
import { type Code, Label, type Machine } from "./machine.js";
import { callRestricted, isRestricted } from "./restrictions.js";

const INDEXED_ARGUMENTS = 4;
/** Fewer facts than this are quicker as generated code than as a table. */
const LEAST_FACTS = 24;

export type Origin = "program" | "library" | "native" | "unknown";

export class Predicate {
  /** Finds the arguments in the machine's `args`. */
  readonly entry: Label;
  /** Finds them in its `env`, and the next clause in its `index`. */
  readonly retry: Label;
  native: Native | undefined = undefined;
  isDynamic: boolean = false;
  /** For a library predicate: the empty one that takes its place once a query changes it. */
  override: Predicate | undefined = undefined;
  tabling: Tabling | undefined = undefined;
  /** A predicate with this one's clauses as facts, each with its body as one more argument. */
  reflection: Predicate | undefined = undefined;
  /** Numbers the predicates of a database. */
  readonly id: number;
  readonly indicator: string;
  readonly #load: () => readonly Clause[];
  #clauses: readonly Clause[] | undefined;
  readonly #indexes: ClauseIndex[] = [];

  /** `definition` replaces the choice of clauses. */
  constructor(
    id: number,
    readonly functor: Functor,
    readonly origin: Origin,
    load: () => readonly Clause[],
    definition?: Code,
  ) {
    this.id = id;
    this.indicator = `${functor.name}/${functor.arity}`;
    this.#load = load;
    this.entry = new Label(definition ?? ((machine) => this.enter(machine)));
    this.retry = new Label((machine) => this.#resolve(machine, machine.env, machine.index));
    if (definition) return;
    for (const label of [this.entry, this.retry]) whenHot(label, () => this.#speedUp());
  }

  #speedUp(): void {
    const { clauses, entry, retry } = this;
    if (clauses.length < LEAST_FACTS || !clauses.every(({ groundFact }) => groundFact)) {
      generatePredicate(this);
      return;
    }
    const facts = clauses.flatMap(({ groundFact }) => groundFact ?? []);
    const table = new FactTable(facts, this.functor.arity);
    retry.fast = retry.careful;
    entry.fast = (machine) => {
      if (machine.context && machine.assumptions.concern(this)) return this.enter(machine);
      machine.fuel--;
      return table.enter(machine);
    };
  }

  get clauses(): readonly Clause[] {
    this.#clauses ??= this.#load();
    return this.#clauses;
  }

  enter(machine: Machine): Label | undefined {
    machine.fuel--;
    if (isRestricted(machine, this)) return callRestricted(machine, this);
    return step(machine) ? this.#resolve(machine, machine.args, 0) : undefined;
  }

  #resolve(machine: Machine, args: Cell[], from: number): Label | undefined {
    const { clauses } = this;
    const { arity } = this.functor;
    const assumed = machine.assumptions.about(this, machine.context);
    const end = clauses.length + (assumed?.entries.length ?? 0);
    const chosen = this.next(args, from, assumed);
    if (chosen >= end) return undefined;
    const assumption =
      chosen < clauses.length ? undefined : assumed?.entries[chosen - clauses.length];
    const clause = assumption?.clause ?? clauses[chosen];
    const mark = machine.clock;
    const following = this.next(args, chosen + 1, assumed);
    if (following < end) {
      // On a retry the arguments are a saved copy already.
      const saved = args === machine.args ? args.slice(0, arity) : args;
      machine.pushChoice(this.retry, saved, following, clause.cuts);
    }
    return enterClause(machine, clause, args, assumption?.shared ?? NO_CELLS, mark);
  }

  /** The first clause from `from` on that may match, by the first argument that tells any apart. */
  next(args: readonly Cell[], from: number, assumed?: Assumed): number {
    const count = this.clauses.length;
    const { arity } = this.functor;
    let found = from;
    for (
      let position = 0;
      found < count && position < Math.min(arity, INDEXED_ARGUMENTS);
      position++
    ) {
      const key = keyOf(args[position]);
      if (key === undefined) continue;
      const index = this.#index(position);
      found = index.next(key, found);
      if (index.isSelective) break;
    }
    if (found < count || !assumed) return found;
    const key: Key = arity === 0 ? undefined : keyOf(args[0]);
    return count + assumed.index.next(key, found - count);
  }

  /** Copies of the clauses that may match, as terms `Head :- Body`. */
  rules(machine: Machine, args: readonly Cell[]): Cell[] {
    const rules: Cell[] = [];
    const ruleOf = (clause: Stored): Cell => binary(FUNCTORS.neck, headOf(clause), bodyOf(clause));
    const changed = machine.state.changed.get(this.id);
    for (const clause of changed?.clauses ?? []) rules.push(machine.copy(ruleOf(clause)));
    const end = changed ? 0 : this.clauses.length;
    for (let at = this.next(args, 0); at < end; at = this.next(args, at + 1)) {
      rules.push(machine.copy(ruleOf(this.clauses[at])));
    }
    for (const { clause, shared } of machine.assumptions.about(this, machine.context)?.entries ??
      []) {
      const values = new Map(
        clause.provenance.shared?.map((variable, at) => [variable, shared[at]]),
      );
      const given = (variable: Var): Cell => values.get(variable) ?? variable;
      rules.push(
        rename(
          machine.copyExcept(ruleOf(clause), (variable) => values.has(variable)),
          given,
        ),
      );
    }
    machine.toil(rules.length);
    return rules;
  }

  #index(position: number): ClauseIndex {
    if (!this.#indexes[position]) {
      const index = new ClauseIndex();
      for (const { head } of this.clauses) index.push(keyOf(argumentsOf(head)[position]));
      this.#indexes[position] = index;
    }
    return this.#indexes[position];
  }
}

/** Counts a resolution step. Returns whether the derivation may go on. */
export function step(machine: Machine): boolean {
  const { bound, deepening } = machine.settings;
  if (bound === Infinity || ++machine.length <= bound) return true;
  if (!deepening) throw tooLong(bound);
  cutOff(machine);
  return false;
}

export function tooLong(bound: number): LimitError {
  return new LimitError("depth", { message: `a derivation is longer than ${bound} steps` });
}
