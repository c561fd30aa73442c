/**
 * What has been asked of one derived table. A call is never taken back, so that a deletion has no
 * demand to follow upstream. Those that nobody needs any more go when the database is built anew.
 */

import { ABSENT, type Frame, type Slot } from "@nonmono/fixpoint/internal";
import { type Adornment, boundOf } from "@nonmono/rules/internal";
import { type Journal, Table } from "./table.js";

/** The calls with one adornment. A row has the arguments that a call gave. */
export interface Guard {
  readonly adornment: Adornment;
  readonly table: Table;
}

/** Makes a call with the values that a frame has now. */
export type Caller = (frame: Frame) => void;

/** What answers the calls. */
export interface Listener {
  /** The first call with this adornment is about to come. */
  prepare(guard: Guard): void;
  take(guard: Guard, row: number): void;
}

export class Calls {
  readonly #journal: Journal;
  readonly #listener: Listener;
  readonly #guards: Guard[] = [];

  constructor(journal: Journal, listener: Listener) {
    this.#journal = journal;
    this.#listener = listener;
  }

  /** The slots are those of the given arguments. A call that an earlier one covers is not made. */
  caller(adornment: Adornment, slots: readonly Slot[]): Caller {
    const guard = this.#guardFor(adornment);
    const covering: { table: Table; slots: readonly Slot[] }[] = [];
    let guardsSeen = 0;
    return (frame) => {
      for (; guardsSeen < this.#guards.length; guardsSeen++) {
        const other = this.#guards[guardsSeen];
        const given = slotsFor(other.adornment, adornment, slots);
        if (given) covering.push({ table: other.table, slots: given });
      }
      for (const each of covering) if (each.table.find(frame, each.slots) !== ABSENT) return;

      const row = guard.table.rowOf(frame, slots);
      guard.table.raise(row);
      this.#listener.take(guard, row);
    };
  }

  #guardFor(adornment: Adornment): Guard {
    const known = this.#guards.find((each) => each.adornment === adornment);
    if (known) return known;
    const arity = adornment.replaceAll("f", "").length;
    const guard = { adornment, table: new Table(this.#journal, { arity }) };
    this.#guards.push(guard);
    this.#listener.prepare(guard);
    return guard;
  }
}

/** Those of a special call's slots that a general one has. Undefined where it is not more general. */
function slotsFor(
  general: Adornment,
  special: Adornment,
  slots: readonly Slot[],
): Slot[] | undefined {
  const shared = boundOf([...general], special).join("");
  const isCovered = shared.replaceAll("f", "") === general.replaceAll("f", "");
  return isCovered ? boundOf(slots, shared) : undefined;
}
