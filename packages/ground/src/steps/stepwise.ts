/** Grounds a program in steps, each over the atoms of those before it. */
import type { Run, Task } from "@nonmono/core";
import { type Clause, type Database, universeOf } from "@nonmono/fixpoint/internal";
import {
  type Atom,
  type Diagnostic,
  type Program,
  ProgramError,
  type Statement,
} from "@nonmono/syntax";
import { type FactTable, factAt, type Packed } from "@nonmono/syntax/internal";
import { assemble, idleProjections } from "../assemble.js";
import type { Snapshot } from "../atoms.js";
import type { ExternalValue } from "../directives.js";
import type { GroundProgram } from "../ground-program.js";
import { Grounder } from "../grounder.js";
import { type Boundary, Modularity } from "./modularity.js";

/** The ground program after some step. It is valid until the next, and its models for good. */
export interface Stage {
  /** An external atom has no rule in it. */
  readonly program: GroundProgram;
  /**
   * So many of its rules are also the first of every later stage. The others are constraints, and
   * normal rules for atoms that no rule reads.
   */
  readonly lasting: number;
  /** Stages of one epoch extend each other as modules. A solver cannot go on into the next. */
  readonly epoch: number;
}

export class StepwiseGrounder {
  readonly #grounder: Grounder;
  readonly #modularity: Modularity;
  #snapshot: Snapshot;
  #lasting = 0;
  #epoch = 0;

  constructor(program: Program, run: Run) {
    this.#grounder = new Grounder(run, program.dialect, "derivable", {
      constants: { [Symbol.iterator]: () => universeOf(program) },
    });
    this.#modularity = new Modularity(this.#grounder);
    this.#snapshot = this.#grounder.writer.atoms.snapshot();
  }

  get database(): Database {
    return this.#grounder.context.database;
  }

  /** The value of each atom that is declared external and has no rule. */
  externals(): Map<number, ExternalValue> {
    const { directives, writer } = this.#grounder;
    return new Map(
      [...directives.externals].filter(([atom]) => writer.atoms.supportOf(atom) === 1),
    );
  }

  /** The number and the value of an atom, if it is one of `externals`. */
  external(atom: Atom): { number: number; value: ExternalValue } | undefined {
    const { directives, writer } = this.#grounder;
    const address = this.database.addressOf(atom);
    const number = address ? writer.atoms.at(...address) : 0;
    const value = directives.externals.get(number);
    return value && writer.atoms.supportOf(number) === 1 ? { number, value } : undefined;
  }

  assign(external: number, value: ExternalValue): void {
    this.#grounder.directives.externals.set(external, value);
  }

  /**
   * A step that is no module is refused, or else starts a new epoch. One that throws leaves no
   * trace. Returns its clauses.
   */
  *ground(step: Packed, onBreach: "refuse" | "restart"): Task<readonly Clause[]> {
    const { writer, directives } = this.#grounder;
    writer.rules.truncate(this.#lasting);
    const boundary = this.#boundary();
    const restoreDirectives = directives.checkpoint();
    this.#modularity.begin(boundary);
    try {
      const clauses = yield* this.#instantiate(step);
      const breach = yield* this.#modularity.breach(boundary);
      if (breach.length > 0 && onBreach === "refuse") throw new ProgramError(breach);
      if (breach.length > 0) this.#epoch++;
      this.#snapshot = writer.atoms.snapshot();
      this.#modularity.commit();
      this.#lasting = writer.rules.count;
      return clauses;
    } catch (error) {
      writer.rules.truncate(this.#lasting);
      writer.forgetDefinitions();
      this.#snapshot.restore();
      restoreDirectives();
      throw error;
    }
  }

  /** `program` has the `#show` and `#project` declarations. */
  stage(program: Program): Stage {
    const { rules } = this.#grounder.writer;
    rules.truncate(this.#lasting);
    return {
      program: assemble(this.#grounder, program, this.#snapshot),
      lasting: this.#lasting,
      epoch: this.#epoch,
    };
  }

  idleProjections(program: Program): Diagnostic[] {
    return idleProjections(this.#grounder, program);
  }

  #boundary(): Boundary {
    const { writer, directives } = this.#grounder;
    // The last stage may have added auxiliary atoms, which a solver has seen.
    const before = writer.atoms.snapshot();
    const externals = new Map(directives.externals);
    this.#snapshot = before;
    return {
      rules: this.#lasting,
      atoms: writer.atoms.count,
      isClosed: (atom) =>
        externals.get(atom) === "release" || before.supportOf(atom) > (externals.has(atom) ? 1 : 0),
    };
  }

  /** A fact that may meet an atom with a number has to be written as a rule. */
  #instantiate({ statements, tables }: Packed): Task<readonly Clause[]> {
    const isPlain = ({ signature }: FactTable): boolean =>
      this.#grounder.writer.atoms.isUnnumbered(this.database.predicate(signature));
    const facts = tables
      .filter((table) => !isPlain(table))
      .flatMap((table) =>
        Array.from({ length: table.count }, (_, row): Statement => factAt(table, row)),
      );
    return this.#grounder.ground([...facts, ...statements], tables.filter(isPlain));
  }
}
