import { KeyMap } from "../machine/key-map.js";
import type { Choice } from "../machine/machine.js";
import { Reversible } from "../machine/reversible.js";
import type { Doubt } from "../negation/doubt.js";
import type { Continuation } from "./continuation.js";
import type { Consumer, Delay, Table } from "./table.js";
import { Variants } from "./variants.js";

/** The first call of a table, from its start until it completes or turns out to be no leader. */
export interface Evaluation {
  readonly table: Table;
  readonly parent: Evaluation | undefined;
  /** The depth of the oldest incomplete table that it depends on. */
  lowest: number;
  /** The table whose clause is running. */
  owner: Table;
  /** The choice point that takes over when that clause has failed. */
  base: Choice | undefined;
  readonly doubt: Doubt | undefined;
  readonly agendaStart: number;
  readonly negationsStart: number;
}

export interface Negation {
  readonly table: Table;
  readonly continuation: Continuation;
}

export class TableSpace {
  variants: Variants = new Variants();
  byVariant: KeyMap<number, Table> = new KeyMap();
  /** Oldest first. A component is a run at the end. */
  readonly incomplete: Table[] = [];
  /** The consumers that have answers to take. */
  readonly agenda: Consumer[] = [];
  /** Negations of incomplete tables. */
  readonly negations: Negation[] = [];
  readonly delays: Reversible<Delay | undefined> = new Reversible<Delay | undefined>(undefined);
  evaluation: Evaluation | undefined = undefined;

  /** Tables that are being filled stay. A call that is reading one goes on with it. */
  abolish(): void {
    if (this.byVariant.size === 0) return;
    this.byVariant = new KeyMap();
    for (const table of this.incomplete) this.byVariant.set(table.variant, table);
    if (!this.evaluation) this.variants = new Variants();
  }

  /** Gives up the innermost evaluation, as an exception passes. A later call starts afresh. */
  abandon(): Evaluation | undefined {
    const { evaluation } = this;
    if (!evaluation) return undefined;
    for (const table of this.incomplete.splice(evaluation.table.depth)) table.status = "abandoned";
    this.evaluation = evaluation.parent;
    return evaluation;
  }
}
