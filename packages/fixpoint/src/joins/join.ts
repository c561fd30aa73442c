import type { Meter, Search, Task } from "@nonmono/core";

export const FAILED = 0;
export const SOLVED = 1;
export const PAUSED = 2;

export type Status = typeof FAILED | typeof SOLVED | typeof PAUSED;

/** Enumerates the solutions of one premise into the frame. After `PAUSED`, `next` goes on. */
export interface Step {
  first(): Status;
  /** A step with at most one solution has none, and backtracking passes over it. */
  next?(): Status;
}

/** A step that passes where `holds` says so. It may write to the frame meanwhile. */
export function test(holds: () => boolean): Step {
  return { first: () => (holds() ? SOLVED : FAILED) };
}

/** The last step of a join: it acts on each solution. */
export function conclude(act: () => void): Step {
  return {
    first() {
      act();
      return FAILED;
    },
  };
}

/** A step that yields `true` for each solution, and may pause. It costs a generator on each entry. */
export class SearchStep implements Step {
  readonly #start: () => Search<true>;
  #search: Search<true> | undefined;

  constructor(start: () => Search<true>) {
    this.#start = start;
  }

  first(): Status {
    this.#search = this.#start();
    return this.next();
  }

  next(): Status {
    const result = this.#search?.next();
    if (!result || result.done) return FAILED;
    return result.value ? SOLVED : PAUSED;
  }
}

/**
 * Nested loops over the steps, of which the last always fails. Its whole state is the depth, so it
 * can pause anywhere and a body may be of any length.
 */
export class Join {
  readonly #steps: readonly Step[];
  /** For each step, the nearest one before it that may have another solution. */
  readonly #retry: number[] = [];
  readonly #meter: Meter;
  #depth = 0;
  #isEntering = true;

  constructor(steps: readonly Step[], meter: Meter) {
    this.#steps = steps;
    this.#meter = meter;
    let last = -1;
    for (const [depth, step] of steps.entries()) {
      this.#retry.push(last);
      if (step.next) last = depth;
    }
  }

  *run(): Task<void> {
    while (!this.proceed()) yield;
  }

  /** Returns true at the end, after which it starts afresh, and false at a pause. */
  proceed(): boolean {
    const steps = this.#steps;
    const meter = this.#meter;
    let depth = this.#depth;
    let isEntering = this.#isEntering;
    while (depth >= 0) {
      const step = steps[depth];
      const status = isEntering ? step.first() : step.next?.();
      isEntering = status === SOLVED;
      if (status === SOLVED) depth++;
      else if (status === FAILED) depth = this.#retry[depth];
      if (status === PAUSED || meter.tick()) {
        this.#depth = depth;
        this.#isEntering = isEntering;
        return false;
      }
    }
    this.#depth = 0;
    this.#isEntering = true;
    return true;
  }
}
