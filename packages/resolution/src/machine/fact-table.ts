/**
 * Answers calls to a predicate that has only ground facts. Their arguments lie row by row in one
 * array, and an index is a copy of that array in which the rows of one key are neighbours. So a call
 * reads memory in order, and passes over a row that cannot match without a choice point.
 */
import { wake } from "../negation/suspension.js";
import { type Cell, deref, type Struct, Var } from "../terms/cells.js";
import { type Key, keyOf } from "./clause-index.js";
import { KeyMap } from "./key-map.js";
import { Label, type Machine } from "./machine.js";
import { unify } from "./unification.js";

const INDEXED_ARGUMENTS = 8;
/** With no more candidates than this, it is not worth indexing another argument. */
const FEW = 8;

/** Where the rows of one key lie. */
interface Range {
  start: number;
  end: number;
}

class Rows {
  /** Finds the call's arguments in `env`, and after them the end of the range. */
  readonly #retry = new Label((machine) => this.#take(machine, machine.env, machine.index));

  constructor(
    readonly cells: readonly Cell[],
    readonly arity: number,
  ) {}

  /** Tries the rows of the range on the machine's arguments. */
  enter(machine: Machine, { start, end }: Range): Label | undefined {
    const { args } = machine;
    const row = this.#next(args, start, end);
    if (row === end) return undefined;
    const following = this.#next(args, row + this.arity, end);
    if (following < end) {
      const saved = args.slice(0, this.arity + 1);
      saved[this.arity] = end;
      machine.pushChoice(this.#retry, saved, following, false);
    }
    return this.#unify(machine, args, row);
  }

  #take(machine: Machine, saved: Cell[], row: number): Label | undefined {
    const end = Number(saved[this.arity]);
    const following = this.#next(saved, row + this.arity, end);
    if (following < end) machine.pushChoice(this.#retry, saved, following, false);
    return this.#unify(machine, saved, row);
  }

  /** The first row from there on that agrees with the call's atoms and integers. */
  #next(args: readonly Cell[], start: number, end: number): number {
    const { cells, arity } = this;
    for (let row = start; row < end; row += arity) {
      let at = 0;
      while (at < arity && (typeof args[at] === "object" || args[at] === cells[row + at])) at++;
      if (at === arity) return row;
    }
    return end;
  }

  #unify(machine: Machine, args: readonly Cell[], row: number): Label | undefined {
    for (let at = 0; at < this.arity; at++) {
      const arg = args[at];
      if (typeof arg !== "object") continue;
      const cell = this.cells[row + at];
      if (arg instanceof Var && arg.value === undefined) machine.bind(arg, cell);
      else if (!unify(machine, arg, cell)) return undefined;
    }
    return machine.woken.length > 0 ? wake(machine) : machine.proceed();
  }
}

interface Index {
  readonly rows: Rows;
  readonly ranges: KeyMap<Key, Range>;
}

export class FactTable {
  readonly #all: Rows;
  readonly #whole: Range;
  readonly #indexes: (Index | undefined)[] = [];

  constructor(facts: readonly Struct[], arity: number) {
    const cells: Cell[] = [];
    for (const fact of facts) for (let at = 0; at < arity; at++) cells.push(fact.arg(at));
    this.#all = new Rows(cells, arity);
    this.#whole = { start: 0, end: cells.length };
  }

  enter(machine: Machine): Label | undefined {
    const { args } = machine;
    const { arity } = this.#all;
    let rows = this.#all;
    let range = this.#whole;
    for (let position = 0; position < arity; position++) {
      args[position] = deref(args[position]);
      if (position >= INDEXED_ARGUMENTS || range.end - range.start <= FEW * arity) continue;
      const key = keyOf(args[position]);
      if (key === undefined) continue;
      const index = this.#indexes[position] ?? this.#index(position);
      const found = index.ranges.get(key);
      if (!found) return undefined;
      if (found.end - found.start >= range.end - range.start) continue;
      rows = index.rows;
      range = found;
    }
    machine.toil((range.end - range.start) >> 4);
    return rows.enter(machine, range);
  }

  /** A counting sort. A fact has no key where it has a float or a string, which no key matches. */
  #index(position: number): Index {
    const { cells, arity } = this.#all;
    const ranges = new KeyMap<Key, Range>();
    const distinct: Range[] = [];
    const ofRow: Range[] = [];
    for (let row = 0; row < cells.length; row += arity) {
      const key = keyOf(cells[row + position]);
      let range = ranges.get(key);
      if (!range) {
        range = { start: 0, end: 0 };
        ranges.set(key, range);
        distinct.push(range);
      }
      range.end += arity;
      ofRow.push(range);
    }
    let start = 0;
    for (const range of distinct) {
      const length = range.end;
      range.start = range.end = start;
      start += length;
    }
    const sorted = cells.slice();
    ofRow.forEach((range, row) => {
      for (let at = 0; at < arity; at++) sorted[range.end++] = cells[row * arity + at];
    });
    this.#indexes[position] = { rows: new Rows(sorted, arity), ranges };
    return this.#indexes[position];
  }
}
