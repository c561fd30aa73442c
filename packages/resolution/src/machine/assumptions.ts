/**
 * The clauses that `Clause => Goal` has assumed.
 *
 * A context is a path in a tree, so a frame, a choice point or a delayed goal keeps its own with one
 * pointer. For lookups, one context at a time is *installed* as a stack of clauses for each
 * predicate. Moving to another context pops and pushes just the assumptions in which they differ,
 * as in Baker's shallow binding.
 */
import type { Clause } from "../compile/clause.js";
import type { Cell } from "../terms/cells.js";
import { ClauseIndex, type Key } from "./clause-index.js";
import type { Predicate } from "./predicate.js";

/** The latest assumption, and through it all the earlier ones. */
export interface Context {
  readonly clause: Clause;
  /** The values of the variables that the clause shares with its surroundings. */
  readonly shared: readonly Cell[];
  readonly key: Key;
  readonly stack: Assumed;
  readonly depth: number;
  readonly parent: Context | undefined;
}

/** The assumptions about one predicate, oldest first. */
export interface Assumed {
  readonly entries: Context[];
  readonly index: ClauseIndex;
}

export class Assumptions {
  /** By the predicate's number. */
  readonly #stacks: (Assumed | undefined)[] = [];
  #installed: Context | undefined;
  /** The numbers of the predicates that a negative premise has concerned, in any context. */
  readonly restricted: Set<number> = new Set();

  /** From now on the predicate exists, also where nothing is assumed of it. */
  declare(predicate: Predicate): Assumed {
    let stack = this.#stacks[predicate.id];
    if (!stack) {
      stack = { entries: [], index: new ClauseIndex() };
      while (this.#stacks.length < predicate.id) this.#stacks.push(undefined);
      this.#stacks[predicate.id] = stack;
    }
    return stack;
  }

  concern(predicate: Predicate): boolean {
    return this.#stacks[predicate.id] !== undefined;
  }

  about(predicate: Predicate, context: Context | undefined): Assumed | undefined {
    const stack = context && this.#stacks[predicate.id];
    if (stack && context !== this.#installed) this.#install(context);
    return stack;
  }

  #install(context: Context | undefined): void {
    const entering: Context[] = [];
    let leaving = this.#installed;
    for (let target = context; leaving !== target; ) {
      if (leaving && leaving.depth >= (target?.depth ?? 0)) {
        leaving.stack.entries.pop();
        leaving.stack.index.pop();
        leaving = leaving.parent;
      } else if (target) {
        entering.push(target);
        target = target.parent;
      }
    }
    for (const entry of entering.reverse()) {
      entry.stack.entries.push(entry);
      entry.stack.index.push(entry.key);
    }
    this.#installed = context;
  }
}
