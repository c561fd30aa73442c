/**
 * Keeps the tables of mutually recursive predicates right, as the tables below them change.
 *
 * A row counts the instances of the non-recursive rules that derive it (Gupta, Mumick and
 * Subrahmanian, Maintaining Views Incrementally). One whose count is zero has an instance of a
 * recursive rule whose own atoms all have lower ranks, so that no cycle supports itself:
 *
 *     path(X,Y) :- edge(X,Y).     path(X,Z) :- path(X,Y), edge(Y,Z).
 *
 * When an edge goes, each path that used it looks one step back for such an instance. Only one that
 * finds none is deleted, and takes the question on to what it supported. At the end, the deleted
 * rows that have any instance left are derived again, with new ranks.
 */

import { IntList } from "@nonmono/base/internal";
import type { Task } from "@nonmono/core";
import {
  conclude,
  FAILED,
  type Frame,
  PAUSED,
  type Slot,
  type Step,
} from "@nonmono/fixpoint/internal";
import type { PredicateSymbol } from "@nonmono/rules/internal";
import { Calls, type Guard } from "./calls.js";
import { type CallingRule, rewritten } from "./rewriting.js";
import type { Maintainer, Scope, Source } from "./scope.js";
import { BEFORE, NOW, Table, THROUGHOUT } from "./table.js";
import {
  type Conclude,
  type LiveRule,
  type Reading,
  type TableLiteral,
  Variant,
} from "./variant.js";

/** A rule costs about as much to compile as this many tuples to join. */
const RULE_WORK = 64;

/** A variant, and the guard without whose rows it has nothing to do. */
interface Trigger {
  readonly variant: Variant;
  readonly guard: Table;
}

/** What the coming and the going of a table's rows set off. */
interface Triggers {
  readonly gained: Trigger[];
  readonly lost: Trigger[];
}

/** A table that the component fills: that of a predicate, of its calls, or of instances. */
class Member {
  readonly table: Table;
  readonly triggers: Triggers = { gained: [], lost: [] };
  /** The recursive rules for it, read backwards. */
  readonly supports: Trigger[] = [];
  fresh: IntList = new IntList();
  suspects: IntList = new IntList();
  readonly deleted: IntList = new IntList();

  constructor(table: Table) {
    this.table = table;
  }
}

export class Component implements Maintainer {
  readonly level: number;
  readonly sources: Map<PredicateSymbol, Source> = new Map();
  hasWork: boolean = false;
  readonly #scope: Scope;
  readonly #members = new Map<Table, Member>();
  /** For each table below, what a row that is added sets off, and what one that is removed does. */
  readonly #below = new Map<Table, { added: Triggers; removed: Triggers }>();
  readonly #variants: Variant[] = [];
  readonly #uncompiled: (readonly [PredicateSymbol, Guard])[] = [];
  readonly #withFresh = new Set<Member>();
  readonly #withSuspects = new Set<Member>();
  readonly #withDeleted = new Set<Member>();
  /** The search for one row's support: the rank that it must stay below, and whether it has ended. */
  readonly #search = { row: new IntList(), rank: 0, isFound: false };

  constructor(member: PredicateSymbol, scope: Scope) {
    this.#scope = scope;
    this.level = scope.strata.levelOf(member);
    const isOpen = scope.strata.isOpen(member);
    for (const predicate of scope.strata.componentOf(member)) {
      const calls = new Calls(scope.journal, {
        prepare: (guard) => this.#uncompiled.push([predicate, guard]),
        take: (guard, row) => this.#announce(this.#memberOf(guard.table), row),
      });
      const table = new Table(scope.journal, { arity: predicate.arity, isOpen });
      this.sources.set(predicate, { table, derivation: { calls, maintainer: this } });
    }
  }

