/**
 * One network, with what is demanded of it for good: the constraints, the predicates that are kept
 * whole, and the subscriptions. Its terms and calls only ever grow. So once most of it may be garbage,
 * the database starts a new generation from the present facts.
 */

import { type Answer, LimitError, type Run, type Task } from "@nonmono/core";
import { type Frame, firstSlots, internCell, type Slot } from "@nonmono/fixpoint/internal";
import { TRUE, UNDEFINED } from "@nonmono/ground/internal";
import { type Base, Offences } from "@nonmono/hypothetical/internal";
import { type Constraint, columnVariables, consistencyOf } from "@nonmono/rules/internal";
import { build, type Diagnostic, ProgramError, type Signature } from "@nonmono/syntax";
import { type FactTable, signatureText } from "@nonmono/syntax/internal";
import { Network } from "./network/network.js";
import { NOW, type Table } from "./network/table.js";
import { Standing } from "./standing.js";
import { type News, Routes, type Subscription } from "./subscriptions.js";

/** Facts to delete, and then facts to insert. */
export interface Batch {
  readonly deleted: readonly FactTable[];
  readonly inserted: readonly FactTable[];
}

export type Applied =
  | { readonly committed: true; readonly news: News; readonly changed: number }
  | { readonly committed: false; readonly reason: Diagnostic };

export interface Asked {
  readonly answers: readonly Answer[];
  /** The limit that cut them short, if one did. */
  readonly cut?: LimitError;
}

/** With less garbage than this, in rows and terms, nothing is collected. */
const LEAST_GARBAGE = 20_000;
/** What the rules and plans of one goal weigh, in rows. */
const VIEW_WEIGHT = 100;
/** Ranks have 32 bits. */
const LAST_RANK = 2 ** 30;

export class Generation {
  readonly network: Network;
  readonly routes: Routes = new Routes();
  /** Whether it still answers the calls of a subscription that has ended. */
  hasStaleCalls: boolean = false;
  readonly #constraints = new Map<Table, Constraint>();
  readonly #consistent = new Set<string>();
  /** The weight that is known not to be garbage, and the part of it that subscriptions have added. */
  #needed = 0;
  #subscribed = 0;
  #views = 0;

  /** Throws a `ProgramError` where the facts break a constraint. */
  constructor(base: Base, kept: readonly Signature[], run: Run) {
    const network = new Network(base, run);
    this.network = network;
    for (const constraint of base.constraints) this.#require(constraint, run);
    for (const signature of kept) {
      const atom = build.atom(signature.name, columnVariables(signature.arity), signature.negated);
      this.#demand(Standing.of(network, [atom]), run);
    }
    for (const { signature } of base.facts.keys()) network.factsOf({ signature });
    this.#needed = this.#weight;
  }

