/** Drives an engine's search, at once or between turns of the event loop. */

import { type Diagnostic, ProgramError } from "@nonmono/syntax";
import type { Verdict } from "./answer.js";
import { asLimitError, type Limit } from "./budget.js";
import { checkOptions, unknownOptions } from "./check-options.js";
import { Meter, type Search, type Task } from "./meter.js";
import { progressReporter, Turn } from "./pace.js";
import type { Options, Run } from "./run.js";
import { type Statistics, Tally } from "./statistics.js";

/** What a search that reaches its end may add about the whole. */
export interface Conclusion {
  /** The one answer set is the set of all literals. It is not listed. */
  readonly contradictory?: boolean;
  readonly verdict?: Verdict;
}

/** How a search ended. If it is neither exhausted nor stopped, more results may exist. */
export interface Outcome extends Conclusion {
  /** The search reached its end, so there are no further results. */
  readonly exhausted: boolean;
  /** The limit that ended the search, if one did. */
  readonly stopped?: Limit;
  /** Warnings and notes. */
  readonly diagnostics: readonly Diagnostic[];
  /** With the option `stats`. */
  readonly stats?: Statistics;
}

/**
 * Models or answers, each computed when it is asked for. `for await` keeps the event loop turning
 * meanwhile. Bad input throws a `ProgramError`; a limit just ends the results, and `outcome` tells.
 * Like a generator, results are read once.
 */
export interface Results<Item> extends Iterable<Item>, AsyncIterable<Item> {
  /** How the search ended, or how it stands. */
  readonly outcome: Outcome;
}

export type Engine<Item> = (run: Run) => Search<Item, Conclusion | undefined> | Search<Item>;

/** `verdictSoFar` gives the verdict of a query whose search did not reach its end. */
export function results<Item>(
  engine: Engine<Item>,
  options: Options = {},
  verdictSoFar?: () => Verdict,
): Results<Item> {
  return new LazyResults(engine, options, verdictSoFar);
}

/** Runs one search inside another, under a budget of its own, and passes its pauses on. */
export function* nested<Item>(
  engine: Engine<Item>,
  options: Options,
): Task<{ items: Item[]; outcome: Outcome }> {
  const inner = new LazyResults(engine, options);
  const items: Item[] = [];
  for (const item of inner.steps) {
    if (item === undefined) yield;
    else items.push(item);
  }
  return { items, outcome: inner.outcome };
}

/** After the last item asked for, the search goes on for this many slices in case it just ends. */
const LOOK_AHEAD = 3;

class LazyResults<Item> implements Results<Item> {
  readonly #diagnostics: Diagnostic[];
  readonly steps: Search<Item>;
  readonly #verdictSoFar: (() => Verdict) | undefined;
  readonly #tally: Tally | undefined;
  #end: Omit<Outcome, "diagnostics"> = { exhausted: false };

  constructor(engine: Engine<Item>, options: Options, verdictSoFar?: () => Verdict) {
    checkOptions(options);
    this.#diagnostics = unknownOptions(options);
    this.#tally = options.stats ? new Tally() : undefined;
    this.steps = this.#drive(engine, options);
    this.#verdictSoFar = verdictSoFar;
  }

  get outcome(): Outcome {
    const provisional = this.#verdictSoFar && { verdict: this.#verdictSoFar() };
    const measured = this.#tally && { stats: this.#tally.statistics };
    return { ...provisional, ...this.#end, ...measured, diagnostics: [...this.#diagnostics] };
  }

  *[Symbol.iterator](): Iterator<Item> {
    for (const item of this.steps) {
      if (item !== undefined) yield item;
    }
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Item> {
    const turn = new Turn();
    for (const item of this.steps) {
      if (item !== undefined) yield item;
      if (turn.isOver) await turn.awaitNext();
    }
  }

  *#drive(engine: Engine<Item>, options: Options): Search<Item> {
    const meter = new Meter(options.budget, options.signal);
    const report = (diagnostic: Diagnostic): void => void this.#diagnostics.push(diagnostic);
    const tally = this.#tally;
    meter.tally = tally;
    tally?.resume();
    const search = engine({ options, meter, report });
    let found = 0;
    const reportProgress = progressReporter(options, meter);
    try {
      meter.check();
      while (found < (options.limit ?? Infinity)) {
        const step = search.next();
        if (step.done) {
          this.#end = { ...(step.value ?? {}), exhausted: true };
          return;
        }
        if (step.value !== undefined) found++;
        tally?.book(meter.phase);
        yield step.value;
        tally?.resume();
        reportProgress(found);
      }
      this.#lookAhead(search);
    } catch (error) {
      this.#stop(error);
    } finally {
      tally?.book(meter.phase);
    }
  }

  #lookAhead(search: ReturnType<Engine<Item>>): void {
    try {
      for (let slice = 0; slice < LOOK_AHEAD; slice++) {
        const step = search.next();
        if (step.done) this.#end = { ...(step.value ?? {}), exhausted: true };
        if (step.done || step.value !== undefined) return;
      }
    } catch (error) {
      // The last item may be a best-so-far one, given just before a limit was passed on. A fault
      // of the program that lies beyond the items asked for is not the caller's concern.
      if (!(error instanceof ProgramError)) this.#stop(error);
    }
  }

  #stop(error: unknown): void {
    const stop = asLimitError(error);
    if (!stop) throw error;
    this.#end = { exhausted: false, stopped: stop.limit };
    this.#diagnostics.push(stop.diagnostic);
  }
}
