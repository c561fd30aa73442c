/** Which terms of a body take finitely many values, however long a recursion passes them round. */
import { build, type Literal, type Operation, type Term, type Variable } from "@nonmono/syntax";
import { isPattern, rewriteTerm } from "@nonmono/syntax/internal";
import { linksOf, matchable, namesIn } from "../modes/binding.js";
import { inferBounds, type Link } from "../modes/bounds.js";
import type { Modes } from "../modes/modes.js";
import { givenBy, type Ordered } from "../modes/order.js";
import { type Test, termsIn } from "../rule.js";

/** Stands for the largest magnitude among the values that are not computed. */
const REACH = 2 ** 40;

const VALUE: Variable = { kind: "variable", name: "#value" };

/** Datalog's operators are never solved for a variable, but they bound it as the others do. */
const LINEAR: Partial<Record<Operation["operator"], Operation["operator"]>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  neg: "negate",
};

export class Values {
  readonly #modes: Modes;
  /** The variables whose values come from the model, whatever the call has given. */
  readonly #stored = new Set<string>();
  /** Those, and the variables for what the call has given or for a part of it. */
  readonly #old: Set<string>;
  readonly #tests: Literal[] = [];

  constructor(given: readonly Term[], modes: Modes) {
    this.#modes = modes;
    this.#old = new Set(namesIn(given));
  }

  /** Takes note of the next goal of the body. */
  pass({ subgoal, gives }: Ordered): void {
    const names = givenBy(subgoal);
    const needed = names.filter((name) => !gives.includes(name));
    if (subgoal.kind !== "test") {
      const isStored = subgoal.kind === "read" && this.#modes.isSafe(subgoal.predicate);
      for (const name of isStored ? subgoal.args.flatMap(matchable) : []) this.#store(name);
      for (const name of gives) this.#old.add(name);
      return;
    }

    this.#tests.push(subgoal.literal);
    if (needed.every((name) => this.#stored.has(name))) {
      for (const name of gives) this.#store(name);
    } else if (this.#takesApart(subgoal)) {
      for (const name of gives) this.#old.add(name);
    }
  }

  areFinite(term: Term): boolean {
    if (term.kind === "variable" && this.#old.has(term.name)) return true;
    return namesIn([term]).every((name) => this.#stored.has(name)) || this.#staysInReach(term);
  }

  #store(name: string): void {
    this.#stored.add(name);
    this.#old.add(name);
  }

  /** As `L = [H|T]` does with an old `L`. */
  #takesApart(test: Test): boolean {
    const sides = termsIn(test);
    const isOld = (side: Term): boolean => side.kind === "variable" && this.#old.has(side.name);
    return sides.length === 2 && sides.every(isPattern) && sides.some(isOld);
  }

  /** Whether it is an integer no larger and no smaller than the old values and the constants. */
  #staysInReach(term: Term): boolean {
    const links: Link[] = [[VALUE, "=", term], ...this.#tests.flatMap(linksOf)];
    const mentioned = new Set(namesIn(links.flatMap(([left, , right]) => [left, right])));
    const limits = [...mentioned]
      .filter((name) => this.#old.has(name))
      .flatMap((name): Link[] => [
        [build.variable(name), ">=", build.integer(-REACH)],
        [build.variable(name), "<=", build.integer(REACH)],
      ]);
    const range = inferBounds([...links.map(asLinear), ...limits]).get(VALUE.name);
    return range !== undefined && range.low >= -REACH && range.high <= REACH;
  }
}

function asLinear([left, comparator, right]: Link): Link {
  const respell = (term: Term): Term =>
    term.kind === "operation"
      ? { ...term, operator: LINEAR[term.operator] ?? term.operator }
      : term;
  return [rewriteTerm(left, respell), comparator, rewriteTerm(right, respell)];
}
