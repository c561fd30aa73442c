/** Which slot each variable of a clause has, and whether the code so far has filled it. */
import {
  binary,
  type Cell,
  deref,
  FUNCTORS,
  isConstant,
  Struct,
  sealed,
  Var,
  withFunctor,
} from "../terms/cells.js";
import { fold } from "../terms/walks.js";
import { type Pattern, Shape, Slot } from "./pattern.js";

const MOST_HEIGHT = 12;

export class Variables {
  /** The number of slots. Slot 0 is the clause's mark. */
  size: number = 1;
  readonly #slots = new Map<Var, number>();
  /** In the order in which the current path through the code fills them. */
  readonly #filled: Var[] = [];
  readonly #isFilled = new Set<Var>();
  readonly #total: ReadonlyMap<Var, number>;
  readonly #remaining: Map<Var, number>;

  constructor(terms: readonly Cell[], shared: readonly Var[]) {
    this.#total = occurrences([...terms, ...shared]);
    this.#remaining = new Map(this.#total);
    for (const variable of shared) this.pattern(variable);
  }

  /** Patterns must be made in the order in which they are run. */
  pattern(cell: Cell): Pattern {
    const term = deref(cell);
    if (isConstant(term)) return term;
    if (term instanceof Struct) {
      return new Shape(
        term.functor,
        term.args.map((arg) => this.pattern(arg)),
      );
    }
    if (!(term instanceof Var)) return term;
    this.#remaining.set(term, (this.#remaining.get(term) ?? 0) - 1);
    const isFirst = !this.#isFilled.has(term);
    return new Slot(this.fill(term), isFirst);
  }

  fill(variable: Var): number {
    if (!this.#isFilled.has(variable)) this.#filled.push(variable);
    this.#isFilled.add(variable);
    const slot = this.#slots.get(variable) ?? this.size++;
    this.#slots.set(variable, slot);
    return slot;
  }

  isFresh(cell: Cell): boolean {
    return cell instanceof Var && !this.#isFilled.has(cell);
  }

  get checkpoint(): number {
    return this.#filled.length;
  }

  /** Leaves a branch. Returns the variables that it has filled and that later code may read. */
  rewind(checkpoint: number): Set<Var> {
    const filled = this.#filled.splice(checkpoint);
    for (const variable of filled) this.#isFilled.delete(variable);
    return new Set(filled.filter((variable) => this.isNeeded(variable)));
  }

  isNeeded(variable: Var): boolean {
    return (this.#remaining.get(variable) ?? 0) > 0;
  }

  /** The variables of a premise that also occur outside it. */
  sharedBy(premise: Cell): Var[] {
    const inside = [...occurrences([premise])];
    return inside.filter(([each, count]) => count !== this.#total.get(each)).map(([each]) => each);
  }

  /** The variables that occur in one premise within the term, and nowhere else in the clause. */
  ownedIn(root: Cell): Var[] {
    const owned: Var[] = [];
    const pending = [root];
    for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
      const implication = withFunctor(term, FUNCTORS.implies);
      if (implication) {
        for (const [variable, count] of occurrences([implication.first])) {
          if (count === this.#total.get(variable)) owned.push(variable);
        }
        pending.push(implication.second);
      } else if (term instanceof Struct && !isConstant(term)) {
        for (const arg of term.args) pending.push(arg);
      }
    }
    return owned;
  }
}

function occurrences(terms: readonly Cell[]): Map<Var, number> {
  const counts = new Map<Var, number>();
  const pending = terms.toReversed();
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    if (term instanceof Var) counts.set(term, (counts.get(term) ?? 0) + 1);
    if (term instanceof Struct && !isConstant(term)) {
      for (let index = term.functor.arity - 1; index >= 0; index--) pending.push(term.arg(index));
    }
  }
  return counts;
}

/** The term with variables for its deep parts, and the equations that define them, inmost first. */
export function flatten(root: Cell): { term: Cell; equations: Struct[] } {
  const equations: Struct[] = [];
  const { term } = fold<{ term: Cell; height: number }>(
    root,
    (term) => (term instanceof Struct && !isConstant(term) ? undefined : { term, height: 0 }),
    (node, parts) => {
      const height = 1 + parts.reduce((most, part) => Math.max(most, part.height), 0);
      const term = sealed(
        node.functor,
        parts.map((part) => part.term),
      );
      if (height < MOST_HEIGHT || node === root) return { term, height };
      const variable = new Var(0);
      equations.push(binary(FUNCTORS.equals, variable, term));
      return { term: variable, height: 0 };
    },
  );
  return { term, equations };
}
