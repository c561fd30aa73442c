/**
 * The derivations by which a rule answers calls with one adornment. They store the solutions so far
 * before each recursive call, and are made when the first such call comes. For `path` with `X` given:
 *
 *     path(X,Y) :- edge(X,Z), path(Z,Y).      so_far(X,Z) :- called(X), edge(X,Z).
 *                                             called(Z) :- so_far(X,Z).
 *                                             path(X,Y) :- so_far(X,Z), path(Z,Y).
 *
 * Only recursion within the component is treated so. Any other table is called from inside the
 * join, and has answered before the join goes on, which is what negation and aggregates need.
 */

import { type Derivation, Predicate } from "@nonmono/fixpoint/internal";
import {
  type Adornment,
  allBound,
  boundOf,
  type Call,
  columnVariables,
  GIVEN,
  givenBy,
  namesIn,
  type Ordered,
  passingOf,
  type Subgoal,
  type Test,
  termsIn,
} from "@nonmono/rules/internal";
import { build, type Term } from "@nonmono/syntax";
import type { RuleInForce } from "../contexts/theory.js";
import { type Admits, type Conjunct, derivationOf, type Stored } from "./derivation.js";
import type { OpenLiteral, Residual } from "./residual.js";
import type { ComponentScope } from "./scope.js";
import type { Table } from "./table.js";

/** The calls that are to be answered. */
export interface Target {
  readonly component: ComponentScope;
  /** Where the component is three-valued. */
  readonly residual: Residual | undefined;
  readonly table: Table;
  readonly adornment: Adornment;
}

/** `source` is the table that the rule's one atom reads, where it copies facts. */
export function derivationsOf(target: Target, inForce: RuleInForce, source?: Table): Derivation[] {
  const { evaluation, tables } = target.component;
  const ownTable = (call: Call): Table | undefined =>
    !source && (call.kind === "read" || call.kind === "absence")
      ? tables.get(call.predicate)
      : undefined;
  const { args, ordered } = passingOf(inForce.rule, target.adornment, {
    modes: evaluation.modes,
    isRecursive: (call) => ownTable(call) !== undefined,
    // With duplicates, a recursion through contexts ends only by its guards, so none is overtaken.
    keepsOrder: evaluation.base.hasDuplicates,
  });

  const body = new Body(target, inForce, args);
  for (const [index, { subgoal, adornment }] of ordered.entries()) {
    if (subgoal.kind === "verbatim") throw new Error("a compiled rule has a goal as written");
    if (subgoal.kind === "test") {
      body.addTest(subgoal);
      continue;
    }
    const own = ownTable(subgoal);
    if (own) body.addRecursion(subgoal, own, adornment, ordered.slice(index));
    else body.addCall(subgoal, adornment, source);
  }
  return body.conclude();
}

class Body {
  readonly #target: Target;
  readonly #component: ComponentScope;
  readonly #inForce: RuleInForce;
  readonly #head: readonly Term[];
  readonly #derivations: Derivation[] = [];
  #conjuncts: Conjunct[] = [];
  /** The variables with values so far. With duplicates, these values tell derivations apart. */
  readonly #bound = new Set<string>();
  readonly #open: (OpenLiteral & { readonly args: readonly Term[] })[] = [];

  constructor(target: Target, inForce: RuleInForce, head: readonly Term[]) {
    const { component, table, adornment } = target;
    this.#target = target;
    this.#component = component;
    this.#inForce = inForce;
    this.#head = head;
    const args = boundOf(head, adornment);
    if (args.length === 0) return;
    this.#conjuncts.push({ kind: "stored", relation: component.callsTo(table, adornment), args });
    for (const name of namesIn(args)) this.#bound.add(name);
  }

  addTest(test: Test): void {
    this.#conjuncts.push(test);
    this.#bind(test);
  }

