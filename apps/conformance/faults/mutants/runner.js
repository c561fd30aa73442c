import { once } from "node:events";
import { Worker } from "node:worker_threads";

/** Of the processor, so that a busy machine does not turn a slow case into a hang. */
export function secondsUsed() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** A worker thread that is replaced when a mutant hangs or crashes it. */
export class Runner {
  #file;
  #worker;

  constructor(file) {
    this.#file = file;
  }

  /** Resolves to the claims, and the number of cases that each gets. */
  async start() {
    this.#worker = new Worker(this.#file, { resourceLimits: { maxOldGenerationSizeMb: 1024 } });
    const [suite] = await once(this.#worker, "message");
    return suite;
  }

  async run(job, patience) {
    if (!this.#worker) await this.start();
    const start = secondsUsed();
    let watch;
    const hang = new Promise((resolve) => {
      watch = setInterval(() => secondsUsed() - start > patience && resolve(["hang"]), 250);
    });
    this.#worker.postMessage(job);
    const [reply] = await Promise.race([
      hang,
      once(this.#worker, "message").catch(() => ["crash"]),
    ]);
    clearInterval(watch);
    if (typeof reply !== "string") return { ...reply, seconds: secondsUsed() - start };
    await this.close();
    return { reason: reply, felt: [] };
  }

  async close() {
    await this.#worker?.terminate();
    this.#worker = undefined;
  }
}
