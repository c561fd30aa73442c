/** What an application sees of a live database. */

import type { Answer, Options, Query, Results } from "@nonmono/core";
import type { Explanation } from "@nonmono/explain";
import type { AskOptions } from "@nonmono/hypothetical";
import type {
  Atom,
  Diagnostic,
  Facts,
  InputRows,
  NameIn,
  Program,
  RowIn,
  Schema,
} from "@nonmono/syntax";
import type { UpdateOptions } from "@nonmono/updates";

/** The options of `openDatabase`. Its budget is the default of each later call. */
export interface LiveOptions extends Options {
  /** Predicates to keep whole, written `path` or `path/2`. The rest is kept as far as it is subscribed to. */
  readonly keep?: readonly string[];
}

/** What one call may set for itself. */
export type LiveCallOptions = Pick<Options, "budget" | "signal">;

/** The options of `ask`. */
export interface LiveAskOptions
  extends LiveCallOptions,
    Pick<AskOptions, "assume" | "without" | "limit"> {
  /** Lets the answers end quietly at a limit of the budget, with `outcome.stopped` set. */
  readonly partial?: boolean;
}

/** Rows by predicate. A row that is both deleted and inserted is there afterwards. */
export interface Update<Given = Facts> {
  readonly insert?: Given;
  readonly delete?: Given;
}

/** What came of an update. */
export interface Updated {
  readonly committed: boolean;
  /** The constraint that it would have broken, with the offending values. */
  readonly reason?: Diagnostic;
  /** How many facts have come or gone. */
  readonly changed: number;
  /** Warnings and notes, and what listeners have thrown. */
  readonly diagnostics: readonly Diagnostic[];
}

/** What came of a transaction. */
export interface LiveTransacted extends Updated {
  readonly answers: readonly Answer[];
  /** The net change. */
  readonly inserted: readonly Atom[];
  readonly deleted: readonly Atom[];
}

/** What an update has done to the answers of a goal. One whose truth changes is in both lists. */
export interface Change<Item = Answer> {
  readonly added: readonly Item[];
  readonly removed: readonly Item[];
}

/** Ends a subscription. */
export interface Unsubscribe {
  (): void;
  /** The warnings about its goal. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Rules and facts whose well-founded model follows each change. A call that fails, by bad input or at
 * a limit, throws and leaves the database as it was.
 */
export interface LiveDatabase<Declared extends Schema = Schema> {
  /** The warnings and notes from opening it. */
  readonly diagnostics: readonly Diagnostic[];
  /** The answers as they are now. Reading them to their end throws a `LimitError` if a limit cut them short. */
  ask(goal: Query, options?: LiveAskOptions): Results<Answer>;
  /** The listener hears once of each later update that changes the answers, before that update returns. */
  subscribe(
    goal: Query,
    listener: (change: Change) => void,
    options?: LiveCallOptions,
  ): Unsubscribe;
  /** The true rows of a declared predicate, as objects. `where` gives the values of some columns. */
  rows<Name extends NameIn<Declared>>(
    predicate: Name,
    where?: Partial<RowIn<Declared, Name>>,
    options?: LiveCallOptions,
  ): RowIn<Declared, Name>[];
  /** Like `subscribe`, for what `rows` gives. */
  subscribeRows<Name extends NameIn<Declared>>(
    predicate: Name,
    where: Partial<RowIn<Declared, Name>>,
    listener: (change: Change<RowIn<Declared, Name>>) => void,
    options?: LiveCallOptions,
  ): Unsubscribe;
  /** Makes all the changes, or none if a constraint would be broken. */
  update(update: Update<InputRows<Declared>>, options?: LiveCallOptions): Updated;
  /** Runs a goal that calls the transactions of a datalog program. */
  transact(goal: Query, options?: LiveCallOptions & UpdateOptions): LiveTransacted;
  /** Why an atom is true, false or undefined now. The results have one item, or none at a limit. */
  explain(atom: string | Atom, options?: LiveCallOptions): Results<Explanation>;
  /** The rules and the present facts. Later updates leave it as it is. */
  toProgram(): Program;
}
