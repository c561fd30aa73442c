/** Most terms that are copied are small, and for those the call stack is the cheapest stack. */
import type { Machine } from "../machine/machine.js";
import { type Cell, deref, FOREVER, isConstant, NO_CELLS, Struct, Var } from "./cells.js";

const MOST_COMPOUNDS = 400;
const MOST_VARIABLES = 40;

export class SmallCopier {
  /** Each variable that has been met, and then its copy. */
  readonly #variables: Var[] = [];
  #left = 0;

  constructor(readonly machine: Machine) {}

  /** The term with new variables, unless it is too large. */
  copy(term: Cell): Cell | undefined {
    this.#left = MOST_COMPOUNDS;
    const copy = this.#copy(term);
    while (this.#variables.length > 0) this.#variables.pop();
    if (this.#left < 0) return undefined;
    this.machine.toil(MOST_COMPOUNDS - this.#left);
    return copy;
  }

  #copy(cell: Cell): Cell {
    const term = deref(cell);
    if (typeof term !== "object") return term;
    if (term instanceof Var) return this.#variable(term);
    if (!(term instanceof Struct) || term.witness === FOREVER || --this.#left < 0) return term;
    const first = this.#copy(term.first);
    const second = this.#copy(term.second);
    const rest = term.rest.length === 0 ? NO_CELLS : this.#copyAll(term.rest);
    const copy = new Struct(term.functor, first, second, rest);
    if (term.functor.isMutable) return copy;
    if (isConstant(first) && isConstant(second) && rest.every(isConstant)) copy.witness = FOREVER;
    return copy;
  }

  #copyAll(cells: readonly Cell[]): readonly Cell[] {
    this.#left -= cells.length;
    return this.#left < 0 ? cells : cells.map((cell) => this.#copy(cell));
  }

  #variable(variable: Var): Var {
    const variables = this.#variables;
    for (let at = 0; at < variables.length; at += 2) {
      if (variables[at] === variable) return variables[at + 1];
    }
    const copy = this.machine.successorOf(variable);
    if (variables.push(variable, copy) > 2 * MOST_VARIABLES) this.#left = -1;
    return copy;
  }
}
