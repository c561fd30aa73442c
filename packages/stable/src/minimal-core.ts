import type { Prover } from "@nonmono/completion/internal";
import type { Task } from "@nonmono/core";
import type { Literal } from "@nonmono/sat";

/**
 * Shrinks a set of assumptions that has no model. `members` has none at any moment, so a search that
 * is cut short still leaves something to show.
 *
 * Each refutation drops all that the solver did not use. Beyond that, members are tried in blocks,
 * which double while they can be spared and halve when they cannot.
 */
export class Core {
  readonly #solver: Prover;
  readonly #needed: Literal[] = [];
  #open: readonly Literal[];

  /** The solver is of no other use afterwards. */
  constructor(solver: Prover, assumptions: readonly Literal[]) {
    this.#solver = solver;
    this.#open = assumptions;
  }

  get members(): Literal[] {
    return [...this.#needed, ...this.#open];
  }

  get isMinimal(): boolean {
    return this.#open.length === 0;
  }

  *refute(): Task<void> {
    if (yield* this.#hasModel(this.#open))
      throw new Error("a program with no model has one when it is relaxed");
  }

  /** Tries first what a refutation under further assumptions uses, as that is far easier to find. */
  *guess(further: readonly Literal[]): Task<void> {
    yield* this.#solver.solving([...further, ...this.#open]);
    const used = new Set(this.#solver.core);
    if (yield* this.#hasModel(this.#open.filter((literal) => used.has(literal))))
      yield* this.refute();
  }

  *minimise(): Task<void> {
    let size = 1;
    while (this.#open.length > 0) {
      size = Math.min(size, this.#open.length);
      const rest = this.#open.slice(0, -size);
      if (!(yield* this.#hasModel(rest))) {
        size *= 2;
      } else if (size > 1) {
        size >>= 1;
      } else {
        const member = this.#open[rest.length];
        this.#needed.push(member);
        this.#solver.addClause([member]);
        this.#open = rest;
      }
    }
  }

  *#hasModel(assumptions: readonly Literal[]): Task<boolean> {
    if (yield* this.#solver.solving(assumptions)) return true;
    const used = new Set(this.#solver.core);
    this.#open = assumptions.filter((literal) => used.has(literal));
    return false;
  }
}
