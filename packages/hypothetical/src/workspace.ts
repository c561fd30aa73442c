/**
 * A private copy of a database whose facts can change. A deleted fact keeps its row and gets a mark,
 * and an inserted one gets a new row, so no relation is copied and the net change is plain to see.
 */

import type { Run, Task } from "@nonmono/core";
import { firstSlots, Trees } from "@nonmono/fixpoint/internal";
import { factOf, type PredicateSymbol } from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  type Diagnostic,
  type Goal,
  type Program,
  ProgramError,
  type Signature,
  type Update,
} from "@nonmono/syntax";
import {
  type Cell,
  type FactTable,
  fromPacked,
  packedOf,
  signatureOf,
} from "@nonmono/syntax/internal";
import { admitDatalog } from "./admission.js";
import { Base } from "./base.js";
import { Evaluation } from "./evaluation.js";
import { tuplesOf, wholeOf } from "./tabling/calls.js";
import { violationIn } from "./tabling/constraints.js";

export class Workspace {
  readonly #base: Base;
  readonly #run: Run;
  readonly #trees: Trees;
  /** For each predicate that has been updated, the rows that it had at first. */
  readonly #sizes = new Map<PredicateSymbol, number>();
  /** Its tables serve until the next update. */
  #evaluation: Evaluation | undefined;

  private constructor(base: Base, run: Run) {
    this.#base = base;
    this.#run = run;
    this.#trees = new Trees(base.store);
  }

  static *open(program: Program, run: Run): Task<Workspace> {
    const base = yield* Base.load(admitDatalog(program, run, true), run, false);
    return new Workspace(base, run);
  }

  /** The instances of the head for which the body holds now. */
  *derive(head: Atom, body: readonly Goal[]): Task<Atom[]> {
    const { rules, vocabulary } = this.#base;
    const { predicate, errors } = rules.derivation(head.args, body, vocabulary);
    if (errors.length > 0) throw new ProgramError(errors);

    const evaluation = this.#current();
    const table = evaluation.tableOf(predicate, evaluation.contexts.root);
    const atoms: Atom[] = [];
    const visit = (tuple: Int32Array): void => {
      atoms.push(
        build.atom(
          head.name,
          head.args.map((_, column) => this.#trees.of(tuple[column])),
          head.negated,
        ),
      );
    };
    yield* evaluation.stack.run(tuplesOf(evaluation, table, wholeOf(predicate), visit));
    return atoms;
  }

  violation(): Task<Diagnostic | undefined> {
    const evaluation = this.#current();
    return evaluation.stack.run(violationIn(evaluation, evaluation.contexts.root));
  }

  has(fact: Atom): boolean {
    const predicate = this.#base.vocabulary.symbol(signatureOf(fact));
    return this.#base.facts.get(predicate)?.has(fact.args) ?? false;
  }

  /** The facts are all of one predicate. */
  *change(change: Update["change"], atoms: readonly Atom[]): Task<void> {
    if (atoms.length === 0) return;
    const predicate = this.#base.vocabulary.symbol(signatureOf(atoms[0]));
    const facts = this.#base.factsOf(predicate);
    if (!this.#sizes.has(predicate)) this.#sizes.set(predicate, facts.rows.relation.size);
    this.#evaluation = undefined;
    for (const { args } of atoms) {
      facts[change](args);
      if (this.#run.meter.tick()) yield;
    }
  }

  /** The net change, and the program that has it. That shares all other facts with the old one. */
  *commit(): Task<{ inserted: Atom[]; deleted: Atom[]; program: Program }> {
    const changes = [...this.#sizes]
      .filter(([{ isHidden }]) => !isHidden)
      .map((each) => this.#netChange(...each));
    const added = changes.map(({ signature, inserted }): FactTable => {
      return { signature, count: inserted.length, cells: inserted.flatMap(({ args }) => args) };
    });

    const { program } = this.#base.rules;
    const old = packedOf(program);
    const kept: FactTable[] = [];
    for (const table of old.tables) kept.push(yield* this.#survivors(table));
    const tables = [...kept, ...added].filter(({ count }) => count > 0);
    const statements = old.statements.filter((statement) => {
      const fact = factOf(statement);
      return !fact || this.has(fact);
    });
    return {
      inserted: changes.flatMap(({ inserted }) => inserted),
      deleted: changes.flatMap(({ deleted }) => deleted),
      program: fromPacked({ statements, tables }, program.dialect),
    };
  }

  #netChange(
    predicate: PredicateSymbol,
    size: number,
  ): { signature: Signature; inserted: Atom[]; deleted: Atom[] } {
    const { signature } = predicate;
    const { rows, deleted } = this.#base.factsOf(predicate);
    const { cells, arity } = rows.relation;
    const columns = firstSlots(arity);
    const factAt = (row: number): Atom => {
      const args = columns.map((column) => this.#trees.of(cells[row * arity + column]));
      return build.atom(signature.name, args, signature.negated);
    };
    const appended = Array.from(
      { length: rows.relation.size - size },
      (_, offset) => size + offset,
    );
    return {
      signature,
      inserted: appended.filter((row) => !deleted.has(row)).map(factAt),
      deleted: [...deleted].filter((row) => row < size).map(factAt),
    };
  }

  *#survivors(table: FactTable): Task<FactTable> {
    const { signature, origin } = table;
    const facts = this.#base.factsOf(this.#base.vocabulary.symbol(signature));
    if (facts.deleted.size === 0) return table;

    const cells: Cell[] = [];
    const spans: number[] = [];
    let count = 0;
    for (let row = 0; row < table.count; row++) {
      const start = row * signature.arity;
      if (this.#run.meter.tick()) yield;
      if (!facts.has(table.cells, start)) continue;
      count++;
      for (let column = 0; column < signature.arity; column++)
        cells.push(table.cells[start + column]);
      if (origin) spans.push(origin.spans[2 * row], origin.spans[2 * row + 1]);
    }
    return { signature, count, cells, origin: origin && { ...origin, spans } };
  }

  #current(): Evaluation {
    this.#evaluation ??= new Evaluation(this.#base, this.#run);
    return this.#evaluation;
  }
}
