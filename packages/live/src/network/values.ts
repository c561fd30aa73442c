/**
 * The well-founded values of the three-valued rows, kept right as ground instances come and go.
 *
 * A decided atom has a rank, and a reason among lower ranks. A true one has an instance whose literals
 * are all true. Each instance of a false one has a false literal, which may have the same rank if it
 * is positive: the two are then in one unfounded set.
 *
 * A change first makes undefined what has lost its reason, and what that was the reason for. What is
 * left is sound, and the well-founded construction goes on from there, at the atoms that were touched.
 */

import { append } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import { firstSlots, type Slot, type TermStore } from "@nonmono/fixpoint/internal";
import { FALSE, TRUE, UNDEFINED } from "@nonmono/ground/internal";
import { Selector } from "./selector.js";
import type { Journal, Table } from "./table.js";

export interface OpenLiteral {
  readonly table: Table;
  readonly isNegative: boolean;
  /** Whether it may depend on the head. */
  readonly isOwn: boolean;
}

/** An atom of the instances of one rule, by its columns there. */
class Position {
  readonly instances: Instances;
  readonly table: Table;
  readonly #columns: readonly number[];
  readonly #selector: Selector;
  readonly #inInstance: Slot[];
  readonly #inAtom: Slot[];

  constructor(instances: Instances, table: Table, start: number, store: TermStore) {
    this.instances = instances;
    this.table = table;
    this.#columns = firstSlots(table.arity).map((column) => start + column);
    this.#selector = new Selector(instances.table, this.#columns, store);
    this.#inInstance = [...this.#columns];
    this.#inAtom = [...this.#columns];
  }

  /** The row of the atom that an instance has here, or `ABSENT`. */
  atomIn(instance: number): number {
    const { cells, arity } = this.instances.table.rows.relation;
    const slots = this.#inInstance;
    for (let at = 0; at < slots.length; at++) slots[at] = instance * arity + this.#columns[at];
    return this.table.find(cells, slots);
  }

  /** Whether the test is true of some instance that has the atom here. */
  some(atom: number, test: (instance: number) => boolean): boolean {
    const { cells, arity } = this.table.rows.relation;
    const slots = this.#inAtom;
    for (let at = 0; at < slots.length; at++) slots[at] = atom * arity + at;
    return this.#selector.some(cells, slots, test);
  }
}

type Use = OpenLiteral & { readonly position: Position };

/** The instances of one rule: in each row the head's arguments, and then those of each open literal. */
class Instances {
  readonly table: Table;
  readonly head: Position;
  readonly literals: readonly Use[];

  constructor(table: Table, head: Table, literals: readonly OpenLiteral[], store: TermStore) {
    this.table = table;
    this.head = new Position(this, head, 0, store);
    let start = head.arity;
    this.literals = literals.map((literal) => {
      const position = new Position(this, literal.table, start, store);
      start += literal.table.arity;
      return { ...literal, position };
    });
  }

  /** The value of the body, where an atom that is not below the rank counts as undefined. */
  valueAt(instance: number, rank: number = Infinity): number {
    let value = TRUE;
    for (const { table, position, isNegative } of this.literals) {
      const atom = position.atomIn(instance);
      const own = table.truthOf(atom);
      const isUnfounded = own === FALSE && !isNegative && table.valueRankOf(atom) === rank;
      if (own === UNDEFINED || (table.valueRankOf(atom) >= rank && !isUnfounded)) value = UNDEFINED;
      else if ((own === TRUE) === isNegative) return FALSE;
    }
    return value;
  }
}

type GroundAtom = readonly [table: Table, row: number];

export class Values {
  readonly #store: TermStore;
  readonly #journal: Journal;
  readonly #meter: Meter;
  readonly #byTable = new Map<Table, Instances>();
  readonly #rules = new Map<Table, Instances[]>();
  readonly #uses = new Map<Table, Use[]>();
  /** The tables with a rule that reads its own component positively. */
  readonly #looping = new Set<Table>();

  constructor(store: TermStore, journal: Journal, meter: Meter) {
    this.#store = store;
    this.#journal = journal;
    this.#meter = meter;
  }