  *maintain(): Task<void> {
    const changed = [...this.#below].flatMap(([table, triggers]) => {
      const changes = this.#scope.changesOf(table);
      return changes ? [{ ...changes, triggers }] : [];
    });
    for (const { added, removed, triggers } of changed) {
      yield* this.#fire(triggers.added.lost, added);
      yield* this.#fire(triggers.removed.lost, removed);
    }
    yield* this.#deleteUnsupported();
    yield* this.#rederive();
    for (const { added, removed, triggers } of changed) {
      yield* this.#fire(triggers.added.gained, added);
      yield* this.#fire(triggers.removed.gained, removed);
    }
    yield* this.work();
  }

  /** Answers the new calls, and draws the consequences of the new rows. */
  *work(): Task<void> {
    for (const member of this.#withFresh) {
      for (let next = this.#uncompiled.pop(); next; next = this.#uncompiled.pop()) {
        this.#compile(...next);
      }
      const rows = member.fresh;
      member.fresh = new IntList();
      this.#withFresh.delete(member);
      yield* this.#fire(member.triggers.gained, rows);
    }
    this.hasWork = false;
  }

  reset(): void {
    for (const variant of this.#variants) variant.reset();
    for (const { fresh, suspects, deleted } of this.#members.values()) {
      fresh.length = suspects.length = deleted.length = 0;
    }
    for (const members of [this.#withFresh, this.#withSuspects, this.#withDeleted]) members.clear();
    this.hasWork = false;
  }

  *#fire(triggers: readonly Trigger[], rows: IntList): Task<void> {
    if (rows.length === 0) return;
    for (const { variant, guard } of triggers) {
      if (guard.size === 0) continue;
      const join = variant.join(rows);
      while (!join.proceed()) yield;
    }
  }

  *#deleteUnsupported(): Task<void> {
    for (const member of this.#withSuspects) {
      const { table, suspects } = member;
      member.suspects = new IntList();
      this.#withSuspects.delete(member);

      const lost = new IntList();
      for (const row of suspects.view()) {
        table.dequeue(row);
        if (table.countOf(row) > 0 || this.#isSupported(member, row, table.rankOf(row))) continue;
        table.lower(row);
        lost.push(row);
        member.deleted.push(row);
        this.#withDeleted.add(member);
        if (this.#scope.joins.meter.tick()) yield;
      }
      yield* this.#fire(member.triggers.lost, lost);
    }
  }

  *#rederive(): Task<void> {
    for (const member of this.#withDeleted) {
      for (const row of member.deleted.view()) {
        if (this.#isSupported(member, row, Infinity)) this.#raise(member, row);
        if (this.#scope.joins.meter.tick()) yield;
      }
      member.deleted.length = 0;
    }
    this.#withDeleted.clear();
  }

  #isSupported({ supports }: Member, row: number, rank: number): boolean {
    const search = this.#search;
    search.row.length = 0;
    search.row.push(row);
    search.rank = rank;
    search.isFound = false;
    for (const { variant, guard } of supports) {
      if (guard.size === 0) continue;
      const join = variant.join(search.row);
      while (!join.proceed()) {
        if (!search.isFound) continue;
        join.abandon();
        return true;
      }
    }
    return false;
  }

  #raise(member: Member, row: number): void {
    member.table.raise(row);
    this.#announce(member, row);
  }

  #announce(member: Member, row: number): void {
    this.#scope.joins.meter.grow();
    if (member.fresh.length === 0) this.#withFresh.add(member);
    member.fresh.push(row);
    if (!this.hasWork) this.#scope.wake(this);
    this.hasWork = true;
  }

  #suspect(member: Member, row: number): void {
    if (!member.table.has(row, NOW) || !member.table.enqueue(row)) return;
    if (member.suspects.length === 0) this.#withSuspects.add(member);
    member.suspects.push(row);
  }

  #memberOf(table: Table): Member {
    const member = this.#members.get(table) ?? new Member(table);
    this.#members.set(table, member);
    return member;
  }

  #compile(predicate: PredicateSymbol, guard: Guard): void {
    const { deriving, calling } = rewritten(predicate, guard, this.#scope);
    for (const rule of deriving) {
      const isRecursive = literalsOf(rule).some(([, { isOwn, source }]) => {
        return isOwn && source.table !== guard.table;
      });
      if (isRecursive) this.#addRecursive(rule, guard.table);
      else this.#addCounted(rule, guard.table);
    }
    for (const rule of calling) this.#addCalling(rule, guard.table);
    this.#scope.joins.meter.charge(RULE_WORK * deriving.length);
  }

  /** Each instance that comes or goes is met once, from the first of its literals that has changed. */
  #addCounted(rule: LiveRule, guard: Table): void {
    const head = this.#memberOf(rule.head.source.table);
    const { table } = head;
    const gain = acting((frame, slots) => {
      const row = table.rowOf(frame, slots);
      table.setCount(row, table.countOf(row) + 1);
      if (table.lacks(row, NOW)) this.#raise(head, row);
    });
    const lose = acting((frame, slots) => {
      const row = table.find(frame, slots);
      table.setCount(row, table.countOf(row) - 1);
      if (table.countOf(row) === 0) this.#suspect(head, row);
    });
    for (const [start, literal] of literalsOf(rule)) {
      const { gained, lost } = this.#triggersOf(literal);
      gained.push(
        this.#trigger(rule, { start, views: [THROUGHOUT, NOW], calls: true }, gain, guard),
      );
      if (start > 0)
        lost.push(this.#trigger(rule, { start, views: [THROUGHOUT, BEFORE] }, lose, guard));
    }
  }

  #addRecursive(rule: LiveRule, guard: Table): void {
    const head = this.#memberOf(rule.head.source.table);
    const { table } = head;
    const gain = acting((frame, slots) => {
      const row = table.rowOf(frame, slots);
      if (table.lacks(row, NOW)) this.#raise(head, row);
    });
    for (const [start, literal] of literalsOf(rule)) {
      const lose = acting((frame, slots, from) => {
        const row = table.find(frame, slots);
        const isOlder =
          literal.isOwn && table.rankOf(row) < literal.source.table.rankOf(frame[from]);
        if (!isOlder) this.#suspect(head, row);
      });
      const { gained, lost } = this.#triggersOf(literal);
      gained.push(this.#trigger(rule, { start, views: [NOW, NOW], calls: true }, gain, guard));
      if (literal.source.table === guard) continue;
      lost.push(this.#trigger(rule, { start, views: [BEFORE, BEFORE] }, lose, guard));
    }

    const search = this.#search;
    const admitsOwn = (own: Table, row: number): boolean =>
      own.has(row, NOW) && (own === guard || own.rankOf(row) < search.rank);
    // It pauses the join, which is then given up.
    const found = (): Step => ({
      first() {
        search.isFound = true;
        return PAUSED;
      },
      next: () => FAILED,
    });
    const backwards: Reading = { start: "head", views: [THROUGHOUT, THROUGHOUT], admitsOwn };
    head.supports.push(this.#trigger(rule, backwards, found, guard));
  }

  #addCalling(rule: CallingRule, guard: Table): void {
    const call: Conclude = (frame, slots) => {
      const caller = rule.head.source.derivation?.calls.caller(rule.adornment, slots);
      return conclude(() => caller?.(frame));
    };
    for (const [start, literal] of literalsOf(rule)) {
      const reading: Reading = { start, views: [NOW, NOW], calls: true };
      this.#triggersOf(literal).gained.push(this.#trigger(rule, reading, call, guard));
    }
  }

  #trigger(rule: LiveRule, reading: Reading, conclusion: Conclude, guard: Table): Trigger {
    const variant = new Variant(rule, reading, conclusion, this.#scope);
    this.#variants.push(variant);
    return { variant, guard };
  }

  /** The lists for the rows that make the literal true, and for those that make it false. */
  #triggersOf({ source: { table }, isOwn, isNegative }: TableLiteral): Triggers {
    if (isOwn) return this.#memberOf(table).triggers;
    const triggers = this.#below.get(table) ?? {
      added: { gained: [], lost: [] },
      removed: { gained: [], lost: [] },
    };
    this.#below.set(table, triggers);
    this.#scope.watch(table, this);
    const { added, removed } = triggers;
    return isNegative
      ? { gained: removed.gained, lost: added.lost }
      : { gained: added.gained, lost: removed.lost };
  }
}

function literalsOf({ body }: LiveRule): [position: number, literal: TableLiteral][] {
  return body.flatMap((each, position): [number, TableLiteral][] =>
    each.kind === "literal" ? [[position, each]] : [],
  );
}

function acting(act: (frame: Frame, head: readonly Slot[], start: Slot) => void): Conclude {
  return (frame, head, start) => conclude(() => act(frame, head, start));
}
