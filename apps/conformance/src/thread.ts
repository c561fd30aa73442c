import { Worker } from "node:worker_threads";
import type { TheoremResult } from "@nonmono/testkit";
import type { Stretch, Tally } from "@nonmono/testkit/internal";
import type { Flags } from "./flags.js";
import { BEATS, CASE, type Job, type WorkerData } from "./worker.js";

/** The thread had to be given up, in the case with this number if it had begun one. */
export interface Loss {
  readonly reason: "hang" | "crash";
  readonly message: string;
  readonly case?: number;
}

/** A worker thread under watch. One that is lost is replaced at the next job. */
export class Thread {
  readonly #entry: URL;
  readonly #data: WorkerData;
  /** Seconds for one check, which may call several engines. */
  readonly #patience: number;
  #worker: Worker | undefined;

  constructor(entry: URL, flags: Flags) {
    this.#entry = entry;
    this.#data = { flags, pulse: new Int32Array(new SharedArrayBuffer(8)) };
    this.#patience = Math.max(5, flags.timeout * (flags.engine || flags.adapter ? 30 : 6));
  }

  search(theorem: number, stretch: Stretch): Promise<Tally | Loss> {
    return this.#run<Tally>({ theorem, stretch });
  }

  conclude(theorem: number, stretch: Stretch, tally: Tally): Promise<TheoremResult | Loss> {
    return this.#run<TheoremResult>({ theorem, stretch, tally });
  }

  #run<Reply>(job: Job): Promise<Reply | Loss> {
    this.#worker ??= this.#start();
    const worker = this.#worker;
    const { pulse } = this.#data;
    Atomics.store(pulse, CASE, 0);

    return new Promise((resolve) => {
      const settle = (outcome: Reply | Loss): void => {
        clearInterval(watch);
        worker.off("message", settle).off("error", onError).off("exit", onExit);
        resolve(outcome);
      };
      const lose = (reason: Loss["reason"], message: string): void => {
        settle({ reason, message, case: Atomics.load(pulse, CASE) || undefined });
        this.close();
      };
      const onError = (error: unknown): void => lose("crash", String(error));
      const onExit = (status: number): void =>
        lose("crash", `the thread ended with status ${status}`);

      let [beats, silence] = [-1, 0];
      const watch = setInterval(() => {
        silence = beats === Atomics.load(pulse, BEATS) ? silence + 1 : 0;
        beats = Atomics.load(pulse, BEATS);
        if (silence >= this.#patience)
          lose("hang", `a check did not end within ${this.#patience} s`);
      }, 1000);
      worker.on("message", settle).on("error", onError).on("exit", onExit).postMessage(job);
    });
  }

  close(): void {
    void this.#worker?.terminate();
    this.#worker = undefined;
  }

  #start(): Worker {
    const worker = new Worker(this.#entry, { workerData: this.#data, stdout: true });
    // What a plug-in prints must not end up in the report.
    worker.stdout.on("data", (chunk) => process.stderr.write(chunk));
    return worker.on("error", () => {
      if (this.#worker === worker) this.#worker = undefined;
    });
  }
}
