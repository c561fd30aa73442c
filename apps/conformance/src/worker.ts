/** What a worker thread does. Engines run only here, so that one that never returns can be ended. */
import { parentPort, workerData } from "node:worker_threads";
import { conclude, type Stretch, search, type Tally } from "@nonmono/testkit/internal";
import type { Flags } from "./flags.js";
import { suiteOf } from "./suite.js";

/** Without a tally, search the stretch. With one, say what it means. */
export interface Job {
  readonly theorem: number;
  readonly stretch: Stretch;
  readonly tally?: Tally;
}

export interface WorkerData {
  readonly flags: Flags;
  /** Shared with the main thread. */
  readonly pulse: Int32Array;
}

/** The cells of the pulse: how many checks have begun, and the case of the last. */
export const BEATS = 0;
export const CASE = 1;

export async function serve(): Promise<void> {
  const { flags, pulse }: WorkerData = workerData;
  const { theorems, options } = await suiteOf(flags);
  const beat = (number: number): void => {
    Atomics.add(pulse, BEATS, 1);
    Atomics.store(pulse, CASE, number);
  };

  parentPort?.on("message", async ({ theorem, stretch, tally }: Job) => {
    const reply = tally
      ? await conclude(theorems[theorem], tally, stretch, options)
      : await search(theorems[theorem], stretch, options, beat);
    parentPort?.postMessage(reply);
  });
}
