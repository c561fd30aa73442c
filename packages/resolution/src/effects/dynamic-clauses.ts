/**
 * The clauses of a predicate that changes, under the logical update view (Lindholm and O'Keefe): a
 * call sees the clauses that there were when it began. Each change starts a generation, and a clause
 * knows in which it was born and in which it died.
 *
 * A dead clause stays in its chains, where an older call may yet pass it. Once half of a chain is
 * dead, later calls get a new one.
 */
import type { Clause } from "../compile/clause.js";
import { type Key, keyOf } from "../machine/clause-index.js";
import { type Code, Label, type Machine } from "../machine/machine.js";
import { type Cell, type Functor, Struct } from "../terms/cells.js";

const INDEXED_ARGUMENTS = 4;
/** With no more candidates than this, it is not worth indexing another argument. */
const FEW = 8;

export interface Entry {
  readonly clause: Clause;
  readonly born: number;
  /** Rises from the first clause to the last. */
  readonly order: number;
  died: number;
}

const ALIVE = 0;

interface Link {
  readonly entry: Entry;
  next: Link | undefined;
}

class Chain {
  first: Link | undefined = undefined;
  size = 0;
  #last: Link | undefined = undefined;
  #dead = 0;

  add(entry: Entry, isFirst: boolean): void {
    const link = { entry, next: isFirst ? this.first : undefined };
    if (!isFirst && this.first && this.#last) this.#last.next = link;
    else this.first = link;
    if (!link.next) this.#last = link;
    this.size++;
  }

  noteDeath(): void {
    this.size--;
    this.#dead++;
    for (; this.first && this.first.entry.died !== ALIVE; this.#dead--) {
      this.first = this.first.next;
    }
    if (this.#dead <= this.size) return;
    const entries = this.entries();
    this.first = undefined;
    this.size = this.#dead = 0;
    for (const entry of entries) this.add(entry, false);
  }

  entries(): Entry[] {
    const entries: Entry[] = [];
    for (let link = this.first; link; link = link.next) {
      if (link.entry.died === ALIVE) entries.push(link.entry);
    }
    return entries;
  }
}

/** The chains for one argument. Under `undefined` are the clauses that may match any key. */
type Index = Map<Key, Chain>;

/** Tries one clause. A cut in it goes back to the mark. */
export type Visit = (
  machine: Machine,
  entry: Entry,
  args: readonly Cell[],
  mark: number,
) => Label | undefined;

interface Walk {
  readonly generation: number;
  readonly visit: Visit;
  /** What to try after the last clause, with the arguments in the machine's `env`. */
  readonly finally: Code | undefined;
}

export class DynamicClauses {
  readonly #all = new Chain();
  readonly #indexes = new Map<number, Index>();
  #generation = 0;

  constructor(
    readonly functor: Functor,
    initial: readonly Clause[],
  ) {
    for (const clause of initial) this.add(clause, false);
  }

  get clauses(): Clause[] {
    return this.#all.entries().map(({ clause }) => clause);
  }

  get isEmpty(): boolean {
    return this.#all.size === 0;
  }

  add(clause: Clause, isFirst: boolean): void {
    const born = ++this.#generation;
    const entry = { clause, born, order: isFirst ? -born : born, died: ALIVE };
    this.#all.add(entry, isFirst);
    for (const [position, index] of this.#indexes) file(index, position, entry, isFirst);
  }

  erase(entry: Entry): void {
    if (entry.died !== ALIVE) return;
    entry.died = ++this.#generation;
    this.#all.noteDeath();
    for (const [position, index] of this.#indexes) {
      const key = keyAt(entry, position);
      index.get(key)?.noteDeath();
      if (index.get(key)?.size === 0) index.delete(key);
    }
  }

  /** Visits each clause that may match, the later ones on backtracking. */
  each(machine: Machine, args: Cell[], visit: Visit, last?: Code): Label | undefined {
    let keyed = this.#all.first;
    let open: Link | undefined;
    let count = this.#all.size;
    const positions = count > 1 ? Math.min(args.length, INDEXED_ARGUMENTS) : 0;
    for (let position = 0; position < positions; position++) {
      const key = keyOf(args[position]);
      if (key === undefined) continue;
      const index = this.#index(position);
      const matching = index.get(key);
      const unkeyed = index.get(undefined);
      const size = (matching?.size ?? 0) + (unkeyed?.size ?? 0);
      if (size < count) [keyed, open, count] = [matching?.first, unkeyed?.first, size];
      if (count <= FEW) break;
    }
    return merge(machine, args, keyed, open, {
      generation: this.#generation,
      visit,
      finally: last,
    });
  }

  #index(position: number): Index {
    let index = this.#indexes.get(position);
    if (!index) {
      index = new Map();
      for (const entry of this.#all.entries()) file(index, position, entry, false);
      this.#indexes.set(position, index);
    }
    return index;
  }
}

function keyAt({ clause: { head } }: Entry, position: number): Key {
  return head instanceof Struct ? keyOf(head.arg(position)) : undefined;
}

function file(index: Index, position: number, entry: Entry, isFirst: boolean): void {
  const key = keyAt(entry, position);
  const chain = index.get(key) ?? new Chain();
  if (chain.size === 0) index.set(key, chain);
  chain.add(entry, isFirst);
}

/** Goes along two chains at once, in the order of their clauses. */
function merge(
  machine: Machine,
  args: Cell[],
  one: Link | undefined,
  other: Link | undefined,
  walk: Walk,
): Label | undefined {
  const isSwapped = other && (!one || other.entry.order < one.entry.order);
  const link = isSwapped ? other : one;
  const waiting = isSwapped ? one : other;
  if (!link) {
    machine.env = args;
    return walk.finally?.(machine);
  }
  const mark = machine.clock;
  const next = visibleFrom(link.next, walk.generation);
  if (next || waiting || walk.finally) {
    const retry = new Label(() => {
      machine.fuel--;
      return merge(machine, args, next, waiting, walk);
    });
    machine.pushChoice(retry, args, 0, link.entry.clause.cuts);
  }
  return walk.visit(machine, link.entry, args, mark);
}

function visibleFrom(start: Link | undefined, generation: number): Link | undefined {
  for (let link = start; link && link.entry.born <= generation; link = link.next) {
    if (link.entry.died === ALIVE || link.entry.died > generation) return link;
  }
  return undefined;
}
