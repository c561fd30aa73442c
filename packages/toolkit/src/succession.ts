/**
 * Programs that transactions make of one another, and one live database that stands at the latest.
 * Each is a value like any other program, but its facts are listed only once somebody reads them.
 */

import { LimitError, type Options, type Query, type Run, type Task } from "@nonmono/core";
import { compute } from "@nonmono/core/internal";
import { type NetChange, Workspace } from "@nonmono/hypothetical/internal";
import { type LiveDatabase, type LiveTransacted, openDatabase } from "@nonmono/live";
import { type Program, ProgramError } from "@nonmono/syntax";
import { fromPacked, type Packed, packedOf } from "@nonmono/syntax/internal";
import type { UpdateOptions } from "@nonmono/updates";

/** With this many changed facts, a program is listed, so that their record does not grow without end. */
const MOST_CHANGES = 100_000;

export class Succession {
  /** The last program that was listed. It has the rules of all. */
  origin: Program;
  readonly #database: LiveDatabase;
  /** Since the origin. The programs share this list, and each knows how much of it is its own. */
  #changes: NetChange[] = [];
  #changedFacts = 0;

  private constructor(origin: Program, { budget, signal }: Options) {
    this.origin = origin;
    this.#database = openDatabase(origin, { budget, signal });
  }

  /** Undefined where a live database does not take the program. */
  static from(origin: Program, options: Options): Succession | undefined {
    try {
      return new Succession(origin, options);
    } catch (error) {
      if (error instanceof ProgramError || error instanceof LimitError) return undefined;
      throw error;
    }
  }

  transact(goal: Query, options: Options & UpdateOptions): LiveTransacted {
    // The budget that it was opened with must not stand in for a missing one.
    return this.#database.transact(goal, { ...options, budget: options.budget ?? {} });
  }

  /** The program after a change that it has just committed. */
  next(change: NetChange): Program {
    const { origin } = this;
    const changes = this.#changes;
    const count = changes.push(change);
    const list = (): Program => {
      const listed = compute((run) => changed(origin, changes.slice(0, count), run), UNLIMITED);
      if (changes === this.#changes && count === changes.length) this.#startFrom(listed.value);
      return listed.value;
    };
    this.#changedFacts += 1 + change.inserted.length + change.deleted.length;
    return this.#changedFacts > MOST_CHANGES ? list() : lazily(list);
  }

  #startFrom(origin: Program): void {
    this.origin = origin;
    this.#changes = [];
    this.#changedFacts = 0;
  }
}

const UNLIMITED: Options = { budget: { atoms: Infinity } };

function* changed(origin: Program, changes: readonly NetChange[], run: Run): Task<Program> {
  const workspace = yield* Workspace.open(origin, run);
  for (const { inserted, deleted } of changes) {
    for (const fact of deleted) yield* workspace.change("delete", [fact]);
    for (const fact of inserted) yield* workspace.change("insert", [fact]);
  }
  return (yield* workspace.commit()).program;
}

function lazily(list: () => Program): Program {
  let state: Packed | (() => Program) = list;
  const packed = (): Packed => {
    if (typeof state === "function") state = packedOf(state());
    return state;
  };
  const parts = {
    get statements() {
      return packed().statements;
    },
    get tables() {
      return packed().tables;
    },
  };
  return fromPacked(parts, "datalog");
}
