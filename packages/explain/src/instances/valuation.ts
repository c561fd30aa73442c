import type { Truth } from "@nonmono/core";
import { NO_TERM, type TermId } from "@nonmono/fixpoint/internal";
import type { Source } from "./source.js";
import type { Terms } from "./terms.js";

/** The model, as joins read it. It may also list false atoms, which a grounder finds possible. */
export class Valuation {
  readonly #source: Source;
  readonly #terms: Terms;
  readonly #instances = new Map<TermId, { holding: TermId[]; possible: TermId[] }>();

  constructor(source: Source, terms: Terms) {
    this.#source = source;
    this.#terms = terms;
  }

  /** A pattern is false, as it speaks of those of its instances that are. */
  truth(atom: TermId): Truth {
    return this.#listed(atom) ?? "false";
  }

  isListed(atom: TermId): boolean {
    return this.#listed(atom) !== undefined;
  }

  /** Whether the instances of a pattern can be had at all. */
  accepts(pattern: TermId): boolean {
    return this.#source.accepts(pattern);
  }

  isDear(pattern: TermId): boolean {
    return this.#source.isDear(pattern);
  }

  /** The instances that are true or undefined, the true ones first. */
  holding(predicate: string, pattern: TermId): readonly TermId[] {
    return this.#instancesOf(predicate, pattern).holding;
  }

  /** The instances that are listed as false. */
  possible(predicate: string, pattern: TermId): readonly TermId[] {
    return this.#instancesOf(predicate, pattern).possible;
  }

  /**
   * The atom or pattern with `_` for each argument that has a term unknown to the model. There are
   * only finitely many such patterns, whereas `n(X+1) :- n(X).` could ask for ever smaller numbers.
   */
  widened(atom: TermId): TermId {
    const wide = this.#withoutStrangeTerms(atom);
    return this.accepts(wide) ? wide : atom;
  }

  #listed(atom: TermId): Truth | undefined {
    return atom === NO_TERM || this.#terms.isPattern(atom) ? undefined : this.#source.listed(atom);
  }

  #instancesOf(predicate: string, pattern: TermId): { holding: TermId[]; possible: TermId[] } {
    const instances = this.#instances.get(pattern) ?? { holding: [], possible: [] };
    if (pattern === NO_TERM || this.#instances.has(pattern)) return instances;
    for (const atom of this.#source.matching(predicate, pattern)) {
      instances[this.truth(atom) === "false" ? "possible" : "holding"].push(atom);
    }
    this.#instances.set(pattern, instances);
    return instances;
  }

  #withoutStrangeTerms(atom: TermId): TermId {
    const terms = this.#terms;
    const { store } = terms;
    if (store.kindOf(atom) === "negated") {
      return terms.withParts(atom, [this.#withoutStrangeTerms(store.negation(atom))]);
    }
    if (store.kindOf(atom) !== "compound") return atom;
    return terms.withParts(
      atom,
      store.partsOf(atom).map((arg) => (this.#isFamiliar(arg) ? arg : terms.any)),
    );
  }

  #isFamiliar(root: TermId): boolean {
    const terms = this.#terms;
    const pending = [root];
    for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
      if (terms.isPattern(term)) pending.push(...terms.store.partsOf(term));
      else if (!this.#source.knows(term)) return false;
    }
    return true;
  }
}