  add(table: Table, head: Table, literals: readonly OpenLiteral[]): void {
    const instances = new Instances(table, head, literals, this.#store);
    this.#byTable.set(table, instances);
    append(this.#rules, head, instances);
    for (const use of instances.literals) {
      append(this.#uses, use.table, use);
      if (use.isOwn && !use.isNegative) this.#looping.add(head);
    }
  }

  /** Forgets the rules for a table that nothing reads any more. */
  remove(head: Table): void {
    for (const instances of this.#rules.get(head) ?? []) {
      this.#byTable.delete(instances.table);
      for (const { table } of instances.literals) {
        const uses = this.#uses.get(table) ?? [];
        this.#uses.set(
          table,
          uses.filter(({ position }) => position.instances !== instances),
        );
      }
    }
    this.#rules.delete(head);
    this.#uses.delete(head);
    this.#looping.delete(head);
  }

  /** All instances of the step must have been found. */
  *revise(): Task<void> {
    if (this.#byTable.size === 0) return;
    let pending = yield* this.#retract(this.#headsOfChanges());
    while (pending.length > 0) {
      const undecided = yield* this.#deduce(pending);
      const unfounded = yield* this.#unfoundedSet(undecided);
      const rank = ++this.#journal.clock;
      for (const [table, row] of unfounded) table.setValue(row, FALSE, rank);
      pending = [];
      for (const atom of unfounded) this.#enqueueHeads(atom, true, pending);
    }
  }

  #headsOfChanges(): GroundAtom[] {
    const heads: GroundAtom[] = [];
    for (const table of [...this.#journal.tables]) {
      const head = this.#byTable.get(table)?.head;
      if (!head) continue;
      const { added, removed } = table.changes();
      for (const instance of [...added.view(), ...removed.view()]) {
        enqueue([head.table, head.atomIn(instance)], heads);
      }
    }
    return heads;
  }

  /** Returns the atoms that it has met and that are undefined now, as a queue. */
  *#retract(queue: GroundAtom[]): Task<GroundAtom[]> {
    const undecided: GroundAtom[] = [];
    for (const atom of queue) {
      const [table, row] = atom;
      table.dequeue(row);
      const value = table.truthOf(row);
      if (this.#meter.tick()) yield;
      if (value !== UNDEFINED && this.#hasReason(atom, value, table.valueRankOf(row))) continue;
      undecided.push(atom);
      if (value === UNDEFINED) continue;
      table.setValue(row, UNDEFINED, 0);
      this.#enqueueHeads(atom, false, queue);
    }
    return undecided.filter(([table, row]) => table.enqueue(row));
  }

  /** Fitting's steps. Returns the atoms that it has left undefined and that may lie on a positive loop. */
  *#deduce(queue: GroundAtom[]): Task<GroundAtom[]> {
    const undecided: GroundAtom[] = [];
    for (const atom of queue) {
      const [table, row] = atom;
      table.dequeue(row);
      const value = this.#deduced(atom);
      if (value !== UNDEFINED) {
        table.setValue(row, value, ++this.#journal.clock);
        this.#enqueueHeads(atom, true, queue);
      } else if (this.#looping.has(table)) {
        undecided.push(atom);
      }
      if (this.#meter.tick()) yield;
    }
    return undecided.filter(([table, row]) => table.truthOf(row) === UNDEFINED);
  }

  /** Among the suspects and what they support, the atoms that no instance reaches from outside. */
  *#unfoundedSet(suspects: readonly GroundAtom[]): Task<GroundAtom[]> {
    const sets = new Map<Table, Set<number>>();
    const isIn = (table: Table, row: number): boolean => sets.get(table)?.has(row) ?? false;
    const members: GroundAtom[] = [];
    const include = (atom: GroundAtom): void => {
      const [table, row] = atom;
      if (isIn(table, row) || table.truthOf(row) !== UNDEFINED) return;
      sets.set(table, (sets.get(table) ?? new Set<number>()).add(row));
      members.push(atom);
    };
    const isLoop = ({ isOwn, isNegative }: Use): boolean => isOwn && !isNegative;
    for (const atom of suspects) include(atom);
    for (const atom of members) this.#forEachHead(atom, isLoop, include);

    const queue = [...members];
    for (let atom = queue.pop(); atom; atom = queue.pop()) {
      if (this.#meter.tick()) yield;
      const isFounded = (instances: Instances, instance: number): boolean =>
        instances.valueAt(instance) !== FALSE &&
        !instances.literals.some(
          (use) => isLoop(use) && isIn(use.table, use.position.atomIn(instance)),
        );
      if (!isIn(...atom) || !this.#someInstance(atom, isFounded)) continue;
      sets.get(atom[0])?.delete(atom[1]);
      this.#forEachHead(atom, isLoop, (head) => queue.push(head));
    }
    return members.filter((atom) => isIn(...atom));
  }

  #hasReason(atom: GroundAtom, value: number, rank: number): boolean {
    return value === TRUE
      ? this.#someInstance(atom, (instances, at) => instances.valueAt(at, rank) === TRUE)
      : !this.#someInstance(atom, (instances, at) => instances.valueAt(at, rank) !== FALSE);
  }

  #deduced(atom: GroundAtom): number {
    let best = FALSE;
    this.#someInstance(atom, (instances, instance) => {
      const value = instances.valueAt(instance);
      if (value !== FALSE) best = value;
      return value === TRUE;
    });
    return best;
  }

  #someInstance(
    [table, row]: GroundAtom,
    test: (instances: Instances, instance: number) => boolean,
  ): boolean {
    return (this.#rules.get(table) ?? []).some((instances) =>
      instances.head.some(row, (instance) => {
        this.#meter.charge(1);
        return test(instances, instance);
      }),
    );
  }

  /** Those that read the atom, and are undefined or else decided. */
  #enqueueHeads(atom: GroundAtom, areUndefined: boolean, queue: GroundAtom[]): void {
    this.#forEachHead(
      atom,
      () => true,
      (head) => {
        if ((head[0].truthOf(head[1]) === UNDEFINED) === areUndefined) enqueue(head, queue);
      },
    );
  }

  #forEachHead(
    [table, row]: GroundAtom,
    isFollowed: (use: Use) => boolean,
    visit: (head: GroundAtom) => void,
  ): void {
    for (const use of this.#uses.get(table) ?? []) {
      if (!isFollowed(use)) continue;
      const { head } = use.position.instances;
      use.position.some(row, (instance) => {
        this.#meter.charge(1);
        visit([head.table, head.atomIn(instance)]);
        return false;
      });
    }
  }
}

function enqueue(atom: GroundAtom, queue: GroundAtom[]): void {
  if (atom[0].enqueue(atom[1])) queue.push(atom);
}
