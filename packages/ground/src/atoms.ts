import { IntList } from "@nonmono/base/internal";
import type { Meter } from "@nonmono/core/internal";
import {
  ABSENT,
  type Address,
  type Database,
  type Frame,
  type Pattern,
  type Predicate,
  Relation,
} from "@nonmono/fixpoint/internal";

/** The literal of what grounding has found true. Its negative, `NEVER`, is that of what is false. */
export const ALWAYS: number = 2 ** 30 - 1;
export const NEVER: number = -ALWAYS;

const NAMELESS = -1;

/** Atoms that `not` has mentioned before anything derived them. */
interface Mentioned {
  readonly tuples: Relation;
  readonly atoms: IntList;
}

/** The atoms as they stood at some moment, whatever has been grounded since. */
export interface Snapshot {
  /** As `Atoms.at`, and `NEVER` for a row that came later. */
  at(predicate: Predicate, row: number): number;
  supportOf(atom: number): number;
  /** Takes back all that came later, with its rows in the database. */
  restore(): void;
}

/**
 * Numbers the atoms whose truth is open. A relation holds what may be true, and a row with no
 * number is a fact, so a predicate that is all facts costs nothing here.
 */
export class Atoms {
  readonly #database: Database;
  readonly #meter: Meter;
  /** By predicate, the literal of each row. Rows past the end are facts. */
  #literals: (IntList | undefined)[] = [];
  readonly #mentioned = new Map<Predicate, Mentioned>();
  readonly #recursive = new Set<Predicate>();
  /** The predicates whose atoms all have numbers, and never become facts. */
  readonly #kept = new Set<number>();
  // By atom, which counts from 1.
  #predicates = new IntList();
  #rows = new IntList();
  /** The number of rules with the atom in their head, or `ALWAYS` for a fact. */
  #support = new IntList();

  constructor(database: Database, meter: Meter) {
    this.#database = database;
    this.#meter = meter;
    this.auxiliary();
  }

  get count(): number {
    return this.#rows.length - 1;
  }

  auxiliary(): number {
    this.#predicates.push(NAMELESS);
    this.#rows.push(0);
    this.#support.push(0);
    return this.count;
  }

  isAuxiliary(atom: number): boolean {
    const predicate = this.#predicates.items[atom];
    return predicate === NAMELESS || this.#database.predicates[predicate].isAuxiliary;
  }

