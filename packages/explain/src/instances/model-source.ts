/** A whole model as a source. Only the predicates that a pattern asks about are copied. */

import { append } from "@nonmono/base/internal";
import type { Listed, Meter, Model, Task, Truth } from "@nonmono/core";
import { atomsNamed } from "@nonmono/core/internal";
import { intern, NO_TERM, type TermId } from "@nonmono/fixpoint/internal";
import type { Atom } from "@nonmono/syntax";
import { atomAsTerm, predicateOf } from "@nonmono/syntax/internal";
import type { Source } from "./source.js";
import { Table } from "./table.js";
import type { Terms } from "./terms.js";

export class ModelSource implements Source {
  readonly #model: Model;
  readonly #terms: Terms;
  readonly #meter: Meter;
  /** What the model does not tell: the constants, and the false atoms that a grounder finds possible. */
  readonly #added = new Map<TermId, Truth>();
  readonly #addedTo = new Map<string, TermId[]>();
  readonly #truths = new Map<TermId, Truth>();
  readonly #tables = new Map<string, Table>();
  #subterms: Set<TermId> | undefined;

  constructor(model: Model, terms: Terms, meter: Meter) {
    this.#model = model;
    this.#terms = terms;
    this.#meter = meter;
  }

  /** All come before the first question. An atom of the model keeps the value that it has there. */
  *add(atoms: Iterable<Atom>, truth: Truth): Task<void> {
    for (const atom of atoms) {
      if (this.#meter.tick(8)) yield;
      const term = this.#termOf(atom);
      if (term === NO_TERM || this.listed(term) !== undefined) continue;
      this.#added.set(term, truth);
      append(this.#addedTo, predicateOf(atom), term);
    }
  }

  listed(term: TermId): Truth | undefined {
    const known = this.#truths.get(term) ?? this.#added.get(term);
    if (known) return known;
    const atom = this.#terms.atom(term);
    const truth = atom.name.startsWith("#") ? "false" : this.#model.truth(atom);
    return truth === "false" ? undefined : truth;
  }

  matching(predicate: string, pattern: TermId): readonly TermId[] {
    const table = this.#tables.get(predicate) ?? this.#copy(predicate, this.#terms.atom(pattern));
    this.#tables.set(predicate, table);
    return table.matching(pattern);
  }

  accepts(): boolean {
    return true;
  }

  isDear(): boolean {
    return false;
  }

  knows(term: TermId): boolean {
    this.#subterms ??= this.#terms.subtermsOf([
      ...LISTED.flatMap((truth) => this.#model.atoms(truth)).map((atom) => this.#termOf(atom)),
      ...this.#added.keys(),
    ]);
    return this.#subterms.has(term);
  }

  #copy(predicate: string, { name }: Atom): Table {
    const table = new Table(this.#terms, this.#meter);
    for (const truth of LISTED) {
      for (const atom of atomsNamed(this.#model, name, truth)) {
        if (predicateOf(atom) !== predicate) continue;
        const term = this.#termOf(atom);
        this.#truths.set(term, truth);
        table.add(term);
        this.#meter.tick(8);
      }
    }
    for (const term of this.#addedTo.get(predicate) ?? []) table.add(term);
    return table;
  }

  #termOf(atom: Atom): TermId {
    return intern(this.#terms.store, atomAsTerm(atom));
  }
}

const LISTED: readonly Listed[] = ["true", "undefined"];
