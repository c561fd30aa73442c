/** What a program can change and backtracking does not restore. None of it reaches the host. */
import { type Notation, programError } from "@nonmono/syntax/internal";
import type { Database } from "../compile/database.js";
import type { Machine } from "../machine/machine.js";
import type { Predicate } from "../machine/predicate.js";
import type { Reversible } from "../machine/reversible.js";
import { TableSpace } from "../tabling/table-space.js";
import type { Cell } from "../terms/cells.js";
import { DynamicClauses } from "./dynamic-clauses.js";
import { type Listener, Output } from "./output.js";
import { Random } from "./random.js";

export class State {
  readonly output: Output = new Output();
  /** By the predicate's number, for those whose clauses are no longer the program's. */
  readonly changed: Map<number, DynamicClauses> = new Map();
  readonly globals: Map<string, Reversible<Cell | undefined>> = new Map();
  readonly random: Random = new Random();
  readonly startTime: number = performance.now();
  readonly tables: TableSpace = new TableSpace();
  /** Set where a goal may be run twice, or beyond the answers that were asked for. */
  forbidsEffects: boolean = false;
  listener: Listener | undefined = undefined;
  #notation: Notation | undefined;
  #machine: Machine | undefined;

  constructor(readonly database: Database) {}

  get notation(): Notation {
    this.#notation ??= this.database.readNotation();
    return this.#notation;
  }

  /** Takes back what the search before this one has left half done. */
  begin(machine: Machine): void {
    this.#machine?.undo(0);
    this.#machine = machine;
    while (this.tables.abandon());
    this.tables.agenda.length = this.tables.negations.length = this.output.captures.length = 0;
  }

  flush(): void {
    this.output.flush(this.listener);
  }

  /** The clauses of a dynamic predicate, to be changed. */
  clausesOf(predicate: Predicate): DynamicClauses {
    let clauses = this.changed.get(predicate.id);
    if (!clauses) {
      clauses = new DynamicClauses(predicate.functor, predicate.clauses);
      this.changed.set(predicate.id, clauses);
    }
    return clauses;
  }
}

/** The state, for a goal that is about to change it. */
export function changing({ state, site }: Machine): State {
  if (!state.forbidsEffects) return state;
  const message = `${site?.predicate} has side effects, which a fair search would repeat`;
  throw programError("impure-predicate", message, site?.place, "search depth-first");
}
