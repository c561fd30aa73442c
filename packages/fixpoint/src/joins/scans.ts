/** The steps that read a relation: by its whole tuple, by an index, or row by row. */
import type { IntList } from "@nonmono/base/internal";
import type { Meter } from "@nonmono/core";
import type { Match } from "../clauses/clause.js";
import type { Predicate } from "../storage/database.js";
import type { IndexTable } from "../storage/index-table.js";
import { ABSENT, type Frame, type Relation, type Slot } from "../storage/relation.js";
import type { TermStore } from "../storage/terms.js";
import { FAILED, SOLVED, type Status, type Step } from "./join.js";
import type { Planned } from "./plan.js";
import type { Source } from "./source.js";

/** Which rows a step reads. See `Predicate`. */
export type Window = "all" | "old" | "delta" | "known";

function startOf(predicate: Predicate, window: Window): number {
  return window === "delta" ? predicate.seen : 0;
}

function endOf(predicate: Predicate, window: Window): number {
  if (window === "all") return predicate.relation.size;
  return window === "old" ? predicate.seen : predicate.frontier;
}

/** `endOf` as code. */
const ENDS: Readonly<Record<Window, string>> = {
  all: "relation.size",
  old: "seen",
  delta: "frontier",
  known: "frontier",
};

export function matchStep(
  match: Match,
  { free, boundInside }: Planned,
  window: Window,
  frame: Frame,
  store: TermStore,
  meter: Meter,
): Step {
  if (free.size === 0) return new Lookup(match, window, frame);
  const key = [
    ...match.slots.flatMap((slot, column) => (free.has(slot) ? [] : { column, path: [], slot })),
    ...boundInside,
  ];
  const reader = new RowReader(match, free, frame);
  // A delta is read once, so an index on it would not pay.
  if (key.length === 0 || window === "delta")
    return new Scan(match.predicate, window, reader, meter);
  const index = match.predicate.index(store, key);
  return new Probe(
    match.predicate,
    window,
    reader,
    meter,
    index,
    key.map(({ slot }) => slot),
  );
}

/** Matches an atom against the rows that a list has when the step is entered. */
export function listStep(
  match: Match,
  { free }: Planned,
  frame: Frame,
  list: { readonly rows: IntList },
): Step {
  const reader = new RowReader(match, free, frame);
  let at = 0;
  const next = (): Status => {
    const { items, length } = list.rows;
    while (at < length) if (reader.read(items[at++])) return SOLVED;
    return FAILED;
  };
  return {
    first() {
      at = 0;
      return next();
    },
    next,
  };
}

class Lookup implements Step {
  readonly #match: Match;
  readonly #window: Window;
  readonly #frame: Frame;

  constructor(match: Match, window: Window, frame: Frame) {
    this.#match = match;
    this.#window = window;
    this.#frame = frame;
  }

