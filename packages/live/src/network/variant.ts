/**
 * A rule, as a join that starts from some rows of one of its atoms.
 *
 * A table has only the tuples that were called for, and a rule makes its calls from left to right.
 * So the atoms before the start have been called if the instance matters, and the planner may take
 * them in any order. Those after it may be new ground, and are called one by one.
 */

import { IntList } from "@nonmono/base/internal";
import type { Clause, Premise } from "@nonmono/fixpoint/internal";
import {
  FAILED,
  Flattener,
  type Frame,
  type Join,
  Joiner,
  listStep,
  type Match,
  matchStep,
  type Planned,
  type Reader,
  type Slot,
  SOLVED,
  type Status,
  type Step,
} from "@nonmono/fixpoint/internal";
import { PreparedStep } from "@nonmono/hypothetical/internal";
import { type Adornment, boundOf, type Test } from "@nonmono/rules/internal";
import { build, type Place, type Term } from "@nonmono/syntax";
import { callStep, type Scope, type Source } from "./scope.js";
import type { Table } from "./table.js";

export interface TableAtom {
  readonly source: Source;
  readonly args: readonly Term[];
}

export interface TableLiteral extends TableAtom {
  readonly kind: "literal";
  readonly isNegative: boolean;
  /** Whether its table is filled together with the head's. It is then called by a rule of its own. */
  readonly isOwn: boolean;
  readonly adornment: Adornment;
}

export interface LiveRule {
  readonly head: TableAtom;
  /** In the order of the calls. */
  readonly body: readonly (TableLiteral | Test)[];
  readonly place: Place | undefined;
}

export interface Reading {
  /** The position of the atom whose rows it starts from, or the head. */
  readonly start: number | "head";
  /** The view of the literals before the start, and that of those after it. */
  readonly views: readonly [before: number, after: number];
  /** Whether it may meet instances that no call has prepared. */
  readonly calls?: boolean;
  /** Replaces the view of the own literals. */
  readonly admitsOwn?: (table: Table, row: number) => boolean;
}

/** Makes the last step of the join, given the slots of the head and that of the row it started from. */
export type Conclude = (frame: Frame, head: readonly Slot[], start: Slot) => Step;

export class Variant {
  /** What the next run starts from. */
  rows: IntList = new IntList();
  readonly #rule: LiveRule;
  readonly #reading: Reading;
  readonly #conclude: Conclude;
  readonly #scope: Scope;
  #join: Join | undefined;
  #runs = 0;
  #nextPlan = 0;

  constructor(rule: LiveRule, reading: Reading, conclude: Conclude, scope: Scope) {
    this.#rule = rule;
    this.#reading = reading;
    this.#conclude = conclude;
    this.#scope = scope;
  }

  /** The sizes that a plan rests on change, so it is made again at ever longer intervals. */
  join(rows: IntList): Join {
    this.rows = rows;
    if (!this.#join || ++this.#runs === this.#nextPlan) {
      this.#join = this.#plan();
      this.#nextPlan = 8 * (this.#runs + 1);
    }
    return this.#join;
  }

  /** A join that has failed has stopped in the middle. */
  reset(): void {
    this.#join = undefined;
  }

  #plan(): Join {
    const { joins } = this.#scope;
    const { head, body, place } = this.#rule;
    const { start } = this.#reading;
    const flattener = new Flattener(joins.database, new Set(), (atom) => atom);
    const premises = new Premises(flattener, this.#reading, this.#scope);

    let first = start === "head" ? premises.match(head) : undefined;
    for (const [position, conjunct] of body.entries()) {
      if (conjunct.kind === "test") flattener.literal(conjunct.literal, premises.list);
      else if (position === start) first = premises.start(conjunct);
      else premises.add(conjunct, position);
    }
    if (!first) throw new Error("a variant starts from a test");

    const epilogue: Premise[] = [];
    const slots = start === "head" ? first.slots : flattener.terms(head.args, epilogue);
    const clause: Clause = {
      statement: { ...build.constraint([]), place },
      template: flattener.template,
      variables: flattener.variables,
      premises: premises.list,
      epilogue,
      conclusion: { kind: "head", atoms: [], isChoice: false, conditionals: [] },
    };
    premises.steps.set(first, (frame, planned) => listStep(first, planned, frame, this));
    const joiner = new Joiner(clause, joins, premises.reader());
    const conclusion = this.#conclude(joiner.frame, slots, first.row);
    return joiner.join(premises.list, conclusion, { first, epilogue, barriers: premises.barriers });
  }
}

