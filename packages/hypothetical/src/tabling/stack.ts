/**
 * Runs components that call each other, on a stack of its own: a call is a pause after which the
 * callee is on top.
 *
 * Recursion through an implication can come back to a component that is still running. The caller
 * then gets the tuples so far, and all the components in between stay *unsettled*. The lowest of
 * them on the stack runs them again until nothing grows. Such a cycle has no negation, as every
 * context on it is stratified.
 */
import { LimitError, type Meter, type Task } from "@nonmono/core";
import type { Place } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";

/** A component, as the stack sees it. */
export interface Worker {
  /** Whether a call has come in that is not answered yet. */
  readonly hasWork: boolean;
  /** Answers the calls taken so far, from what other components say now. */
  work(): Task<void>;
  /** What it has read from another component has grown since, which takes an implication. */
  reconsider?(): void;
  /** Its answers are final. */
  settle?(): void;
}

interface Frame {
  readonly task: Task<void>;
  /** The lowest position on the stack whose answers so far it has used. */
  low: number;
  readonly unsettled: Set<Worker>;
}

export class Stack {
  readonly #meter: Meter;
  readonly #constraint: Place | undefined;
  readonly #frames: Frame[] = [];
  readonly #running = new Map<Worker, number>();
  /** For each unsettled component, the `low` of its frame. */
  readonly #lows = new Map<Worker, number>();

  /** Only the check of a constraint can need all the answers of a component that is still running. */
  constructor(meter: Meter, constraint: Place | undefined) {
    this.#meter = meter;
    this.#constraint = constraint;
  }

  /** Runs a task that makes calls. */
  *run<Result>(main: Task<Result>): Task<Result> {
    for (;;) {
      const height = this.#frames.length;
      if (height === 0) {
        const step = main.next();
        if (step.done) return step.value;
      } else if (this.#frames[height - 1].task.next().done) {
        this.#frames.pop();
        continue;
      }
      if (this.#frames.length === height || this.#meter.tick()) yield;
    }
  }

  /** Whether its answers to all calls so far are final. */
  isSettled(component: Worker): boolean {
    return !component.hasWork && !this.#running.has(component) && !this.#lows.has(component);
  }

  /** Lets a component answer its calls. With `needsAll`, the tuples so far will not do. */
  *call(component: Worker, needsAll: boolean): Task<void> {
    if (component.hasWork && !this.#running.has(component)) {
      const position = this.#frames.length;
      if (position > (this.#meter.budget.depth ?? Infinity)) throw new LimitError("depth");
      const low = this.#lows.get(component) ?? Infinity;
      this.#frames.push({ task: this.#fill(component, position), low, unsettled: new Set() });
      this.#running.set(component, position);
      yield;
    }
    const low = this.#running.get(component) ?? this.#lows.get(component);
    if (low === undefined) return;
    if (needsAll) {
      const message = "a strong constraint depends on an implication whose premise it must judge";
      throw programError("circular-constraint", message, this.#constraint);
    }
    const caller = this.#frames[this.#frames.length - 1];
    caller.low = Math.min(caller.low, low);
  }

  *#fill(component: Worker, position: number): Task<void> {
    const frame = this.#frames[position];
    yield* component.work();
    for (let before = -1; frame.low === position && this.#meter.atoms > before; ) {
      before = this.#meter.atoms;
      for (const member of [...frame.unsettled]) {
        member.reconsider?.();
        yield* this.call(member, false);
      }
      component.reconsider?.();
      yield* component.work();
    }

    this.#running.delete(component);
    for (const member of frame.unsettled.add(component)) {
      if (frame.low < position) {
        this.#lows.set(member, frame.low);
        this.#frames[position - 1].unsettled.add(member);
      } else {
        this.#lows.delete(member);
        member.settle?.();
      }
    }
  }
}
