import type { Meter, Task } from "@nonmono/core";
import { ALWAYS, type Literal, NEVER, negate, Solver } from "@nonmono/sat";
import { type Atom, printTerm } from "@nonmono/syntax";
import { foldProposition, type Proposition } from "./proposition.js";

/** The text of an atom without its sign. */
export function keyOf(atom: Atom): string {
  return printTerm({ ...atom, negated: false });
}

/** Classical consequence between ground formulas, each of which has a literal that is equal to it. */
export class Prover {
  readonly solver: Solver;
  readonly #atoms = new Map<string, Literal>();
  readonly #conjunctions = new Map<string, Literal>();

  constructor(meter: Meter) {
    this.solver = new Solver(meter);
  }

  /** Tseitin's encoding. A formula that is met again gets the same literal. */
  literalOf(root: Proposition): Literal {
    return foldProposition<Literal>(root, (formula, parts) => {
      const [left, right] = parts;
      switch (formula.kind) {
        case "atom":
          return formula.negated ? negate(this.#atom(formula)) : this.#atom(formula);
        case "boolean":
          return formula.value ? ALWAYS : NEVER;
        case "not":
          return negate(left);
        case "and":
          return this.#and(parts);
        case "or":
          return negate(this.#and(parts.map(negate)));
        case "implies":
          return this.#implies(left, right);
        case "iff":
          return this.#and([this.#implies(left, right), this.#implies(right, left)]);
      }
    });
  }

  /** If so, the solver's core tells why; if not, the solver holds a countermodel. */
  *entails(premises: readonly Literal[], conclusion: Literal): Task<boolean> {
    return !(yield* this.solver.solving([...premises, negate(conclusion)]));
  }

  #atom(atom: Atom): Literal {
    const key = keyOf(atom);
    const literal = this.#atoms.get(key) ?? this.solver.addVariable();
    this.#atoms.set(key, literal);
    return literal;
  }

  #implies(left: Literal, right: Literal): Literal {
    return negate(this.#and([left, negate(right)]));
  }

  #and(parts: readonly Literal[]): Literal {
    const key = parts.join();
    const literal = this.#conjunctions.get(key) ?? defineConjunction(this.solver, parts);
    this.#conjunctions.set(key, literal);
    return literal;
  }
}

/** A new variable that is true exactly where all the parts are. */
export function defineConjunction(solver: Solver, parts: readonly Literal[]): Literal {
  const whole = solver.addVariable();
  for (const part of parts) solver.addClause([negate(whole), part]);
  solver.addClause([whole, ...parts.map(negate)]);
  return whole;
}
