import { IntList } from "@nonmono/base/internal";

const CHOICE = 1;
const WEIGHTED = 2;

/**
 * Ground rules in flat arrays, in the shapes of aspif. Atoms count from 1; the literal `a` is an
 * atom and `-a` is `not a`.
 *
 * A head is a disjunction or a choice of atoms, and an empty disjunction makes a constraint. A body
 * is a conjunction of literals, or a weight constraint: it holds where the weights of its true
 * literals, all positive, reach its bound.
 *
 * Rule `r` has the head `cells[headStart(r) .. bodyStart(r))` and the body
 * `cells[bodyStart(r) .. end(r))`.
 */
export class Rules {
  readonly #cells = new IntList();
  readonly #kinds = new IntList();
  readonly #bodyStarts = new IntList();
  readonly #ends = new IntList();
  readonly #weights = new Map<number, Weighting>();

  get count(): number {
    return this.#ends.length;
  }

  /** Replaced when rules are added. */
  get cells(): Int32Array {
    return this.#cells.items;
  }

  headStart(rule: number): number {
    return rule === 0 ? 0 : this.#ends.items[rule - 1];
  }

  bodyStart(rule: number): number {
    return this.#bodyStarts.items[rule];
  }

  end(rule: number): number {
    return this.#ends.items[rule];
  }

  /** A view of the head. It allocates, so a hot loop reads `cells` instead. */
  head(rule: number): Int32Array {
    return this.cells.subarray(this.headStart(rule), this.bodyStart(rule));
  }

  /** A view of the body. It allocates, so a hot loop reads `cells` instead. */
  body(rule: number): Int32Array {
    return this.cells.subarray(this.bodyStart(rule), this.end(rule));
  }

  isChoice(rule: number): boolean {
    return (this.#kinds.items[rule] & CHOICE) !== 0;
  }

  /** Whether the head is one atom, and no choice. */
  isNormal(rule: number): boolean {
    return this.bodyStart(rule) - this.headStart(rule) === 1 && !this.isChoice(rule);
  }

  /** The bound and the weights of the body's literals, if the body is a weight constraint. */
  weighting(rule: number): Weighting | undefined {
    return this.#kinds.items[rule] & WEIGHTED ? this.#weights.get(rule) : undefined;
  }

  append(other: Rules): void {
    const offset = this.#cells.length;
    for (const [rule, weighting] of other.#weights) this.#weights.set(this.count + rule, weighting);
    for (let cell = 0; cell < other.#cells.length; cell++) this.#cells.push(other.cells[cell]);
    for (let rule = 0; rule < other.count; rule++) {
      this.#kinds.push(other.#kinds.items[rule]);
      this.#bodyStarts.push(offset + other.bodyStart(rule));
      this.#ends.push(offset + other.end(rule));
    }
  }

  /** Removes all rules but the first `count`. */
  truncate(count: number): void {
    for (let rule = count; this.#weights.size > 0 && rule < this.count; rule++) {
      if (this.weighting(rule)) this.#weights.delete(rule);
    }
    this.#cells.length = this.headStart(count);
    this.#kinds.length = this.#bodyStarts.length = this.#ends.length = count;
  }

  add(
    head: ArrayLike<number>,
    body: ArrayLike<number>,
    choice: boolean = false,
    weighting?: Weighting,
  ): void {
    const cells = this.#cells;
    if (weighting) this.#weights.set(this.count, weighting);
    this.#kinds.push((choice ? CHOICE : 0) | (weighting ? WEIGHTED : 0));
    for (let index = 0; index < head.length; index++) cells.push(head[index]);
    this.#bodyStarts.push(cells.length);
    for (let index = 0; index < body.length; index++) cells.push(body[index]);
    this.#ends.push(cells.length);
  }
}

/** A bound, and a positive weight for each literal. All are safe integers, as is their sum. */
export interface Weighting {
  readonly bound: number;
  readonly weights: readonly number[];
}