class Premises {
  readonly list: Premise[] = [];
  /** A call keeps its place. The planner orders all between two such. */
  readonly barriers = new Set<Premise>();
  readonly steps = new Map<Premise, (frame: Frame, planned: Planned) => Step>();
  readonly #filters = new Map<Premise, (frame: Frame) => Step>();
  /** The negations before the start. Each is called once all the atoms there have matched. */
  readonly #postponed: Premise[] = [];
  readonly #flattener: Flattener;
  readonly #reading: Reading;
  readonly #scope: Scope;

  constructor(flattener: Flattener, reading: Reading, scope: Scope) {
    this.#flattener = flattener;
    this.#reading = reading;
    this.#scope = scope;
  }

  /** It is not among the premises yet, but those that spell out its arguments are. */
  match({ source, args }: TableAtom): Match {
    const match = this.#flattener.match(build.atom("#", args), this.list);
    this.list.pop();
    return { ...match, predicate: source.table.rows };
  }

  start(literal: TableLiteral): Match {
    const match = this.match(literal);
    this.list.push(...this.#postponed);
    return match;
  }

  add(literal: TableLiteral, position: number): void {
    const { start, views, calls, admitsOwn } = this.#reading;
    const { source, isNegative, isOwn } = literal;
    const isBefore = start === "head" || position < start;
    const view = views[isBefore ? 0 : 1];
    const isCalled = calls && !isOwn && source.derivation && (isNegative || !isBefore);
    const match = this.match(literal);
    const { table } = source;
    const called = (frame: Frame, step: Step): Step => {
      if (!isCalled) return step;
      const given = boundOf(match.slots, literal.adornment);
      const call = callStep(source, literal.adornment, given, this.#scope);
      return new PreparedStep(() => call(frame), step);
    };

    const premise: Premise = isNegative ? { ...match, kind: "negation", isDouble: false } : match;
    if (isCalled) this.barriers.add(premise);
    (isCalled && isBefore ? this.#postponed : this.list).push(premise);
    if (isNegative) {
      this.steps.set(premise, (frame) =>
        called(frame, { first: () => statusOf(table.lacks(table.find(frame, match.slots), view)) }),
      );
      return;
    }

    const { store } = this.#scope.joins.database;
    this.steps.set(premise, (frame, planned) =>
      called(frame, matchStep(match, planned, "all", frame, store, this.#scope.joins.meter)),
    );
    this.#filters.set(premise, (frame) =>
      admitsOwn && isOwn
        ? { first: () => statusOf(admitsOwn(table, frame[match.row])) }
        : { first: () => statusOf(table.has(frame[match.row], view)) },
    );
  }

  reader(): Reader {
    const stepOf = (premise: Premise, planned: Planned, frame: Frame): Step => {
      const step = this.steps.get(premise)?.(frame, planned);
      if (!step) throw new Error("a live rule has a premise that is no test and no literal");
      return step;
    };
    const tested = (premise: Premise): Planned => ({ premise, free: new Set(), boundInside: [] });
    return {
      match: (premise, planned, { frame }) => stepOf(premise, planned, frame),
      negation: (premise, { frame }) => stepOf(premise, tested(premise), frame),
      quantifier: (premise, _, { frame }) => stepOf(premise, tested(premise), frame),
      filter: (premise, { frame }) => this.#filters.get(premise)?.(frame),
    };
  }
}

function statusOf(holds: boolean): Status {
  return holds ? SOLVED : FAILED;
}
