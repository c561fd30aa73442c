/** Comparisons, with the arithmetic and the order of terms that the grounder has. */
import type { Meter } from "@nonmono/core";
import { compareTerms, intern, NO_TERM, TermStore, Trees } from "@nonmono/fixpoint/internal";
import { build, type Comparison, type Term } from "@nonmono/syntax";
import { isGround, satisfies, subterms } from "@nonmono/syntax/internal";
import type { Substitution } from "@nonmono/unify";
import { unifier } from "@nonmono/unify/internal";

/** An equation may bind variables, but not through arithmetic. */
export function isDecidable({ left, guards: [{ comparator, term }] }: Comparison): boolean {
  const isPattern = (side: Term): boolean =>
    subterms([side]).every(({ kind }) => kind !== "operation" && kind !== "interval");
  return [left, term].every((side) => isGround(side) || (comparator === "=" && isPattern(side)));
}

export class Comparisons {
  readonly #store = new TermStore();
  readonly #trees = new Trees(this.#store);

  /** The ways to make a decidable comparison true. Undefined arithmetic leaves none. */
  *solutions({ left, guards: [guard] }: Comparison, meter: Meter): Generator<Substitution> {
    const { comparator, term: right } = guard;
    if (comparator !== "=") {
      const [first, second] = [intern(this.#store, left), intern(this.#store, right)];
      if (first === NO_TERM || second === NO_TERM) return;
      if (satisfies(compareTerms(this.#store, first, second), comparator)) yield new Map();
      return;
    }

    const pattern = this.#valueOf(left);
    if (!pattern) return;
    const values =
      right.kind === "interval"
        ? this.#members(right.args, pattern, meter)
        : [this.#valueOf(right)];
    for (const value of values) {
      const solution = value && unifier([[pattern, value]]);
      if (solution) yield solution;
    }
  }

  /** Those members of an interval that the pattern may be. */
  *#members(ends: readonly Term[], pattern: Term, meter: Meter): Generator<Term> {
    const [low, high] = ends.map((end) => this.#valueOf(end));
    if (low?.kind !== "integer" || high?.kind !== "integer") return;
    if (pattern.kind === "integer" && low.value <= pattern.value && pattern.value <= high.value) {
      yield pattern;
    }
    if (pattern.kind !== "variable") return;
    // Each member becomes a goal, which takes the room of some ground atoms.
    meter.grow(16 * Math.max(0, Number(high.value) - Number(low.value)));
    for (let value = BigInt(low.value); value <= high.value; value++) yield build.integer(value);
  }

  #valueOf(term: Term): Term | undefined {
    if (!isGround(term)) return term;
    const value = intern(this.#store, term);
    return value === NO_TERM ? undefined : this.#trees.of(value);
  }
}