  /** `source` is the table that it reads, where that is not the one of its predicate. */
  addCall(call: Call, adornment: Adornment, source: Table | undefined): void {
    const { evaluation, theory, tables } = this.#component;
    const isRecursive = !source && tables.has(call.predicate);
    const counts = !isRecursive && call.kind !== "absence";
    const args = [...call.args, ...(call.kind === "summation" ? [] : this.#source(call, counts))];
    this.#conjuncts.push({ kind: "call", call, adornment, args, table: source });
    if (this.#target.residual && !source) {
      this.#noteOpen(call, evaluation.tableOf(call.predicate, theory.context));
    }
    this.#bind(call);
  }

  /** `rest` begins with this call. A negation only makes it, and is left to the residual program. */
  addRecursion(call: Call, table: Table, adornment: Adornment, rest: readonly Ordered[]): void {
    if (adornment.includes("b")) {
      if (this.#conjuncts.length > 1) this.#materialise(rest);
      const calls = this.#component.callsTo(table, adornment);
      this.#derive({ kind: "stored", relation: calls, args: boundOf(call.args, adornment) });
    } else if (!table.calls.has(adornment)) {
      this.#callWhole(table, adornment);
    }
    this.#noteOpen(call, table);
    if (call.kind === "absence") return;
    const args = [...call.args, ...this.#source(call, false)];
    this.#conjuncts.push({ kind: "stored", relation: table.derived, args });
    this.#bind(call);
  }

  conclude(): Derivation[] {
    const { exceptions } = this.#inForce;
    const { table, residual } = this.#target;
    const args = residual ? this.#storeInstances(residual) : [...this.#head, ...this.#identity()];
    const isNew: Admits = (frame, slots) => {
      for (const exception of exceptions) if (exception.matches(frame, 0, slots)) return false;
      return !table.hasFact(frame, slots);
    };
    const needsTest = exceptions.length > 0 || table.facts !== undefined;
    this.#derive({ kind: "stored", relation: table.derived, args }, needsTest ? isNew : undefined);
    return this.#derivations;
  }

  #noteOpen(call: Call, table: Table): void {
    if (!table.values) return;
    const isNegative = call.kind === "absence";
    const inputs = isNegative ? call.inputs : allBound(call.args.length);
    this.#open.push({ table, isNegative, inputs, args: boundOf(call.args, inputs) });
  }

  /** Returns the arguments of the head, as they stand in an instance. */
  #storeInstances(residual: Residual): Term[] {
    const relation = residual.instancesOf(this.#target.table, this.#open);
    const args = [...this.#head, ...this.#open.flatMap((literal) => literal.args)];
    this.#derive({ kind: "stored", relation, args });
    const columns = columnVariables(args.length);
    this.#conjuncts = [{ kind: "stored", relation, args: columns }];
    return columns.slice(0, this.#head.length);
  }

  /** Asks for a whole table, but only once the goals so far have a solution. */
  #callWhole(table: Table, adornment: Adornment): void {
    const relation = new Predicate({ ...table.predicate.signature, arity: 0 }, 0);
    this.#derive({ kind: "stored", relation, args: [] }, () => {
      this.#component.callsTo(table, adornment);
      return false;
    });
  }

  /** Stores the solutions so far, as far as the rest of the rule needs them. */
  #materialise(rest: readonly Ordered[]): void {
    const later = rest.flatMap(({ subgoal }) => termsIn(subgoal));
    const open = this.#open.flatMap((literal) => literal.args);
    const needed = new Set(namesIn([...this.#head, ...open, ...later]));
    const { hasDuplicates } = this.#component.evaluation.base;
    const args = [...this.#bound]
      .filter((name) => hasDuplicates || needed.has(name))
      .map(build.variable);
    const { signature } = this.#target.table.predicate;
    const relation = new Predicate({ ...signature, arity: args.length }, 0);
    const stored: Stored = { kind: "stored", relation, args };
    this.#derive(stored);
    this.#conjuncts = [stored];
  }

  /** The last column of a tuple that is read. A recursive one counts once, so that bags are finite. */
  #source(subgoal: Subgoal, counts: boolean): Term[] {
    if (!this.#component.evaluation.base.hasDuplicates) return [];
    const variable = build.variable(`#source ${this.#inForce.rule.body.indexOf(subgoal)}`);
    if (counts) this.#bound.add(variable.name);
    return [variable];
  }

  /** The last column of a tuple that is derived: the rule, its copy, and its instance. */
  #identity(): Term[] {
    const { evaluation } = this.#component;
    const { rule, copies } = this.#inForce;
    if (!evaluation.base.hasDuplicates) return [];
    if (rule.isDistinct) return [build.integer(0)];
    const copy: Term = { kind: "interval", args: [build.integer(1), build.integer(copies)] };
    const instance = [...this.#bound].filter((name) => !name.startsWith(GIVEN)).sort();
    return [build.func(`#${this.#inForce.number}`, [copy, ...instance.map(build.variable)])];
  }

  #derive(head: Stored, admits?: Admits): void {
    const { place } = this.#inForce.rule;
    this.#derivations.push(derivationOf(this.#component, this.#conjuncts, head, place, admits));
  }

  #bind(subgoal: Subgoal): void {
    for (const name of givenBy(subgoal)) this.#bound.add(name);
  }
}
