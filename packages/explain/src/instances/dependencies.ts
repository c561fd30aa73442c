import { append, Stratification } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import type { Atom, Statement } from "@nonmono/syntax";
import { definedAtoms, predicateOf, readAtoms } from "@nonmono/syntax/internal";

interface Dependency {
  readonly from: string;
  readonly to: string;
  /** Through negation, an aggregate or a disjunction. */
  readonly isStrict: boolean;
}

/** A predicate that is in no rule. Whatever is chosen depends on it, and it on its own negation. */
const CHOICE = "#choice";

/** How predicates depend on each other. The disjuncts of a head do, as if through negation. */
export class Dependencies {
  readonly #arcs = new Map<string, Dependency[]>([
    [CHOICE, [{ from: CHOICE, to: CHOICE, isStrict: true }]],
  ]);
  readonly #strata = new Stratification(
    (from: string) => this.#arcs.get(from) ?? [],
    ({ isStrict }) => isStrict,
  );

  /** Whether each depends on the other. */
  areEntwined(first: Atom, second: Atom): boolean {
    const strata = this.#strata;
    return strata.componentOf(predicateOf(first)) === strata.componentOf(predicateOf(second));
  }

  /** Whether it is on a cycle through negation, an aggregate or a disjunction. */
  isTangled(atom: Atom): boolean {
    return this.#strata.isUnstratified(predicateOf(atom));
  }

  /** Whether it depends on such a cycle, or on a choice. */
  isContingent(atom: Atom): boolean {
    return this.#strata.isOpen(predicateOf(atom));
  }

  *analyse(statements: readonly Statement[], meter: Meter): Task<void> {
    for (const statement of statements) {
      if (statement.kind !== "rule") continue;
      const { kind } = statement.head;
      const heads = [...new Set(definedAtoms(statement).map(predicateOf))];
      const reads = readAtoms(statement);
      for (const [at, from] of heads.entries()) {
        const add = (to: string, isStrict: boolean): void =>
          append(this.#arcs, from, { from, to, isStrict });
        for (const { atom, negative, within } of reads) {
          add(predicateOf(atom), negative || within !== undefined);
        }
        if (kind === "disjunction") add(heads[(at + 1) % heads.length], true);
        if (kind !== "atom") add(CHOICE, false);
      }
      if (meter.tick(16)) yield;
    }
  }
}