  get isMostlyGarbage(): boolean {
    const garbage = this.#weight - this.#needed;
    return (
      garbage > Math.max(LEAST_GARBAGE, this.#needed) || this.network.journal.clock > LAST_RANK
    );
  }

  /** For when a new generation could not be had. */
  postponeCollection(): void {
    this.#needed = this.#weight;
  }

  /** Counts what a goal or a transaction has left behind in plans and rows. */
  noteLeftovers(): void {
    this.#views++;
  }

  /** Makes the call, reads its answers, and takes the call back. */
  ask(standing: Standing, run: Run): Asked {
    const answers: Answer[] = [];
    const read = (values: readonly number[]): void => {
      for (const value of values) {
        for (const row of standing.rows(value)) answers.push(standing.answerAt(row, value));
      }
    };
    const { isOpen } = standing.table;
    try {
      this.network.step(
        run,
        () => standing.call(),
        () => read(isOpen ? [] : [TRUE]),
      );
      read(isOpen ? [TRUE, UNDEFINED] : [TRUE]);
      this.network.journal.rollBack();
      return { answers };
    } catch (error) {
      if (error instanceof LimitError) return { answers, cut: error };
      throw error;
    } finally {
      if (standing.isView) this.noteLeftovers();
      standing.release();
    }
  }

  subscribe(subscription: Subscription, standing: Standing, run: Run): void {
    const before = this.#weight;
    this.#demand(standing, run);
    this.routes.add(subscription, standing);
    if (standing.isView) this.noteLeftovers();
    this.#needed += this.#weight - before;
    this.#subscribed += this.#weight - before;
  }

  /** Which rows served it alone is not known, so it counts for its share. */
  unsubscribe(subscription: Subscription): void {
    const share = this.#subscribed / this.routes.size;
    this.#needed -= share;
    this.#subscribed -= share;
    this.routes.remove(subscription);
    this.hasStaleCalls = true;
  }

  apply(batch: Batch, run: Run): Applied {
    const { network } = this;
    for (const { signature } of batch.inserted) this.#requireConsistency(signature, run);
    network.step(run, () => this.#change(batch));

    const reason = this.#violation();
    if (reason) {
      network.journal.rollBack();
      return { committed: false, reason: { ...reason, severity: "note" } };
    }
    const news = this.routes.news(network.journal);
    const changed = this.#changedFacts(batch);
    network.journal.commit();
    return { committed: true, news, changed };
  }

  get #weight(): number {
    const { journal, base } = this.network;
    return journal.rows + base.store.size + VIEW_WEIGHT * this.#views;
  }

  *#change({ deleted, inserted }: Batch): Task<void> {
    const { network } = this;
    for (const facts of deleted) {
      const table = network.factsOf(facts);
      yield* this.#forEachTuple(facts, (tuple, slots) => {
        const row = table.find(tuple, slots);
        if (!table.lacks(row, NOW)) table.lower(row);
      });
    }
    for (const facts of inserted) {
      const table = network.factsOf(facts);
      yield* this.#forEachTuple(facts, (tuple, slots) => {
        const row = table.rowOf(tuple, slots);
        if (table.lacks(row, NOW)) table.raise(row);
      });
    }
    yield* network.propagate();
  }

  #changedFacts({ deleted, inserted }: Batch): number {
    const tables = new Set([...deleted, ...inserted].map((facts) => this.network.factsOf(facts)));
    return [...tables]
      .map((table) => table.changes())
      .reduce((sum, { added, removed }) => sum + added.length + removed.length, 0);
  }

  *#forEachTuple(
    { signature: { arity }, count, cells }: FactTable,
    visit: (tuple: Frame, slots: readonly Slot[]) => void,
  ): Task<void> {
    const { base, joins } = this.network;
    const tuple = new Int32Array(arity);
    const slots = firstSlots(arity);
    for (let row = 0; row < count; row++) {
      for (const slot of slots) tuple[slot] = internCell(base.store, cells[row * arity + slot]);
      visit(tuple, slots);
      joins.meter.grow();
      if (joins.meter.tick()) yield;
    }
  }

  #demand(standing: Standing, run: Run): void {
    try {
      this.network.step(run, () => standing.call());
    } catch (error) {
      standing.release();
      throw error;
    }
    this.network.journal.commit();
  }

  #require(constraint: Constraint, run: Run): void {
    const { network } = this;
    const standing = new Standing(network, constraint.predicate, constraint.variables);
    this.#demand(standing, run);
    const broken = this.#brokenBy(constraint, standing.table, standing.rows(TRUE));
    if (broken) throw new ProgramError([{ ...broken, severity: "error" }]);
    this.#constraints.set(standing.table, constraint);
  }

  /** The program has a constraint against `p` and `-p` only where it defines both. */
  #requireConsistency({ name, arity, negated }: Signature, run: Run): void {
    const { base } = this.network;
    if (base.rules.program.dialect !== "asp") return;
    const opposite = base.vocabulary.find({ name, arity, negated: !negated });
    const key = signatureText({ name, arity, negated: true });
    if (!opposite || this.#consistent.has(key)) return;

    const written = consistencyOf({ name, arity, negated });
    this.#require({ ...base.rules.question(written.body, base.vocabulary), written }, run);
    this.#consistent.add(key);
  }

  #violation(): Diagnostic | undefined {
    for (const table of this.network.journal.tables) {
      const constraint = this.#constraints.get(table);
      if (!constraint) continue;
      const rows: number[] = [];
      table.forEachTouched((row) => table.truthOf(row) === TRUE && rows.push(row));
      if (rows.length > 0) return this.#brokenBy(constraint, table, rows);
    }
    return undefined;
  }

  #brokenBy(constraint: Constraint, table: Table, rows: readonly number[]): Diagnostic | undefined {
    const offences = new Offences(constraint, this.network.joins);
    for (const row of rows) offences.add(table.rows.relation.tuple(row));
    return offences.warning();
  }
}
