/** What is done between slices: tidying the trail, and noticing that a search has run away. */

import { HeapWatch } from "@nonmono/base/internal";
import { LimitError } from "@nonmono/core";
import { Var } from "../terms/cells.js";
import type { Choice, Machine } from "./machine.js";
import { Reset } from "./reversible.js";

const LEAST_TRAIL = 100_000;
const MOST_DEPTH = 10_000_000;
const MOST_BYTES = 2 ** 31;
const HINT =
  "a recursion may lack its base case, or be left-recursive: try a fair search, or a table";

export class Housekeeper {
  readonly #mostDepth: number;
  #trailLimit = LEAST_TRAIL;
  #callsToCensus: number;
  readonly #heap = new HeapWatch(MOST_BYTES);

  constructor(mostDepth: number = MOST_DEPTH) {
    this.#mostDepth = mostDepth;
    this.#callsToCensus = mostDepth / 4;
  }

  /** Each chore is put off for as long as it took, so none changes the order of the running time. */
  afterSlice(machine: Machine, calls: number): void {
    if (machine.trail.length > this.#trailLimit) {
      const choices = tidyTrail(machine);
      this.#trailLimit = LEAST_TRAIL + 2 * machine.trail.length + choices;
    }
    this.#callsToCensus -= calls;
    if (this.#callsToCensus > 0) return;
    let depth = 0;
    for (let { frame } = machine; frame; frame = frame.parent) depth++;
    for (let { choice } = machine; choice; choice = choice.previous) depth++;
    if (depth > this.#mostDepth) {
      const message = `more than ${this.#mostDepth} calls and choices are open`;
      throw new LimitError("depth", { message, hint: HINT });
    }
    this.#callsToCensus = this.#mostDepth / 4 + depth;
  }

  checkMemory(): void {
    if (this.#heap.isFull()) throw new LimitError("memory", { hint: HINT });
  }
}

/**
 * A cut leaves entries behind for variables that are younger than every choice point below them.
 * Without this, a deterministic loop that cuts would fill the trail. Returns the number of choices.
 */
function tidyTrail(machine: Machine): number {
  const choices: Choice[] = [];
  for (let { choice } = machine; choice; choice = choice.previous) choices.push(choice);
  const { trail } = machine;
  let below = choices.length;
  let horizon = -Infinity;
  let witnesses = 0;
  let kept = 0;
  for (let at = 0; at <= trail.length; at++) {
    for (; below > 0 && choices[below - 1].trailTop === at; below--) {
      horizon = Math.max(choices[below - 1].stamp, machine.frozen);
      choices[below - 1].trailTop = kept;
      witnesses = 0;
    }
    if (at === trail.length) break;
    const entry = trail[at];
    if (entry instanceof Reset) {
      trail[kept++] = entry;
      continue;
    }
    const variable = entry instanceof Var ? entry : entry.variable;
    // A witness can always be given up. One for each choice point is kept.
    if (variable.stamp < 0 && witnesses++ > 0) variable.value = undefined;
    else if (variable.stamp < 0 || variable.stamp < horizon) trail[kept++] = entry;
  }
  trail.length = kept;
  machine.witnessAt = -1;
  return choices.length;
}
