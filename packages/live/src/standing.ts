/** A goal as a call to one table of a network, whose matching rows are its answers. */

import type { Answer, Task } from "@nonmono/core";
import { firstSlots, intern } from "@nonmono/fixpoint/internal";
import { TRUE } from "@nonmono/ground/internal";
import type { Call } from "@nonmono/rules/internal";
import { type Adornment, boundOf, callsOf, type PredicateSymbol } from "@nonmono/rules/internal";
import { type Atom, type Goal, ProgramError, programError, type Term } from "@nonmono/syntax";
import { isGround, isPattern, signatureOf } from "@nonmono/syntax/internal";
import type { Network } from "./network/network.js";
import { callStep } from "./network/scope.js";
import { Selector } from "./network/selector.js";
import type { Table } from "./network/table.js";

export class Standing {
  readonly table: Table;
  /** The columns that the goal gives, and their values. */
  readonly columns: readonly number[];
  readonly values: Int32Array;
  readonly #network: Network;
  readonly #predicate: PredicateSymbol;
  readonly #adornment: Adornment;
  readonly #variables: readonly (readonly [name: string, column: number])[];

  /** Each argument is a variable of its own, or ground. */
  constructor(network: Network, predicate: PredicateSymbol, args: readonly Term[]) {
    const { store } = network.base;
    this.#network = network;
    this.#predicate = predicate;
    this.#adornment = adornmentFor(args);
    this.#variables = args.flatMap((arg, column) =>
      arg.kind === "variable" ? [[arg.name, column] as const] : [],
    );
    this.table = network.sourceOf(predicate).table;
    this.columns = boundOf(firstSlots(args.length), this.#adornment);
    this.values = Int32Array.from(this.columns, (column) => intern(store, args[column]));
  }

  /** An atom that says no more than a call does needs no table of its own. */
  static of(network: Network, goals: readonly Goal[]): Standing {
    const { rules, vocabulary } = network.base;
    const [atom] = goals;
    if (goals.length === 1 && atom.kind === "atom" && isCallAlone(atom)) {
      const predicate = rules.vocabulary.find(signatureOf(atom));
      if (predicate && network.modes.accepts(predicate, adornmentFor(atom.args))) {
        return new Standing(network, predicate, atom.args);
      }
    }

    const { predicate, variables, errors } = rules.question(goals, vocabulary);
    if (errors.length > 0) throw new ProgramError(errors);
    refuseUnmaintained(predicate, network);
    return new Standing(network, predicate, variables);
  }

  /** Whether it has tables that serve no other goal. */
  get isView(): boolean {
    return this.#predicate.isAuxiliary;
  }

  /** The program's predicates that it names. */
  get reads(): Pick<Call, "predicate" | "place">[] {
    return this.isView ? callsBelow(this.#predicate).filter(isUsers) : [];
  }

  /** Within a step: has the answers derived, and kept from then on if the step is committed. */
  *call(): Task<void> {
    const source = this.#network.sourceOf(this.#predicate);
    const slots = firstSlots(this.values.length);
    yield* callStep(source, this.#adornment, slots, this.#network)(this.values) ?? [];
  }

  /** The rows with this value now, in the order in which they came. */
  rows(value: number): number[] {
    const rows: number[] = [];
    const selector = new Selector(this.table, this.columns, this.#network.base.store);
    selector.forEach(this.values, firstSlots(this.values.length), (row) => {
      if (this.table.truthOf(row) === value) rows.push(row);
    });
    return rows.sort((a, b) => a - b);
  }

  answerAt(row: number, value: number): Answer {
    const { cells, arity } = this.table.rows.relation;
    const { trees } = this.#network.joins.database;
    const bindings: Record<string, Term> = {};
    for (const [name, column] of this.#variables) {
      bindings[name] = trees.of(cells[row * arity + column]);
    }
    return { bindings, constraints: [], truth: value === TRUE ? "true" : "undefined" };
  }

  release(): void {
    if (this.isView) this.#network.release(this.#predicate);
  }
}

function adornmentFor(args: readonly Term[]): Adornment {
  return args.map(({ kind }) => (kind === "variable" ? "f" : "b")).join("");
}

function isCallAlone({ args }: Atom): boolean {
  const names = args.flatMap((arg) => (arg.kind === "variable" ? arg.name : []));
  const isPlain = (arg: Term): boolean =>
    arg.kind === "variable" ? !arg.name.startsWith("_") : isPattern(arg) && isGround(arg);
  return args.every(isPlain) && new Set(names).size === names.length;
}

function isUsers({ predicate }: Call): boolean {
  return !predicate.isAuxiliary;
}

/** The calls in a goal's own rules. */
export function callsBelow(view: PredicateSymbol): Call[] {
  const calls = callsOf(view.definition);
  for (const { predicate } of calls)
    for (const call of callsOf(predicate.definition)) calls.push(call);
  return calls;
}

function refuseUnmaintained(view: PredicateSymbol, { strata }: Network): void {
  for (const { kind, predicate, place } of callsBelow(view)) {
    if (kind === "supposition") {
      const message = "a subscription cannot have premises";
      throw programError("undefined-construct", message, place, "ask takes them");
    }
    if (kind === "summation" && strata.isOpen(predicate)) {
      const message = "a live database is not defined for an aggregate that is not stratified";
      throw programError("undefined-construct", message, place);
    }
  }
}
