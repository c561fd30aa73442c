/**
 * Spreads the cases over threads, a stretch at a time. A theorem's tallies are added in the order of
 * their cases up to the first failure, so no result depends on the number of threads.
 */
import type { Theorem, TheoremResult } from "@nonmono/testkit";
import {
  conclude,
  emptyTally,
  inputOf,
  type Stretch,
  stretchOf,
  sum,
  type Tally,
} from "@nonmono/testkit/internal";
import type { Flags } from "./flags.js";
import type { Suite } from "./suite.js";
import { type Loss, Thread } from "./thread.js";

const STRETCH = 100;

export interface Observer {
  /** `share` is the part of all work that is done. */
  onProgress(id: string, share: number): void;
  /** Called in the order of the suite. */
  onResult(result: TheoremResult): void;
}

interface Account {
  readonly tallies: Tally[];
  /** Stretches that are handed out and not yet back. */
  pending: number;
  isClosed: boolean;
}

export async function runSuite(
  suite: Suite,
  flags: Flags,
  entry: URL,
  observer: Observer,
): Promise<TheoremResult[]> {
  const { theorems } = suite;
  const whole = stretchOf(suite.options);
  const parts = Number.isFinite(whole.last)
    ? Math.ceil((whole.last - whole.first + 1) / STRETCH)
    : 1;
  const accounts = theorems.map((): Account => ({ tallies: [], pending: 0, isClosed: false }));
  const results: TheoremResult[] = [];
  let reported = 0;

  function* stretches(): Generator<{ theorem: number; part: number; stretch: Stretch }> {
    for (const [theorem, account] of accounts.entries()) {
      for (let part = 0; !account.isClosed; part++) {
        const first = whole.first + part * STRETCH;
        account.isClosed = part === parts - 1;
        account.pending++;
        observer.onProgress(theorems[theorem].id, (theorem + part / parts) / theorems.length);
        yield {
          theorem,
          part,
          stretch: { ...whole, first, last: account.isClosed ? whole.last : first + STRETCH - 1 },
        };
      }
    }
  }

  const jobs = stretches();
  async function work(thread: Thread): Promise<void> {
    for (const { theorem, part, stretch } of jobs) {
      const account = accounts[theorem];
      const reply = await thread.search(theorem, stretch);
      const tally = "coverage" in reply ? reply : tallyOf(reply, theorems[theorem], stretch);
      account.tallies[part] = tally;
      account.isClosed ||= tally.failure !== undefined;
      if (--account.pending > 0 || !account.isClosed) continue;

      results[theorem] = await verdict(thread, theorem, sum(account.tallies));
      while (results[reported]) observer.onResult(results[reported++]);
    }
  }

  async function verdict(thread: Thread, theorem: number, tally: Tally): Promise<TheoremResult> {
    const reply = await thread.conclude(theorem, whole, tally);
    if ("status" in reply) return reply;
    // With a failure in the tally, concluding runs no engine.
    const { failure } = tallyOf(reply, theorems[theorem], whole);
    return conclude(theorems[theorem], { ...tally, failure }, whole, {});
  }

  const count = Math.min(flags.jobs, theorems.length * parts);
  const threads = Array.from({ length: count }, () => new Thread(entry, flags));
  try {
    await Promise.all(threads.map(work));
  } finally {
    for (const thread of threads) thread.close();
  }
  return results;
}

function tallyOf(loss: Loss, theorem: Theorem, stretch: Stretch): Tally {
  const { reason, message, case: number } = loss;
  const input = number === undefined ? undefined : inputOf(theorem, { ...stretch, first: number });
  return { ...emptyTally(), failure: { reason, message, sides: {}, input, case: number } };
}
