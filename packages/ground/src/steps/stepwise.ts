/** Grounds a program in steps, each over the atoms of those before it. */
import type { Run, Task } from "@nonmono/core";
import { type Clause, universeOf } from "@nonmono/fixpoint/internal";
import type { Atom, Diagnostic, Program, Statement } from "@nonmono/syntax";
import { type FactTable, factAt, type Packed } from "@nonmono/syntax/internal";
import { assemble, idleProjections } from "../assemble.js";
import type { Snapshot } from "../atoms.js";
import type { ExternalValue } from "../directives.js";
import type { GroundProgram } from "../ground-program.js";
import { Grounder } from "../grounder.js";
import { type Boundary, type Breach, breachOf } from "./modularity.js";

/** The ground program after some step. It is valid until the next, and its models for good. */
export interface Stage {
  /** An external atom has no rule in it. */
  readonly program: GroundProgram;
  /**
   * So many of its rules are also the first of each later stage of its epoch. The others are
   * constraints, and normal rules for atoms that no rule reads.
   */
  readonly lasting: number;
  /** Stages of one epoch extend each other as modules. A solver cannot go on into the next. */
  readonly epoch: number;
}

export class StepwiseGrounder {
  protected readonly grounder: Grounder;
  /** The atoms, and the number of rules, after the last step. */
  protected snapshot: Snapshot;
  protected lasting: number = 0;
  #epoch = 0;

  constructor(program: Program, run: Run) {
    this.grounder = new Grounder(run, program.dialect, "derivable", {
      constants: { [Symbol.iterator]: () => universeOf(program) },
    });
    this.snapshot = this.grounder.writer.atoms.snapshot();
  }

  /** The value of each atom that is declared external and has no rule. */
  externals(): Map<number, ExternalValue> {
    const { directives, writer } = this.grounder;
    return new Map(
      [...directives.externals].filter(
        ([atom]) => writer.atoms.supportOf(atom) === 1 && !writer.atoms.isAuxiliary(atom),
      ),
    );
  }

  /** The number and the value of an atom, if it is one of `externals`. */
  external(atom: Atom): { number: number; value: ExternalValue } | undefined {
    const { directives, writer } = this.grounder;
    const address = this.grounder.context.database.addressOf(atom);
    const number = address ? writer.atoms.at(...address) : 0;
    const value = directives.externals.get(number);
    return value && writer.atoms.supportOf(number) === 1 ? { number, value } : undefined;
  }

  assign(external: number, value: ExternalValue): void {
    this.grounder.directives.externals.set(external, value);
  }

  /** Returns the step's clauses. */
  *ground(step: Packed): Task<readonly Clause[]> {
    const { writer } = this.grounder;
    writer.rules.truncate(this.lasting);
    const boundary = this.#boundary();
    const clauses = yield* this.#instantiate(step);
    const breach = yield* breachOf(boundary, this.grounder);
    if (breach) this.onBreach(breach);
    this.snapshot = writer.atoms.snapshot();
    this.lasting = writer.rules.count;
    return clauses;
  }

  /** A step that is no module starts a new epoch. */
  protected onBreach(_breach: Breach): void {
    this.#epoch++;
  }

  /** `program` has the `#show` and `#project` declarations. */
  stage(program: Program): Stage {
    const { rules } = this.grounder.writer;
    rules.truncate(this.lasting);
    const assembled = assemble(this.grounder, program, this.snapshot);
    if (!assembled.theoryAtoms?.length)
      return { program: assembled, lasting: this.lasting, epoch: this.#epoch };
    // A later step may give a theory atom another head, so this stage has an epoch to itself.
    this.#epoch += 2;
    return { program: assembled, lasting: rules.count, epoch: this.#epoch - 1 };
  }

  idleProjections(program: Program): Diagnostic[] {
    return idleProjections(this.grounder, program);
  }

  #boundary(): Boundary {
    const { writer, directives } = this.grounder;
    const before = this.snapshot;
    const externals = new Map(directives.externals);
    return {
      rules: this.lasting,
      atoms: writer.atoms.count,
      isClosed: (atom) =>
        externals.get(atom) === "release" || before.supportOf(atom) > (externals.has(atom) ? 1 : 0),
    };
  }

  /** A fact that may meet an atom with a number has to be written as a rule. */
  #instantiate({ statements, tables }: Packed): Task<readonly Clause[]> {
    const isPlain = ({ signature }: FactTable): boolean =>
      this.grounder.writer.atoms.isUnnumbered(this.grounder.context.database.predicate(signature));
    const facts = tables
      .filter((table) => !isPlain(table))
      .flatMap((table) =>
        Array.from({ length: table.count }, (_, row): Statement => factAt(table, row)),
      );
    return this.grounder.ground([...facts, ...statements], tables.filter(isPlain));
  }
}
