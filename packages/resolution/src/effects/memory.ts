import type { Program } from "@nonmono/syntax";
import type { Database } from "../compile/database.js";
import type { State } from "./state.js";

/** What the queries of a session have changed. A query to another program starts it afresh. */
export interface PrologMemory {
  /** Whether a query has changed clauses, so that the program alone no longer tells what holds. */
  readonly isChanged: boolean;
}

const contents = new WeakMap<PrologMemory, { readonly program: Program; readonly state: State }>();

/** An empty memory, to be passed to each query of a session. */
export function createPrologMemory(): PrologMemory {
  const memory: PrologMemory = {
    get isChanged() {
      return (contents.get(memory)?.state.changed.size ?? 0) > 0;
    },
  };
  return memory;
}

export function recall(
  memory: PrologMemory,
  program: Program,
  { hasTables, functors }: Database,
): State | undefined {
  const kept = contents.get(memory);
  if (kept?.program !== program || kept.state.database.hasTables !== hasTables) return undefined;
  const { changed, globals, database } = kept.state;
  // A state with nothing to lose gives way to one whose terms can be assigned to.
  const isUnfit = functors.areMutable && !database.functors.areMutable;
  return isUnfit && changed.size + globals.size === 0 ? undefined : kept.state;
}

export function remember(memory: PrologMemory, program: Program, state: State): void {
  contents.set(memory, { program, state });
}
