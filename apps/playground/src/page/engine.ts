/** The page's end of the worker. */
import type { Progress } from "@nonmono/core";
import { match } from "ts-pattern";
import type { FromKeeper, Job, Problem, Report, ToKeeper } from "../report.js";

/** How long a search may take to hand in what it has, before its worker is ended. */
const GRACE_MILLISECONDS = 700;

interface Running {
  readonly settle: (report: Report | undefined) => void;
  readonly onProgress: (progress: Progress) => void;
}

export class Engine {
  #keeper: Worker | undefined;
  /** How many workers have been ended. What they still had to say is stale. */
  #generation = 0;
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

  #send(message: ToKeeper): void {
    this.#keeper ??= this.#spawn();
    this.#keeper.postMessage(message);
  }

  #spawn(): Worker {
    const keeper = new Worker(new URL("../worker/keeper.ts", import.meta.url), { type: "module" });
    this.#generation = 0;
    keeper.addEventListener("message", ({ data }: MessageEvent<FromKeeper>) => {
      if (data.generation !== this.#generation) return;
      match(data.message)
        .with({ kind: "progress" }, ({ progress }) => this.#running?.onProgress(progress))
        .with({ kind: "report" }, ({ report }) => this.#settle(report))
        .with({ kind: "crash" }, ({ cause }) => this.#running && this.#end(crash(cause)))
        .exhaustive();
    });
    keeper.addEventListener("error", ({ message }) => {
      keeper.terminate();
      this.#keeper = undefined;
      this.#settle(crash(message));
    });
    return keeper;
  }

  #end(report: Report | undefined): void {
    this.#send({ kind: "end" });
    this.#generation++;
    this.#settle(report);
  }

  #settle(report: Report | undefined): void {
    this.#running?.settle(report);
    this.#running = undefined;
  }
}

function crash(message: string = "the engines could not be loaded"): Report {
  const hint = "run again, or reload the page; your program is kept";
  return failure({ severity: "error", message, hint });
}

function failure(problem: Problem): Report {
  return { blocks: [], problems: [problem] };
}
