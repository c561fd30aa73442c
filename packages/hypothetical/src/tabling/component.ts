/** The tables of mutually recursive predicates in one context, which are filled together. */
import type { Task } from "@nonmono/core";
import { ABSENT, type Frame, Predicate, Saturation, type Slot } from "@nonmono/fixpoint/internal";
import { build } from "@nonmono/syntax";
import type { Context } from "../contexts/context.js";
import type { Graph } from "../contexts/graph.js";
import type { Theory } from "../contexts/theory.js";
import type { Evaluation } from "../evaluation.js";
import { termsIn } from "../rules/order.js";
import { type Adornment, allFree, type Rule } from "../rules/rule.js";
import type { PredicateSymbol } from "../rules/symbols.js";
import { derivationsOf } from "./demand.js";
import { Table } from "./table.js";

/** After this many different calls, deriving a whole table is likely the cheaper way. */
const MOST_CALLS = 1000;

/** A rule costs about as much to compile as this many tuples to join. */
const RULE_WORK = 64;

export class Component {
  readonly evaluation: Evaluation;
  readonly theory: Theory;
  readonly graph: Graph;
  readonly tables: Map<PredicateSymbol, Table> = new Map();
  /** Whether a call has come in that is not answered yet. */
  hasWork: boolean = false;
  readonly #saturation: Saturation;
  readonly #isRecursive: boolean;
  readonly #uncompiled: (readonly [Table, Adornment])[] = [];
  /** The tables that have been asked for all their tuples. */
  readonly #wholes = new Set<Table>();

  constructor(evaluation: Evaluation, context: Context, member: PredicateSymbol) {
    const theory = evaluation.theoryOf(context);
    const graph = evaluation.graphOf(context);
    this.evaluation = evaluation;
    this.theory = theory;
    this.graph = graph;
    this.#saturation = new Saturation(evaluation.joins);

    const predicates = graph.componentOf(member);
    this.#isRecursive =
      predicates.length > 1 || graph.arcsFrom(member).some(({ to }) => to === member);

    for (const predicate of predicates) {
      // Semi-naive evaluation needs all tuples of a recursive predicate in one relation.
      const table = this.#isRecursive
        ? new Table(predicate, evaluation.widthOf(predicate))
        : this.#factsOf(predicate);
      if (theory.rulesOf(predicate).length > 0) table.component = this;
      this.tables.set(predicate, table);
    }
  }

  /** Takes a call, unless an earlier one covers it. The slots hold the arguments that it gives. */
  take(table: Table, adornment: Adornment, frame: Frame, slots: readonly Slot[]): void {
    if (this.#wholes.has(table)) return;
    const { relation } = this.callsTo(table, adornment);
    if (slots.length === 0 || relation.find(frame, slots) !== ABSENT) return;
    if (relation.size === MOST_CALLS && this.#isFinite(table.predicate)) {
      this.callsTo(table, allFree(table.predicate.arity));
      return;
    }
    relation.insert(frame, slots);
    this.evaluation.meter.grow();
    this.hasWork = true;
  }

  /** The relation of the calls with this adornment. The rules that answer them will be compiled. */
  callsTo(table: Table, adornment: Adornment): Predicate {
    let calls = table.calls.get(adornment);
    if (calls) return calls;
    const arity = adornment.replaceAll("f", "").length;
    calls = new Predicate({ ...table.predicate.signature, arity }, 0);
    table.calls.set(adornment, calls);
    if (arity === 0) this.#wholes.add(table);
    this.#uncompiled.push([table, adornment]);
    this.hasWork = true;
    return calls;
  }

  /** Answers the calls taken so far, from what other components say now. */
  *work(): Task<void> {
    while (this.hasWork) {
      for (let next = this.#uncompiled.pop(); next; next = this.#uncompiled.pop()) {
        yield* this.#compile(...next);
      }
      this.hasWork = false;
      yield* this.#saturation.run();
    }
  }

  /** What it has read from another component has grown since. */
  reconsider(): void {
    this.#saturation.startOver();
    this.hasWork = true;
  }

  /** Its answers are final. */
  settle(): void {
    for (const table of this.#wholes) table.component = undefined;
  }

  *#compile(table: Table, adornment: Adornment): Task<void> {
    const { predicate } = table;
    for (const inForce of this.theory.rulesOf(predicate)) {
      this.#saturation.add(derivationsOf(this, table, inForce, adornment));
      if (this.evaluation.meter.tick(RULE_WORK)) yield;
    }
    if (!this.#isRecursive || !this.evaluation.base.facts.has(predicate)) return;
    const copying = { rule: copyRule(predicate), number: -1, exceptions: [], copies: 1 };
    this.#saturation.add(derivationsOf(this, table, copying, adornment, this.#factsOf(predicate)));
  }

  #factsOf(predicate: PredicateSymbol): Table {
    const { evaluation, theory } = this;
    const facts = evaluation.base.facts.get(predicate);
    return new Table(
      predicate,
      evaluation.widthOf(predicate),
      facts,
      theory.exceptionsTo(predicate),
    );
  }

  /** Whether it surely has a whole table: it is safe, and nothing below it makes new terms. */
  #isFinite(predicate: PredicateSymbol): boolean {
    const makesNoTerm = ({ args, body }: Rule): boolean =>
      [...args, ...body.flatMap(termsIn)].every(
        (term) => !("args" in term) || term.args.length === 0,
      );
    return (
      this.evaluation.modes.accepts(predicate, allFree(predicate.arity)) &&
      this.graph.cones.of([predicate]).rules.every(makesNoTerm)
    );
  }
}

function copyRule(predicate: PredicateSymbol): Rule {
  const args = Array.from({ length: predicate.arity }, (_, column) => build.variable(`V${column}`));
  return { head: predicate, args, body: [{ kind: "read", predicate, args }], owner: predicate };
}
