import type { Meter, Search, Task } from "@nonmono/core";
import { type Loops, Source } from "./source.js";

export const FAILED = 0;
export const SOLVED = 1;
export const PAUSED = 2;

export type Status = typeof FAILED | typeof SOLVED | typeof PAUSED;

/** Enumerates the solutions of one premise into the frame. After `PAUSED`, `next` goes on. */
export interface Step {
  first(): Status;
  /** A step with at most one solution has none, and backtracking passes over it. */
  next?(): Status;
  /** The same as code, which runs `inner` for each solution. Without it, the code calls the step. */
  emit?(source: Source, inner: string): string;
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

/** A join becomes generated code after this much work, which is about what generating it costs. */
const WARM = 20_000;
/** The host's compiler recurses on the nesting of loops. */
const MOST_GENERATED_STEPS = 60;

/**
 * Nested loops over the steps, of which the last always fails. Its whole state is the depth, so it
 * can pause anywhere and a body may be of any length. Once it has proved busy, it hands over to the
 * same loops as generated code, in the middle of a run if need be.
 */
export class Join {
  readonly #steps: readonly Step[];
  /** For each step, the nearest one before it that may have another solution. */
  readonly #retry: number[] = [];
  /** The first step that may have several solutions. */
  readonly #outermost: number;
  readonly #meter: Meter;
  #depth = 0;
  #isEntering = true;
  #untilWarm: number;
  #loops: Loops | undefined;
  #running: Task<void> | undefined;

  constructor(steps: readonly Step[], meter: Meter) {
    this.#steps = steps;
    this.#meter = meter;
    let last = -1;
    for (const [depth, step] of steps.entries()) {
      this.#retry.push(last);
      if (step.next) last = depth;
    }
    this.#outermost = steps.findIndex((step) => step.next);
    this.#untilWarm = steps.length <= MOST_GENERATED_STEPS ? WARM : Infinity;
  }

  *run(): Task<void> {
    while (!this.proceed()) yield;
  }

  /** Returns true at the end, after which it starts afresh, and false at a pause. */
  proceed(): boolean {
    const hasEnded = !this.#running && this.#interpret();
    if (!this.#running) return hasEnded;
    if (!this.#running.next().done) return false;
    this.#running = undefined;
    return true;
  }

  /** Gives up a run that has paused. The next one starts afresh. */
  abandon(): void {
    this.#running = undefined;
    this.#depth = 0;
    this.#isEntering = true;
  }

  #interpret(): boolean {
    const steps = this.#steps;
    const meter = this.#meter;
    let depth = this.#depth;
    let isEntering = this.#isEntering;
    while (depth >= 0) {
      const step = steps[depth];
      const status = isEntering ? step.first() : step.next?.();
      isEntering = status === SOLVED;
      if (--this.#untilWarm < 0 && isEntering && depth === this.#outermost && this.#handOver())
        break;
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

  /** The outermost step has just found a solution. Generated code does the rest of the run. */
  #handOver(): boolean {
    this.#loops ??= generate(this.#steps.slice(this.#outermost), this.#meter);
    this.#running = this.#loops?.();
    this.#untilWarm = this.#loops ? 0 : Infinity;
    return this.#loops !== undefined;
  }
}

function generate([outermost, ...inner]: readonly Step[], meter: Meter): Loops | undefined {
  const source = new Source();
  const calling = (step: Step, first: string, body: string): string => {
    const [name, status] = [source.name(step), source.fresh()];
    if (!step.next) return `if (${first} === ${SOLVED}) { ${body} }`;
    return `for (let ${status} = ${first}; ${status} !== ${FAILED}; ${status} = ${name}.next()) {
      if (${status} === ${PAUSED}) { yield; continue; }
      ${source.tick} ${body}
    }`;
  };
  const body = inner.reduceRight(
    (text, step) =>
      step.emit?.(source, text) ?? calling(step, `${source.name(step)}.first()`, text),
    "",
  );
  return source.link(calling(outermost, `${SOLVED}`, body), meter);
}
