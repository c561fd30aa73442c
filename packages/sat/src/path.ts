/**
 * The literals that the search must decide first, one for each level: the assumptions, and under
 * them the branch that enumeration has reached.
 *
 * A step is open while the models with its negation are still to be listed. All models to the left
 * of the path have been listed and none below it has, so the path is all that enumeration keeps
 * (Gebser, Kaufmann, Neumann and Schaub, Conflict-Driven Answer Set Enumeration).
 */
import { IntList } from "@nonmono/base/internal";
import type { Literal } from "./literal.js";

export class Path {
  readonly literals: IntList = new IntList();
  /** The indices of the open steps, ascending. */
  readonly #open = new IntList();

  get length(): number {
    return this.literals.length;
  }

  reset(assumptions: ArrayLike<Literal>): void {
    this.literals.length = 0;
    this.#open.length = 0;
    for (let index = 0; index < assumptions.length; index++) this.literals.push(assumptions[index]);
  }

  extend(literal: Literal): void {
    this.#open.push(this.length);
    this.literals.push(literal);
  }

  /**
   * Given that no new model has the first `depth` steps, turns the last open one of them round and
   * ends the path there. Returns false if none is open.
   */
  turn(depth: number): boolean {
    const open = this.#open;
    while (open.length > 0) {
      const step = open.items[--open.length];
      if (step >= depth) continue;
      this.literals.items[step] ^= 1;
      this.literals.length = step + 1;
      return true;
    }
    return false;
  }
}
