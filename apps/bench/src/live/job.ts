/** A database with a stream of changes, as a workload hands it to its runners. */
import { readFileSync } from "node:fs";

export type Pair = readonly [string, string];
export type Relations = Readonly<Record<string, readonly Pair[]>>;

/** Inserts a pair that is not there, or deletes one that is. */
export interface PairChange {
  readonly kind: "insert" | "delete";
  readonly name: string;
  readonly pair: Pair;
}

export interface LiveJob {
  readonly rules: string;
  readonly facts: Relations;
  readonly changes: readonly PairChange[];
  readonly subscriptions: readonly string[];
  readonly checks: readonly string[];
}

export function readJob(file: string): LiveJob {
  return JSON.parse(readFileSync(file, "utf8"));
}

export function afterChanges(facts: Relations, changes: readonly PairChange[]): Relations {
  const relations = Object.entries(facts).map(([name, pairs]): [string, Pair[]] => {
    const present = new Map(pairs.map((pair) => [`${pair}`, pair]));
    for (const { kind, pair } of changes.filter((change) => change.name === name)) {
      if (kind === "insert") present.set(`${pair}`, pair);
      else present.delete(`${pair}`);
    }
    return [name, [...present.values()]];
  });
  return Object.fromEntries(relations);
}

/** Prints the mean time of the action, in seconds. */
export function timeEach<Item>(items: readonly Item[], act: (item: Item) => void): void {
  const start = performance.now();
  for (const item of items) act(item);
  console.log(`T = ${(performance.now() - start) / 1000 / items.length}`);
}