  addressOf(atom: number): Address | undefined {
    const predicate = this.#predicates.items[atom];
    return predicate === NAMELESS
      ? undefined
      : [this.#database.predicates[predicate], this.#rows.items[atom]];
  }

  /** From now on, nothing about the predicate is settled. Returns the new numbers of its facts. */
  keep(predicate: Predicate): Int32Array {
    this.#kept.add(predicate.number);
    const literals = this.#literalsOf(predicate);
    for (let row = 0; row < predicate.relation.size; row++)
      this.#name(this.auxiliary(), predicate, row);
    return literals.view();
  }

  isKept(predicate: Predicate): boolean {
    return this.#kept.size > 0 && this.#kept.has(predicate.number);
  }

  /** Whether the predicate has ever had an atom that was no fact. */
  isOpen(predicate: Predicate): boolean {
    return this.#literals[predicate.number] !== undefined;
  }

  /** Whether no atom of the predicate has a number, derived or not. */
  isUnnumbered(predicate: Predicate): boolean {
    return !this.isOpen(predicate) && !this.#mentioned.has(predicate);
  }

  /** Whether a row of the predicate may be one that no rule supports. */
  hasLapsed(predicate: Predicate): boolean {
    return this.isOpen(predicate) && this.#recursive.has(predicate);
  }

  /** Only recursion derives an atom before it is sure to get a rule and to keep it. */
  noteRecursive(predicate: Predicate): void {
    this.#recursive.add(predicate);
  }

  /** The atom of a row, or `ALWAYS`. */
  at(predicate: Predicate, row: number): number {
    const literals = this.#literals[predicate.number];
    return literals !== undefined && row < literals.length ? literals.items[row] : ALWAYS;
  }

  /** `ALWAYS` for a fact, `NEVER` for an atom that no rule supports so far, and else the atom. */
  settled(atom: number): number {
    if (atom === ALWAYS) return ALWAYS;
    const support = this.#support.items[atom];
    return support === ALWAYS ? ALWAYS : support === 0 ? NEVER : atom;
  }

  /** The literal of an atom that nothing will derive any more. */
  find({ predicate, slots }: Pattern, frame: Frame): number {
    const row = predicate.relation.find(frame, slots);
    return row === ABSENT ? NEVER : this.settled(this.at(predicate, row));
  }

  /** The literal of an atom that may yet be derived. No join sees it before it is. */
  mention({ predicate, slots }: Pattern, frame: Frame): number {
    const row = predicate.relation.find(frame, slots);
    if (row !== ABSENT) return this.at(predicate, row);
    let mentioned = this.#mentioned.get(predicate);
    if (!mentioned) {
      mentioned = { tuples: new Relation(slots.length), atoms: new IntList() };
      this.#mentioned.set(predicate, mentioned);
    }
    const position = mentioned.tuples.insert(frame, slots);
    if (position === mentioned.atoms.length) mentioned.atoms.push(this.auxiliary());
    return mentioned.atoms.items[position];
  }

  /**
   * Makes an atom visible to joins, and returns its literal. If it is new, `isFact` spares it a
   * number, unless it has been mentioned.
   */
  derive({ predicate, slots }: Pattern, frame: Frame, isFact: boolean = false): number {
    const { size } = predicate.relation;
    const row = predicate.relation.insert(frame, slots);
    if (row < size) return this.at(predicate, row);
    this.#meter.grow();
    const mentioned = this.#mentioned.size > 0 ? this.#mentioned.get(predicate) : undefined;
    const position = mentioned ? mentioned.tuples.find(frame, slots) : ABSENT;
    if (mentioned && position !== ABSENT)
      return this.#name(mentioned.atoms.items[position], predicate, row);
    if (isFact && !this.isKept(predicate)) return ALWAYS;
    return this.#name(this.auxiliary(), predicate, row);
  }

  supportOf(atom: number): number {
    return this.#support.items[atom];
  }

  addSupport(atom: number, rules: number): void {
    if (this.#support.items[atom] !== ALWAYS) this.#support.items[atom] += rules;
  }

  makeFact(atom: number): void {
    const predicate = this.#predicates.items[atom];
    if (this.#kept.has(predicate)) return;
    this.#support.items[atom] = ALWAYS;
    const literals = predicate === NAMELESS ? undefined : this.#literals[predicate];
    if (literals) literals.items[this.#rows.items[atom]] = ALWAYS;
  }

  snapshot(): Snapshot {
    const { predicates } = this.#database;
    const sizes = predicates.map(({ relation }) => relation.size);
    const literals = this.#literals.map((list) => list?.copy());
    const columns = [this.#predicates, this.#rows, this.#support].map((list) => list.copy());
    const mentions = new Map(
      Array.from(this.#mentioned.values(), (each) => [each, each.atoms.length]),
    );
    return {
      at({ number }, row) {
        if (row >= (sizes[number] ?? 0)) return NEVER;
        const list = literals[number];
        return list !== undefined && row < list.length ? list.items[row] : ALWAYS;
      },
      supportOf: (atom) => columns[2].items[atom] ?? 0,
      restore: () => {
        for (const predicate of predicates) predicate.truncate(sizes[predicate.number] ?? 0);
        this.#literals = literals.map((list) => list?.copy());
        [this.#predicates, this.#rows, this.#support] = columns.map((list) => list.copy());
        for (const mentioned of this.#mentioned.values()) {
          mentioned.atoms.length = mentions.get(mentioned) ?? 0;
          mentioned.tuples.truncate(mentioned.atoms.length);
        }
      },
    };
  }

  #literalsOf(predicate: Predicate): IntList {
    while (this.#literals.length <= predicate.number) this.#literals.push(undefined);
    const literals = this.#literals[predicate.number] ?? new IntList();
    this.#literals[predicate.number] = literals;
    return literals;
  }

  #name(atom: number, predicate: Predicate, row: number): number {
    const literals = this.#literalsOf(predicate);
    while (literals.length < row) literals.push(ALWAYS);
    literals.push(atom);
    this.#predicates.items[atom] = predicate.number;
    this.#rows.items[atom] = row;
    return atom;
  }
}
