/**
 * The derivations by which a rule answers calls with one adornment: supplementary magic sets, made
 * when the first such call comes. For calls of `path` that give `X`,
 *
 *     path(X,Y) :- edge(X,Z), path(Z,Y).      so_far(X,Z) :- called(X), edge(X,Z).
 *                                             called(Z) :- so_far(X,Z).
 *                                             path(X,Y) :- so_far(X,Z), path(Z,Y).
 *
 * Only recursion within the component is treated so. Any other table is called from inside the
 * join, and has answered before the join goes on, which is what negation and aggregates need.
 */
import { type Derivation, Predicate } from "@nonmono/fixpoint/internal";
import { build, type Term } from "@nonmono/syntax";
import type { RuleInForce } from "../contexts/theory.js";
import { givenBy, isPattern, namesIn, type Ordered, orderBody, termsIn } from "../rules/order.js";
import { type Adornment, allFree, boundOf, type Read, type Subgoal } from "../rules/rule.js";
import type { Component } from "./component.js";
import { type Admits, type Conjunct, derivationOf, type Stored } from "./derivation.js";
import type { Table } from "./table.js";

/** `source` is the table that the rule's one atom reads, where it copies facts. */
export function derivationsOf(
  component: Component,
  table: Table,
  inForce: RuleInForce,
  adornment: Adornment,
  source?: Table,
): Derivation[] {
  const { rule } = inForce;
  const { modes, base } = component.evaluation;
  // With duplicates, a recursion through contexts ends only by its guards, so none is overtaken.
  const mayOvertake = !base.hasDuplicates && modes.accepts(rule.head, allFree(rule.head.arity));
  const { ordered } = orderBody(rule, adornment, modes.accepts, mayOvertake);

  const body = new Body(component, table, inForce, adornment);
  for (const [index, each] of ordered.entries()) {
    const { subgoal } = each;
    const own = !source && subgoal.kind === "read" && component.tables.get(subgoal.predicate);
    if (own) body.addRecursion(subgoal, own, each.adornment, ordered.slice(index));
    else body.add(each, source);
  }
  return body.conclude();
}

class Body {
  readonly #component: Component;
  readonly #table: Table;
  readonly #inForce: RuleInForce;
  readonly #isCalled: boolean;
  readonly #derivations: Derivation[] = [];
  #conjuncts: Conjunct[] = [];
  /** The variables with values so far. With duplicates, these values tell derivations apart. */
  readonly #bound = new Set<string>();
  /** Those whose values an equation may have made up. */
  readonly #invented = new Set<string>();

  constructor(component: Component, table: Table, inForce: RuleInForce, adornment: Adornment) {
    this.#component = component;
    this.#table = table;
    this.#inForce = inForce;
    const given = boundOf(inForce.rule.args, adornment);
    this.#isCalled = given.length > 0;
    if (!this.#isCalled) return;

    const args = given.map((arg, column) =>
      isPattern(arg) ? arg : build.variable(`#given ${column}`),
    );
    this.#conjuncts.push({ kind: "stored", relation: component.callsTo(table, adornment), args });
    for (const name of given.filter(isPattern).flatMap(namesIn)) this.#bound.add(name);
  }

  add({ subgoal, adornment }: Ordered, table: Table | undefined): void {
    if (subgoal.kind === "test") {
      this.#conjuncts.push(subgoal);
      for (const name of givenBy(subgoal)) if (!this.#bound.has(name)) this.#invented.add(name);
    } else {
      const isRecursive = !table && this.#component.tables.has(subgoal.predicate);
      const source =
        subgoal.kind === "summation"
          ? []
          : this.#source(subgoal, !isRecursive && subgoal.kind !== "absence");
      const args = [...subgoal.args, ...source];
      this.#conjuncts.push({ kind: "call", call: subgoal, adornment, args, table });
    }
    this.#bind(subgoal);
  }

  /** `rest` begins with this atom. */
  addRecursion(read: Read, table: Table, offered: Adornment, rest: readonly Ordered[]): void {
    const adornment = this.#passedTo(read, offered);
    if (adornment.includes("b")) {
      if (this.#conjuncts.length > 1) this.#materialise(rest);
      const calls = this.#component.callsTo(table, adornment);
      this.#derive({ kind: "stored", relation: calls, args: boundOf(read.args, adornment) });
    } else if (!table.calls.has(adornment)) {
      this.#callWhole(table, adornment);
    }
    const args = [...read.args, ...this.#source(read, false)];
    this.#conjuncts.push({ kind: "stored", relation: table.derived, args });
    this.#bind(read);
  }

  conclude(): Derivation[] {
    const { rule, exceptions } = this.#inForce;
    const table = this.#table;
    const args = [...rule.args, ...this.#identity()];
    const isNew: Admits = (frame, slots) => {
      for (const exception of exceptions) if (exception.matches(frame, 0, slots)) return false;
      return !table.hasFact(frame, slots);
    };
    const needsTest = exceptions.length > 0 || table.facts !== undefined;
    this.#derive({ kind: "stored", relation: table.derived, args }, needsTest ? isNew : undefined);
    return this.#derivations;
  }

  /** Asks for a whole table, but only once the goals so far have a solution. */
  #callWhole(table: Table, adornment: Adornment): void {
    const relation = new Predicate({ ...table.predicate.signature, arity: 0 }, 0);
    this.#derive({ kind: "stored", relation, args: [] }, () => {
      this.#component.callsTo(table, adornment);
      return false;
    });
  }

  /** A safe predicate has its whole table to offer, and calls with ever new terms would not end. */
  #passedTo({ predicate, args }: Read, offered: Adornment): Adornment {
    if (!this.#component.evaluation.modes.accepts(predicate, allFree(predicate.arity)))
      return offered;
    const isOld = (arg: Term): boolean =>
      arg.kind === "variable" ? !this.#invented.has(arg.name) : namesIn(arg).length === 0;
    const passes = (arg: Term, column: number): boolean =>
      this.#isCalled && offered[column] === "b" && isOld(arg);
    return args.map((arg, column) => (passes(arg, column) ? "b" : "f")).join("");
  }

  /** Stores the solutions so far, as far as the rest of the rule needs them. */
  #materialise(rest: readonly Ordered[]): void {
    const later = [...this.#inForce.rule.args, ...rest.flatMap(({ subgoal }) => termsIn(subgoal))];
    const needed = new Set(later.flatMap(namesIn));
    const { hasDuplicates } = this.#component.evaluation.base;
    const args = [...this.#bound]
      .filter((name) => hasDuplicates || needed.has(name))
      .map(build.variable);
    const relation = new Predicate({ ...this.#table.predicate.signature, arity: args.length }, 0);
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
    const instance = [...this.#bound].sort().map(build.variable);
    return [build.func(`#${this.#inForce.number}`, [copy, ...instance])];
  }

  #derive(head: Stored, admits?: Admits): void {
    const { place } = this.#inForce.rule;
    this.#derivations.push(derivationOf(this.#component, this.#conjuncts, head, place, admits));
  }

  #bind(subgoal: Subgoal): void {
    for (const name of givenBy(subgoal)) this.#bound.add(name);
  }
}
