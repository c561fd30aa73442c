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
import { programError } from "@nonmono/syntax/internal";
import type { Component } from "./component.js";

interface Frame {
  readonly task: Task<void>;
  /** The lowest position on the stack whose answers so far it has used. */
  low: number;
  readonly unsettled: Set<Component>;
}

export class Stack {
  readonly #meter: Meter;
  readonly #frames: Frame[] = [];
  readonly #running = new Map<Component, number>();
  /** For each unsettled component, the `low` of its frame. */
  readonly #lows = new Map<Component, number>();

  constructor(meter: Meter) {
    this.#meter = meter;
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
  isSettled(component: Component): boolean {
    return !component.hasWork && !this.#running.has(component) && !this.#lows.has(component);
  }

  /** Lets a component answer its calls. With `needsAll`, the tuples so far will not do. */
  *call(component: Component, needsAll: boolean): Task<void> {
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
      throw programError(
        "circular-constraint",
        message,
        component.evaluation.base.constraints[0]?.written.place,
      );
    }
    const caller = this.#frames[this.#frames.length - 1];
    caller.low = Math.min(caller.low, low);
  }

  *#fill(component: Component, position: number): Task<void> {
    const frame = this.#frames[position];
    yield* component.work();
    for (let before = -1; frame.low === position && this.#meter.atoms > before; ) {
      before = this.#meter.atoms;
      for (const member of [...frame.unsettled]) {
        member.reconsider();
        yield* this.call(member, false);
      }
      component.reconsider();
      yield* component.work();
    }

    this.#running.delete(component);
    for (const member of frame.unsettled.add(component)) {
      if (frame.low < position) {
        this.#lows.set(member, frame.low);
        this.#frames[position - 1].unsettled.add(member);
      } else {
        this.#lows.delete(member);
        member.settle();
      }
    }
  }
}
