/** The two clocks of a run: when to tell of its progress, and when to let the event loop turn. */
import type { Meter } from "./meter.js";
import type { Options } from "./run.js";

const TURN_MILLISECONDS = 40;
const PROGRESS_MILLISECONDS = 50;

/** A function to call at each pause, with the number of results so far. */
export function progressReporter({ onProgress }: Options, meter: Meter): (found: number) => void {
  let next = performance.now() + PROGRESS_MILLISECONDS;
  return (found) => {
    if (!onProgress || performance.now() < next) return;
    onProgress({ phase: meter.phase, steps: meter.steps, atoms: meter.atoms, found });
    next = performance.now() + PROGRESS_MILLISECONDS;
  };
}

/** The time that an asynchronous run keeps the event loop to itself. */
export class Turn {
  #end = performance.now() + TURN_MILLISECONDS;

  get isOver(): boolean {
    return performance.now() >= this.#end;
  }

  async awaitNext(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    this.#end = performance.now() + TURN_MILLISECONDS;
  }
}
