/** The primitives under `library(clpfd)`. */
import { builtin, control, type Natives, test } from "../builtins/native.js";
import { RETURN } from "../machine/interpreter.js";
import { unify } from "../machine/unification.js";
import { list, Var } from "../terms/cells.js";
import { elementsOf } from "../terms/walks.js";
import { highOf, lowOf, sizeOf } from "./domain.js";
import { post } from "./posting.js";
import { Store } from "./store.js";
import { boundTerm, domainTerm } from "./terms.js";

export const FINITE_DOMAINS: Natives = {
  "$fd/1": control((machine, constraint) => (post(machine, constraint) ? RETURN : undefined)),
  "$fd_var/1": test(
    (machine, term) => term instanceof Var && Store.of(machine).attributeOf(term) !== undefined,
  ),
  "$fd_bounds/3": builtin((machine, term, low, high) => {
    const domain = Store.of(machine).domainOf(term);
    return (
      unify(machine, low, boundTerm(lowOf(domain))) &&
      unify(machine, high, boundTerm(highOf(domain)))
    );
  }),
  "$fd_dom/2": builtin((machine, term, found) =>
    unify(machine, found, domainTerm(machine.database.functors, Store.of(machine).domainOf(term))),
  ),
  "$fd_size/2": builtin((machine, term, found) => {
    const size = sizeOf(Store.of(machine).domainOf(term));
    return unify(machine, found, size === Infinity ? "sup" : boundTerm(BigInt(size)));
  }),
  /** The first variable of a list that is best by the strategy, and all its variables. */
  "$fd_select/4": builtin((machine, strategy, cells, best, others) => {
    const store = Store.of(machine);
    const scoreOf = (variable: Var): number => {
      const domain = store.domainOf(variable);
      if (strategy === "min") return Number(lowOf(domain));
      if (strategy === "max") return -Number(highOf(domain));
      const tieBreak = strategy === "ffc" ? 1 / (2 + store.propagatorsOf(variable).length) : 0;
      return sizeOf(domain) + tieBreak;
    };
    const variables = elementsOf(cells, machine).filter((cell) => cell instanceof Var);
    if (variables.length === 0) return false;
    const scores = variables.map(scoreOf);
    const chosen = scores.indexOf(scores.reduce((x, y) => Math.min(x, y)));
    return unify(machine, best, variables[chosen]) && unify(machine, others, list(variables));
  }),
};
