import { FALSE, type GroundProgram, TRUE, type Valuation } from "@nonmono/ground/internal";
import { type Literal, negate, type Solver } from "@nonmono/sat";

/** What a search for models needs of a solver. A session lends its own only through this. */
export type Prover = Pick<
  Solver,
  | "addVariable"
  | "addClause"
  | "addWeightConstraint"
  | "addPropagator"
  | "guide"
  | "solving"
  | "enumerating"
  | "isTrue"
  | "isFalse"
  | "core"
>;

/** A ground program in a solver, which has a literal for each of its atoms. */
export class Encoding<Within extends Prover = Prover> {
  readonly program: GroundProgram;
  readonly solver: Within;
  readonly #literals: Int32Array;

  constructor(program: GroundProgram, solver: Within, literals: Int32Array) {
    this.program = program;
    this.solver = solver;
    this.#literals = literals;
  }

  /** The solver's literal for one of the program. */
  literalOf(literal: number): Literal {
    return literal < 0 ? negate(this.#literals[-literal]) : this.#literals[literal];
  }

  literalsOf(
    literals: ArrayLike<number>,
    start: number = 0,
    end: number = literals.length,
  ): Literal[] {
    // The first `push` would make room for many, and most rules are short.
    const found = new Array<Literal>(end - start);
    for (let at = start; at < end; at++) found[at - start] = this.literalOf(literals[at]);
    return found;
  }

  /** The model that the solver has just found. */
  valuation(): Valuation {
    const literals = this.#literals;
    const valuation = new Uint8Array(literals.length);
    for (let atom = 1; atom < literals.length; atom++) {
      valuation[atom] = this.solver.isTrue(literals[atom]) ? TRUE : FALSE;
    }
    return valuation;
  }
}
