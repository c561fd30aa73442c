import { type Place, programError } from "@nonmono/syntax";

/**
 * `x - y <= k` says that `y` is at least `x - k`: an edge from `x` to `y` with the gain `-k`. The
 * constraints have a solution unless some cycle gains, which is a negative cycle of their bounds.
 */
export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly gain: number;
  /** It is active where this is true. */
  readonly literal: number;
}

/** The edges at each variable. */
export type Incidence = readonly Edge[][];

export class Graph {
  readonly size: number;
  readonly byLiteral: Map<number, Edge[]> = new Map();
  /** Active or not. */
  readonly leaving: Incidence;
  readonly entering: Incidence;
  /** No path gains or loses more: the sum of the steepest edge out of each variable. */
  #span = 0;
  readonly #steepest: Float64Array;

  constructor(size: number) {
    this.size = size;
    this.leaving = incidence(size);
    this.entering = incidence(size);
    this.#steepest = new Float64Array(size);
  }

  add(x: number, y: number, bound: number, literal: number): void {
    const edge = { from: x, to: y, gain: 0 - bound, literal };
    const siblings = this.byLiteral.get(literal) ?? [];
    siblings.push(edge);
    this.byLiteral.set(literal, siblings);
    this.leaving[x].push(edge);
    this.entering[y].push(edge);

    const steeper = Math.max(0, Math.abs(bound) - this.#steepest[x]);
    this.#steepest[x] += steeper;
    this.#span += steeper;
  }

  /** The solver adds up a few paths, and all its sums must be exact. */
  expectExact(place: Place | undefined): void {
    if (this.#span <= 2 ** 50) return;
    throw programError(
      "overflow",
      "these bounds may add up to more than 2^50",
      place,
      "choose a coarser unit",
    );
  }
}

export function incidence(size: number): Incidence {
  return Array.from({ length: size }, () => []);
}
