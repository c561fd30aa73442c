/**
 * A database whose facts a transaction may change. A deleted fact keeps its row and gets a mark, and
 * an inserted one gets a new row, so no relation is copied.
 */

import { append } from "@nonmono/base/internal";
import type { Run, Task } from "@nonmono/core";
import { ABSENT, Trees } from "@nonmono/fixpoint/internal";
import { atomOf, factOf, type PredicateSymbol } from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  type Diagnostic,
  type Goal,
  type Program,
  ProgramError,
  relationsOf,
  type Update,
} from "@nonmono/syntax";
import {
  type Cell,
  type FactTable,
  fromPacked,
  misfits,
  packedOf,
  predicateOf,
  signatureOf,
} from "@nonmono/syntax/internal";
import { admitDatalog } from "./admission.js";
import { Base } from "./base.js";
import { Evaluation } from "./evaluation.js";
import { tuplesOf, wholeOf } from "./tabling/calls.js";
import { violationIn } from "./tabling/constraints.js";

export interface NetChange {
  readonly inserted: Atom[];
  readonly deleted: Atom[];
}

export class Workspace {
  readonly #base: Base;
  readonly #run: Run;
  readonly #trees: Trees;
  /** For each row that has been updated, whether its fact was there at first. */
  readonly #originals = new Map<PredicateSymbol, Map<number, boolean>>();
  /** Its tables serve until the next update. */
  #evaluation: Evaluation | undefined;

  constructor(base: Base, run: Run) {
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
    if (change === "insert") refuseMisfits(this.#base.rules.program, atoms);
    const facts = this.#base.factsOf(predicate);
    const originals = this.#originals.get(predicate) ?? new Map<number, boolean>();
    this.#originals.set(predicate, originals);
    this.#evaluation = undefined;
    for (const { args } of atoms) {
      const found = facts.find(args);
      const wasThere = facts.holds(found);
      const row = change === "insert" ? facts.insert(args) : found;
      if (row !== ABSENT && !originals.has(row)) originals.set(row, wasThere);
      if (row !== ABSENT && change === "delete") facts.deleted.add(row);
      if (this.#run.meter.tick()) yield;
    }
  }

  netChange(): NetChange {
    const net: NetChange = { inserted: [], deleted: [] };
    for (const [predicate, originals] of this.#originals) {
      if (predicate.isHidden) continue;
      const facts = this.#base.factsOf(predicate);
      for (const [row, wasThere] of originals) {
        if (facts.holds(row) === wasThere) continue;
        const args = Array.from(facts.rows.relation.tuple(row), (term) => this.#trees.of(term));
        (wasThere ? net.deleted : net.inserted).push(atomOf(predicate, args));
      }
    }
    return net;
  }

  /** Puts every fact back as it was. */
  undo(): void {
    for (const [predicate, originals] of this.#originals) {
      const { deleted } = this.#base.factsOf(predicate);
      for (const [row, wasThere] of originals) {
        if (wasThere) deleted.delete(row);
        else deleted.add(row);
      }
      if (predicate.isHidden) this.#base.facts.delete(predicate);
    }
    this.#originals.clear();
    this.#evaluation = undefined;
  }

  /** The net change, and the program that has it. That shares all other facts with the old one. */
  *commit(): Task<NetChange & { program: Program }> {
    const net = this.netChange();
    const byPredicate = new Map<string, Atom[]>();
    for (const atom of net.inserted) append(byPredicate, predicateOf(atom), atom);
    const added = [...byPredicate.values()].map((atoms): FactTable => {
      const cells = atoms.flatMap(({ args }) => args);
      return { signature: signatureOf(atoms[0]), count: atoms.length, cells };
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
    return { ...net, program: fromPacked({ statements, tables }, program.dialect) };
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

/** What a transaction inserts must fit its columns, like any other fact. */
function refuseMisfits(program: Program, atoms: readonly Atom[]): void {
  const signature = signatureOf(atoms[0]);
  if (relationsOf(program).get(signature.name)?.isLenient !== false) return;
  const table = { signature, count: atoms.length, cells: atoms.flatMap(({ args }) => args) };
  const errors = misfits(program, { statements: [], tables: [table] }, "error");
  if (errors.length > 0) throw new ProgramError(errors);
}
