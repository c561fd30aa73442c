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
import { KeyMap } from "../machine/key-map.js";
import { type Code, Label, type Machine } from "../machine/machine.js";
import { type Cell, type Functor, Struct } from "../terms/cells.js";

const INDEXED_ARGUMENTS = 4;
/** With no more candidates than this, it is not worth indexing another argument. */
const FEW = 8;

const ALIVE = 0;

/** A ground fact is kept as its head alone, which is all that most asserted clauses need. */
export type Stored = Clause | Struct;

export interface Entry {
  readonly clause: Stored;
  readonly born: number;
  /** Rises from the first clause to the last. */
  readonly order: number;
  died: number;
}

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

/** The chains for one argument. A key with just one clause is spared its chain. */
class Index {
  readonly keyed = new KeyMap<Key, Chain | Entry>();
  /** The clauses that may match any key. */
  readonly open = new Chain();

  constructor(readonly position: number) {}

  add(entry: Entry, isFirst: boolean): void {
    const key = this.#keyOf(entry);
    const others = key === undefined ? this.open : this.keyed.get(key);
    if (others instanceof Chain) others.add(entry, isFirst);
    else if (!others) this.keyed.set(key, entry);
    else {
      const chain = new Chain();
      chain.add(others, false);
      chain.add(entry, isFirst);
      this.keyed.set(key, chain);
    }
  }

  noteDeath(entry: Entry): void {
    const key = this.#keyOf(entry);
    const chain = key === undefined ? this.open : this.keyed.get(key);
    if (chain instanceof Chain) chain.noteDeath();
    if (!(chain instanceof Chain) || chain.size === 0) this.keyed.delete(key);
  }

  #keyOf({ clause }: Entry): Key {
    const head = headOf(clause);
    return head instanceof Struct ? keyOf(head.arg(this.position)) : undefined;
  }
}

export function headOf(clause: Stored): Cell {
  return clause instanceof Struct ? clause : clause.head;
}

export function bodyOf(clause: Stored): Cell {
  return clause instanceof Struct ? "true" : clause.body;
}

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
  readonly #indexes: (Index | undefined)[] = [];
  #generation = 0;

  constructor(
    readonly functor: Functor,
    initial: readonly Clause[],
  ) {
    for (const clause of initial) this.add(clause, false);
  }

  get clauses(): Stored[] {
    return this.#all.entries().map(({ clause }) => clause);
  }

  get isEmpty(): boolean {
    return this.#all.size === 0;
  }

  add(given: Stored, isFirst: boolean): void {
    const clause = given instanceof Struct ? given : (given.groundFact ?? given);
    const born = ++this.#generation;
    const entry = { clause, born, order: isFirst ? -born : born, died: ALIVE };
    this.#all.add(entry, isFirst);
    for (const index of this.#indexes) index?.add(entry, isFirst);
  }

  erase(entry: Entry): void {
    if (entry.died !== ALIVE) return;
    entry.died = ++this.#generation;
    this.#all.noteDeath();
    for (const index of this.#indexes) index?.noteDeath(entry);
  }

  /** Visits each clause that may match, the later ones on backtracking. */
  each(machine: Machine, args: readonly Cell[], visit: Visit, last?: Code): Label | undefined {
    let keyed = this.#all.first;
    let open: Link | undefined;
    let count = this.#all.size;
    const positions = count > 1 ? Math.min(this.functor.arity, INDEXED_ARGUMENTS) : 0;
    for (let position = 0; position < positions; position++) {
      const key = keyOf(args[position]);
      if (key === undefined) continue;
      const index = this.#indexes[position] ?? this.#index(position);
      const matching = index.keyed.get(key);
      const isChain = matching instanceof Chain;
      if (!isChain && index.open.size === 0 && !last) {
        return matching && visit(machine, matching, args, machine.clock);
      }
      const size = (isChain ? matching.size : matching ? 1 : 0) + index.open.size;
      if (size < count) {
        keyed = isChain ? matching.first : matching && { entry: matching, next: undefined };
        open = index.open.first;
        count = size;
      }
      if (count <= FEW) break;
    }
    if (count <= 1 && !last) {
      const only = keyed ?? open;
      return only && visit(machine, only.entry, args, machine.clock);
    }
    return merge(machine, args.slice(0, this.functor.arity), keyed, open, {
      generation: this.#generation,
      visit,
      finally: last,
    });
  }

  #index(position: number): Index {
    const index = new Index(position);
    for (const entry of this.#all.entries()) index.add(entry, false);
    this.#indexes[position] = index;
    return index;
  }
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
    const { clause } = link.entry;
    machine.pushChoice(retry, args, 0, !(clause instanceof Struct) && clause.cuts);
  }
  return walk.visit(machine, link.entry, args, mark);
}

function visibleFrom(start: Link | undefined, generation: number): Link | undefined {
  for (let link = start; link && link.entry.born <= generation; link = link.next) {
    if (link.entry.died === ALIVE || link.entry.died > generation) return link;
  }
  return undefined;
}
