/** The page's end of the worker. */
import type { Progress } from "@nonmono/core";
import type { FromWorker, Job, Problem, Report, ToWorker } from "../report.js";

/** How long a search may take to hand in what it has, before its worker is ended. */
const GRACE_MILLISECONDS = 700;

interface Running {
  readonly settle: (report: Report | undefined) => void;
  readonly onProgress: (progress: Progress) => void;
}

export class Engine {
  #worker: Worker | undefined;
  #running: Running | undefined;

  /** Gives undefined where a later job has taken this one's place. */
  run(job: Job, onProgress: Running["onProgress"]): Promise<Report | undefined> {
    if (this.#running) this.#end(undefined);
    return new Promise((settle) => {
      this.#running = { settle, onProgress };
      this.#send({ kind: "run", job });

      // The engines keep to the time, but parsing, printing and drawing have no clock.
      if (job.seconds === undefined) return;
      const late = failure({ severity: "warning", message: "stopped at the time limit" });
      this.#endAfter(2000 * job.seconds, { ...late, isOutOfTime: true });
    });
  }

  stop(): void {
    if (!this.#running) return;
    this.#send({ kind: "stop" });
    this.#endAfter(
      GRACE_MILLISECONDS,
      failure({ severity: "warning", message: "stopped on request" }),
    );
  }

  #endAfter(milliseconds: number, report: Report): void {
    const running = this.#running;
    setTimeout(() => this.#running === running && this.#end(report), milliseconds);
  }

  #send(message: ToWorker): void {
    this.#worker ??= this.#spawn();
    this.#worker.postMessage(message);
  }

  #spawn(): Worker {
    const worker = new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
      if (worker !== this.#worker) return;
      if (data.kind === "progress") this.#running?.onProgress(data.progress);
      else this.#settle(data.report);
    });
    worker.addEventListener("error", ({ message }) => {
      if (worker !== this.#worker) return;
      const hint = "run again, or reload the page; your program is kept";
      const cause = message ?? "the engines could not be loaded";
      this.#end(failure({ severity: "error", message: cause, hint }));
    });
    return worker;
  }

  #end(report: Report | undefined): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#settle(report);
  }

  #settle(report: Report | undefined): void {
    this.#running?.settle(report);
    this.#running = undefined;
  }
}

function failure(problem: Problem): Report {
  return { blocks: [], problems: [problem] };
}
