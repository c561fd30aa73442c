/**
 * Partial stable models as the stable models of a program twice the size (Janhunen, Niemelä, Seipel,
 * Simons and You, Unfolding Partiality and Disjunctions in Stable Model Semantics).
 *
 * Each atom `a` gets a twin `a?`, "a is not false". The rule `a :- b, not c` becomes
 *
 *     a :- b, not c?.     a? :- b?, not c.
 *
 * and `a` requires `a?`. A constraint whose body is true derives one more atom, the violation.
 */
import { type ClausalCompletion, projectionOf } from "@nonmono/completion/internal";
import type { Meter, Run, Task } from "@nonmono/core";
import {
  FALSE,
  type GroundProgram,
  Rules,
  TRUE,
  UNDEFINED,
  type Valuation,
} from "@nonmono/ground/internal";
import { type Literal, negate, type Solver } from "@nonmono/sat";
import { translate } from "./translation.js";

/** Needs normal rules and constraints. */
export function* doubled(program: GroundProgram, meter: Meter): Task<Doubled> {
  const { atomCount } = program;
  const violation = 2 * atomCount + 1;
  const rules = new Rules();
  for (let rule = 0; rule < program.rules.count; rule++) {
    const [head = violation] = program.rules.head(rule);
    const body = program.rules.body(rule);
    rules.add(
      [head],
      body.map((literal) => (literal > 0 ? literal : literal - atomCount)),
    );
    if (head !== violation) {
      rules.add(
        [head + atomCount],
        body.map((literal) => (literal > 0 ? literal + atomCount : literal)),
      );
    }
    if (meter.tick(16 + body.length)) yield;
  }
  for (let atom = 1; atom <= atomCount; atom++) {
    rules.add([], [atom, -(atom + atomCount)]);
    if (meter.tick()) yield;
  }
  const completion = yield* translate(
    { ...program, atomCount: violation, rules, heuristics: [] },
    meter,
  );
  return new Doubled(program, completion);
}

export class Doubled {
  readonly program: GroundProgram;
  /** Its models are the partial stable models of the program without its constraints. */
  readonly solver: Solver;
  /** No constraint has a true body. */
  readonly admissible: Literal;
  readonly #completion: ClausalCompletion;

  constructor(program: GroundProgram, completion: ClausalCompletion) {
    this.program = program;
    this.solver = completion.solver;
    this.admissible = completion.literalOf(-completion.program.atomCount);
    this.#completion = completion;
  }

  isTrue(atom: number): Literal {
    return this.#completion.literalOf(atom);
  }

  isFalse(atom: number): Literal {
    return negate(this.#completion.literalOf(atom + this.program.atomCount));
  }

  isDefined(atom: number): Literal {
    const neither = [negate(this.isTrue(atom)), negate(this.isFalse(atom))];
    return negate(this.#completion.conjunctions.of(neither));
  }

  /** The literals in which two models must differ, where the run asks for a projection. */
  projection(run: Run): Literal[] | undefined {
    return projectionOf(this.program, run)?.flatMap((atom) => [
      this.isTrue(atom),
      this.isFalse(atom),
    ]);
  }

  /** The model that the solver has just found. */
  valuation(): Valuation {
    const valuation = new Uint8Array(this.program.atomCount + 1);
    for (let atom = 1; atom < valuation.length; atom++) {
      if (this.solver.isTrue(this.isTrue(atom))) valuation[atom] = TRUE;
      else valuation[atom] = this.solver.isTrue(this.isFalse(atom)) ? FALSE : UNDEFINED;
    }
    return valuation;
  }
}