  first(): Status {
    const { predicate, slots } = this.#match;
    const row = predicate.relation.find(this.#frame, slots);
    this.#frame[this.#match.row] = row;
    return row >= startOf(predicate, this.#window) && row < endOf(predicate, this.#window)
      ? SOLVED
      : FAILED;
  }
}

/** Binds the free slots to a row, and compares the others with it. */
class RowReader {
  readonly frame: Frame;
  readonly #relation: Relation;
  readonly #row: Slot;
  /** Pairs of a column and a slot. */
  readonly #binds: number[] = [];
  readonly #checks: number[] = [];

  constructor({ predicate, slots, row }: Match, free: ReadonlySet<Slot>, frame: Frame) {
    this.frame = frame;
    this.#relation = predicate.relation;
    this.#row = row;
    const unbound = new Set(free);
    for (const [column, slot] of slots.entries()) {
      (unbound.delete(slot) ? this.#binds : this.#checks).push(column, slot);
    }
  }

  read(row: number): boolean {
    const { frame } = this;
    const { cells, arity } = this.#relation;
    const binds = this.#binds;
    const checks = this.#checks;
    const start = row * arity;
    for (let at = 0; at < binds.length; at += 2) frame[binds[at + 1]] = cells[start + binds[at]];
    for (let at = 0; at < checks.length; at += 2) {
      if (frame[checks[at + 1]] !== cells[start + checks[at]]) return false;
    }
    frame[this.#row] = row;
    return true;
  }

  /** The same as code, for the row and the cells with these names. */
  emit(source: Source, cells: string, row: string, inner: string): string {
    const { frame } = this;
    const pairs = (list: readonly number[], sign: string): string[] =>
      Array.from({ length: list.length / 2 }, (_, at) => {
        const cell = `${cells}[${row} * ${this.#relation.arity} + ${list[2 * at]}]`;
        return `${source.slot(frame, list[2 * at + 1])} ${sign} ${cell}`;
      });
    const fits = pairs(this.#checks, "===").join(" && ") || "true";
    return `${pairs(this.#binds, "=").join("; ")};
      if (${fits}) { ${source.slot(frame, this.#row)} = ${row}; ${inner} }`;
  }
}

class Scan implements Step {
  readonly #predicate: Predicate;
  readonly #window: Window;
  readonly #reader: RowReader;
  readonly #meter: Meter;
  #row = 0;
  #end = 0;

  constructor(predicate: Predicate, window: Window, reader: RowReader, meter: Meter) {
    this.#predicate = predicate;
    this.#window = window;
    this.#reader = reader;
    this.#meter = meter;
  }

  first(): Status {
    this.#row = startOf(this.#predicate, this.#window);
    this.#end = endOf(this.#predicate, this.#window);
    return this.next();
  }

  next(): Status {
    while (this.#row < this.#end) {
      if (this.#reader.read(this.#row++)) return SOLVED;
      this.#meter.charge(1);
    }
    return FAILED;
  }

  emit(source: Source, inner: string): string {
    const predicate = source.name(this.#predicate);
    const [row, end, cells] = [source.fresh(), source.fresh(), source.fresh()];
    const start = this.#window === "delta" ? `${predicate}.seen` : 0;
    return `const ${end} = ${predicate}.${ENDS[this.#window]}, ${cells} = ${predicate}.relation.cells;
      for (let ${row} = ${start}; ${row} < ${end}; ${row}++) {
        ${source.tick} ${this.#reader.emit(source, cells, row, inner)}
      }`;
  }
}

class Probe implements Step {
  readonly #predicate: Predicate;
  readonly #window: Window;
  readonly #reader: RowReader;
  readonly #meter: Meter;
  readonly #index: IndexTable;
  readonly #key: readonly Slot[];
  #row = ABSENT;
  #end = 0;

  constructor(
    predicate: Predicate,
    window: Window,
    reader: RowReader,
    meter: Meter,
    index: IndexTable,
    key: readonly Slot[],
  ) {
    this.#predicate = predicate;
    this.#window = window;
    this.#reader = reader;
    this.#meter = meter;
    this.#index = index;
    this.#key = key;
  }

  first(): Status {
    this.#end = endOf(this.#predicate, this.#window);
    return this.#seek(this.#index.first(this.#reader.frame, this.#key, this.#end));
  }

  next(): Status {
    return this.#seek(this.#index.older[this.#row]);
  }

  /** Arrays that are replaced meanwhile stay right for the rows below the end. */
  emit(source: Source, inner: string): string {
    const [predicate, index] = [source.name(this.#predicate), source.name(this.#index)];
    const key = `${source.name(this.#reader.frame)}, ${source.name(this.#key)}`;
    const [row, end, cells, older] = [
      source.fresh(),
      source.fresh(),
      source.fresh(),
      source.fresh(),
    ];
    const fits = this.#index.looksInside ? ` && ${index}.matchesInside(${row}, ${key})` : "";
    return `const ${end} = ${predicate}.${ENDS[this.#window]};
      let ${row} = ${index}.first(${key}, ${end});
      const ${older} = ${index}.older, ${cells} = ${predicate}.relation.cells;
      for (; ${row} !== ${ABSENT}; ${row} = ${older}[${row}]) {
        ${source.tick}
        if (${row} < ${end}${fits}) { ${this.#reader.emit(source, cells, row, inner)} }
      }`;
  }

  #seek(from: number): Status {
    const reader = this.#reader;
    for (let row = from; row !== ABSENT; row = this.#index.older[row]) {
      if (
        row < this.#end &&
        this.#index.matchesInside(row, reader.frame, this.#key) &&
        reader.read(row)
      ) {
        this.#row = row;
        return SOLVED;
      }
      this.#meter.charge(1);
    }
    return FAILED;
  }
}
