/**
 * A private copy of a database whose facts can change. A deleted fact keeps its row and gets a mark,
 * and an inserted one gets a new row, so no relation is copied and the net change is plain to see.
 */
import type { Run, Task } from "@nonmono/core";
import { ABSENT, firstSlots, intern, Predicate, Trees } from "@nonmono/fixpoint/internal";
import {
  type Atom,
  build,
  type Diagnostic,
  type Goal,
  type Program,
  ProgramError,
} from "@nonmono/syntax";
import {
  type FactTable,
  factAt,
  fromPacked,
  packedOf,
  signatureOf,
} from "@nonmono/syntax/internal";
import { admit } from "./admission.js";
import { Base, factOf } from "./base.js";
import { violationIn } from "./contexts/constraints.js";
import { Evaluation } from "./evaluation.js";
import { allFree } from "./rules/rule.js";
import { unsafeVariables } from "./rules/safety.js";
import type { PredicateSymbol } from "./rules/symbols.js";
import { tuplesOf } from "./tabling/calls.js";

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
    const base = yield* Base.load(program, run, false);
    admit(base, true);
    return new Workspace(base, run);
  }

  /** The instances of the head for which the body holds now. */
  *derive(head: Atom, body: readonly Goal[]): Task<Atom[]> {
    const base = this.#base;
    const predicate = base.normaliser.view(head.args, body, body.at(-1)?.place);
    const errors = unsafeVariables(
      [...base.normaliser.assumedRules, ...predicate.definition],
      base.modes(),
    );
    if (errors.length > 0) throw new ProgramError(errors);

    const evaluation = this.#current();
    const table = evaluation.tableOf(predicate, evaluation.contexts.root);
    const request = { adornment: allFree(predicate.arity), values: [], needsAll: true };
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
    yield* evaluation.stack.run(tuplesOf(evaluation, table, request, visit));
    return atoms;
  }

  violation(): Task<Diagnostic | undefined> {
    const evaluation = this.#current();
    return evaluation.stack.run(violationIn(evaluation, evaluation.contexts.root));
  }

  has(fact: Atom): boolean {
    const predicate = this.#base.vocabulary.symbol(signatureOf(fact));
    const row = this.#base.facts.get(predicate)?.relation.find(...this.#tupleOf(fact)) ?? ABSENT;
    return row !== ABSENT && !this.#base.deleted.get(predicate)?.has(row);
  }

  insert(fact: Atom): void {
    const { facts, deleted } = this.#touch(fact);
    deleted.delete(facts.relation.insert(...this.#tupleOf(fact)));
  }

  delete(fact: Atom): void {
    const { facts, deleted } = this.#touch(fact);
    const row = facts.relation.find(...this.#tupleOf(fact));
    if (row !== ABSENT) deleted.add(row);
  }

  /** The net change, and the program that has it. That shares all other facts with the old one. */
  *commit(): Task<{ inserted: Atom[]; deleted: Atom[]; program: Program }> {
    const { program, facts } = this.#base;
    const [inserted, deleted]: Atom[][] = [[], []];
    const added: FactTable[] = [];
    for (const [predicate, size] of this.#sizes) {
      if (predicate.isHidden) continue;
      const marks = this.#base.deleted.get(predicate) ?? new Set();
      const start = inserted.length;
      for (const row of marks) if (row < size) deleted.push(this.#factAt(predicate, row));
      for (let row = size; row < (facts.get(predicate)?.relation.size ?? 0); row++) {
        if (!marks.has(row)) inserted.push(this.#factAt(predicate, row));
      }
      const fresh = inserted.slice(start);
      if (fresh.length > 0)
        added.push({
          signature: predicate.signature,
          count: fresh.length,
          cells: fresh.flatMap(({ args }) => args),
        });
    }

    const old = packedOf(program);
    const tables: FactTable[] = [];
    for (const table of old.tables) tables.push(yield* this.#survivors(table));
    const statements = old.statements.filter((statement) => {
      const fact = factOf(statement);
      return !fact || this.has(fact);
    });
    const packed = { statements, tables: [...tables.filter(({ count }) => count > 0), ...added] };
    return { inserted, deleted, program: fromPacked(packed, program.dialect) };
  }

  *#survivors(table: FactTable): Task<FactTable> {
    const { signature, cells, origin } = table;
    if (!this.#base.deleted.get(this.#base.vocabulary.symbol(signature))?.size) return table;
    const rows: number[] = [];
    for (let row = 0; row < table.count; row++) {
      const { head } = factAt(table, row);
      if (head.kind === "atom" && this.has(head)) rows.push(row);
      if (this.#run.meter.tick(8)) yield;
    }
    const kept = <Item>(items: readonly Item[], width: number): Item[] =>
      rows.flatMap((row) => items.slice(row * width, (row + 1) * width));
    return {
      signature,
      count: rows.length,
      cells: kept(cells, signature.arity),
      origin: origin && { ...origin, spans: kept(origin.spans, 2) },
    };
  }

  #current(): Evaluation {
    this.#evaluation ??= new Evaluation(this.#base, this.#run);
    return this.#evaluation;
  }

  #touch(fact: Atom): { facts: Predicate; deleted: Set<number> } {
    const base = this.#base;
    const predicate = base.vocabulary.symbol(signatureOf(fact));
    const facts = base.facts.get(predicate) ?? new Predicate(predicate.signature, 0);
    const deleted = base.deleted.get(predicate) ?? new Set();
    if (!this.#sizes.has(predicate)) {
      this.#sizes.set(predicate, facts.relation.size);
      base.facts.set(predicate, facts);
      base.deleted.set(predicate, deleted);
    }
    this.#evaluation = undefined;
    return { facts, deleted };
  }

  #tupleOf({ args }: Atom): [Int32Array, number[]] {
    return [Int32Array.from(args, (arg) => intern(this.#base.store, arg)), firstSlots(args.length)];
  }

  #factAt(predicate: PredicateSymbol, row: number): Atom {
    const { name, negated } = predicate.signature;
    const tuple = this.#base.facts.get(predicate)?.relation.tuple(row) ?? [];
    return build.atom(
      name,
      Array.from(tuple, (term) => this.#trees.of(term)),
      negated,
    );
  }
}
