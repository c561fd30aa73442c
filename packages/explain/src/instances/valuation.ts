import type { Meter, Model, Task, Truth } from "@nonmono/core";
import { intern, NO_TERM, type TermId } from "@nonmono/fixpoint/internal";
import type { Atom } from "@nonmono/syntax";
import { atomAsTerm, predicateOf } from "@nonmono/syntax/internal";
import { Table } from "./table.js";
import type { Terms } from "./terms.js";

/** The model, as joins read it. It may also list false atoms, which a grounder finds possible. */
export class Valuation {
  readonly #truths = new Map<TermId, Truth>();
  readonly #holding = new Map<string, Table>();
  readonly #possible = new Map<string, Table>();
  readonly #terms: Terms;
  readonly #meter: Meter;
  #familiar: Set<TermId> | undefined;

  constructor(terms: Terms, meter: Meter) {
    this.#terms = terms;
    this.#meter = meter;
  }

  *load(model: Model): Task<void> {
    yield* this.add(model.atoms("true"), "true");
    yield* this.add(model.atoms("undefined"), "undefined");
  }

  /** An atom keeps the first value that it is given. */
  *add(atoms: Iterable<Atom>, truth: Truth): Task<void> {
    const tables = truth === "false" ? this.#possible : this.#holding;
    for (const atom of atoms) {
      if (this.#meter.tick(8)) yield;
      const term = intern(this.#terms.store, atomAsTerm(atom));
      if (term === NO_TERM || this.#truths.has(term)) continue;

      const predicate = predicateOf(atom);
      const table = tables.get(predicate) ?? new Table(this.#terms, this.#meter);
      tables.set(predicate, table);
      table.add(term);
      this.#truths.set(term, truth);
    }
  }

  truth(atom: TermId): Truth {
    return this.#truths.get(atom) ?? "false";
  }

  isListed(atom: TermId): boolean {
    return this.#truths.has(atom);
  }

  /** The instances that are true or undefined, the true ones first. */
  holding(predicate: string, pattern: TermId): readonly TermId[] {
    return this.#holding.get(predicate)?.matching(pattern) ?? [];
  }

  /** The instances that are listed as false. */
  possible(predicate: string, pattern: TermId): readonly TermId[] {
    return this.#possible.get(predicate)?.matching(pattern) ?? [];
  }

  /**
   * The atom or pattern with `_` for each argument that has a term unknown to the model. There are
   * only finitely many such patterns, whereas `n(X+1) :- n(X).` could ask for ever smaller numbers.
   */
  widened(atom: TermId): TermId {
    const terms = this.#terms;
    const { store } = terms;
    if (store.kindOf(atom) === "negated")
      return terms.withParts(atom, [this.widened(store.negation(atom))]);
    if (store.kindOf(atom) !== "compound") return atom;
    return terms.withParts(
      atom,
      store.partsOf(atom).map((arg) => (this.#isFamiliar(arg) ? arg : terms.any)),
    );
  }

  #isFamiliar(root: TermId): boolean {
    const terms = this.#terms;
    this.#familiar ??= this.#subterms();
    const pending = [root];
    for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
      if (terms.isPattern(term)) pending.push(...terms.store.partsOf(term));
      else if (!this.#familiar.has(term)) return false;
    }
    return true;
  }

  #subterms(): Set<TermId> {
    const found = new Set(this.#truths.keys());
    for (const term of found) for (const part of this.#terms.store.partsOf(term)) found.add(part);
    this.#meter.charge(found.size);
    return found;
  }
}
