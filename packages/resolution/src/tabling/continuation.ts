/**
 * The rest of a tabled clause, kept so that it can run once for each answer that comes later.
 *
 * No term is copied. As in Demoen and Sagonas's CHAT, we keep the bindings that backtracking is
 * about to undo, and make them again. Freezing the machine has every later binding of the present
 * variables trailed, so that they all come back to what they are now.
 */

import type { Context } from "../machine/assumptions.js";
import { END_CATCH } from "../machine/call.js";
import { FAIL } from "../machine/interpreter.js";
import { Frame, type Machine } from "../machine/machine.js";
import { Reset } from "../machine/reversible.js";
import { type Suspension, setWatchers, type Watchers } from "../negation/suspension.js";
import { type Cell, Var } from "../terms/cells.js";
import type { Table } from "./table.js";
import type { Evaluation } from "./table-space.js";

export class Continuation {
  readonly owner: Table;
  readonly #variables: Var[] = [];
  readonly #values: Cell[] = [];
  readonly #others: (Reset | { variable: Var; watchers: Watchers | undefined })[] = [];
  /** Outermost first. */
  readonly #frames: Frame[] = [];
  readonly #context: Context | undefined;
  readonly #delayed: Suspension | undefined;

  constructor(machine: Machine, { owner, base }: Evaluation) {
    this.owner = owner;
    this.#context = machine.context;
    this.#delayed = machine.delayed;
    const { trail } = machine;
    for (let at = base?.trailTop ?? 0; at < trail.length; at++) {
      const entry = trail[at];
      if (entry instanceof Reset) this.#others.push(new Reset(entry.target, entry.target.value));
      else if (!(entry instanceof Var)) {
        this.#others.push({ variable: entry.variable, watchers: entry.variable.watchers });
      } else if (entry.stamp >= 0 && entry.value !== undefined) {
        this.#variables.push(entry);
        this.#values.push(entry.value);
      }
    }
    // The other branches of a clause will write to its slots.
    const frames: Frame[] = [];
    for (let { frame } = machine; frame; frame = frame.parent) frames.push(frame);
    for (const { label, env, context } of frames.reverse()) {
      this.#frames.push(new Frame(label, env.slice(), this.#frames.at(-1), context));
    }
    machine.toil(frames.length + this.#variables.length);
    machine.frozen = machine.clock;
  }

  /** Needs a new choice point, which undoes this. */
  rebind(machine: Machine): void {
    for (const [at, variable] of this.#variables.entries()) {
      variable.value = this.#values[at];
      machine.trail.push(variable);
    }
    for (const other of this.#others) {
      if (other instanceof Reset) machine.assign(other.target, other.value);
      else setWatchers(machine, other.variable, other.watchers);
    }
    machine.delayed = this.#delayed;
    machine.context = this.#context;
  }

  /** Makes it what the machine does next. A cut in it reaches back to here, and no further. */
  install(machine: Machine): void {
    for (const frame of this.#frames) {
      const { label, env } = frame;
      if (label === END_CATCH) {
        env[0] = machine.clock;
        machine.frame = frame.parent;
        machine.pushChoice(FAIL, env, 0, false);
      } else if (label.point) {
        for (const slot of label.point.marks) env[slot] = machine.clock;
        // A condition takes the choice point with its mark for its own.
        machine.clock++;
      }
      machine.frame = frame;
    }
  }
}
