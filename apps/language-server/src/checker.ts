/** Runs `check`: at once for a small program, and for a large one in a thread whose stale work is stopped. */
import type { MessagePort, Worker } from "node:worker_threads";
import {
  type Diagnostic,
  type Dialect,
  type PartialProgram,
  parsePartial,
  type Source,
} from "@nonmono/syntax";
import { checkPartial } from "@nonmono/toolkit";
import type { Unit } from "./workspace.js";

/** A diagnostic without its source, which a thread would copy for each. */
export interface Finding extends Omit<Diagnostic, "place"> {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

export interface Checked {
  readonly findings: readonly Finding[];
  /** By `name/arity`. Undefined where the program is not stratified. */
  readonly strata: ReadonlyMap<string, number> | undefined;
}

interface Job extends Pick<Unit, "sources" | "inclusions"> {
  readonly dialect: Dialect;
  /** Shared with the thread, and 1 once the job is stale. */
  readonly stale: Int32Array;
}

interface Request {
  readonly unit: Unit;
  readonly stale: Int32Array;
  resolve(checked: Checked | undefined): void;
}

/** Below this many characters, a check takes less than a keystroke. */
const SMALL = 20_000;
const MOST_SECONDS = 20;

export function findingOf({ place, ...rest }: Diagnostic, root: Source): Finding {
  return {
    ...rest,
    file: (place?.source ?? root).file,
    start: place?.start ?? 0,
    end: place?.end ?? 0,
  };
}

export function isSmall({ sources }: Unit): boolean {
  return sources.reduce((size, { text }) => size + text.length, 0) < SMALL;
}

/** Undefined where it was stopped. */
function checked(partial: PartialProgram, root: Source, signal?: AbortSignal): Checked | undefined {
  try {
    const { diagnostics, strata } = checkPartial(partial, {
      signal,
      budget: { time: MOST_SECONDS },
    });
    const levels = strata?.flatMap((stratum, level) =>
      stratum.map(({ name, arity }) => [`${name}/${arity}`, level] as const),
    );
    return {
      findings: diagnostics.map((each) => findingOf(each, root)),
      strata: levels && new Map(levels),
    };
  } catch (error) {
    if (signal?.aborted) return undefined;
    const message = `only the syntax has been checked: ${error instanceof Error ? error.message : error}`;
    const note: Diagnostic = { severity: "note", code: "limit", message };
    return {
      findings: [...partial.errors, note].map((each) => findingOf(each, root)),
      strata: undefined,
    };
  }
}

export function serveChecks(port: MessagePort): void {
  port.on("message", ({ sources, inclusions, dialect, stale }: Job) => {
    // The thread hears no message while it works, so the signal reads the shared flag.
    const { signal } = new AbortController();
    Object.defineProperty(signal, "aborted", { get: () => Atomics.load(stale, 0) === 1 });
    const include = (path: string, from: Source): Source | undefined => {
      const file = inclusions.find((each) => each[0] === from.file && each[1] === path)?.[2];
      return sources.find((source) => source.file === file);
    };
    port.postMessage(checked(parsePartial([sources[0]], { dialect, include }), sources[0], signal));
  });
}

export class Checker {
  readonly #spawn: () => Worker;
  readonly #results = new WeakMap<Unit, Promise<Checked | undefined>>();
  /** The thread works on the first. */
  readonly #queue: Request[] = [];
  #worker: Worker | undefined;

  constructor(spawn: () => Worker) {
    this.#spawn = spawn;
  }

  /** Undefined where a later version of the program has taken its place. */
  check(unit: Unit): Promise<Checked | undefined> {
    const result =
      this.#results.get(unit) ??
      (isSmall(unit) ? Promise.resolve(checked(unit, unit.sources[0])) : this.#enqueue(unit));
    this.#results.set(unit, result);
    return result;
  }

  /** Stops the work on every program that has this file. */
  cancel(file: string): void {
    for (const { unit, stale } of this.#queue) {
      if (unit.sources.some((source) => source.file === file)) Atomics.store(stale, 0, 1);
    }
  }

  #enqueue(unit: Unit): Promise<Checked | undefined> {
    return new Promise((resolve) => {
      this.#queue.push({ unit, stale: new Int32Array(new SharedArrayBuffer(4)), resolve });
      if (this.#queue.length === 1) this.#startNext();
    });
  }

  #startNext(): void {
    while (this.#queue.at(0)?.stale[0] === 1) this.#queue.shift()?.resolve(undefined);
    const next = this.#queue.at(0);
    if (!next) return;
    const { sources, inclusions, program } = next.unit;
    this.#worker ??= this.#started();
    this.#worker.postMessage({
      sources,
      inclusions,
      dialect: program.dialect,
      stale: next.stale,
    } satisfies Job);
  }

  #started(): Worker {
    const finish = (result: Checked | undefined): void => {
      this.#queue.shift()?.resolve(result);
      this.#startNext();
    };
    return this.#spawn()
      .on("message", finish)
      .on("error", (error) => {
        // Most likely it ran out of memory. The errors of syntax have been published already.
        console.error(error);
        this.#worker = undefined;
        finish(undefined);
      });
  }
}
