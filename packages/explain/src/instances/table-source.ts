/** Tables as a source. They derive what the explanation asks about, and no more of the model. */

import type { Task, Truth } from "@nonmono/core";
import { finish } from "@nonmono/core/internal";
import { intern, type TermId, universeOf } from "@nonmono/fixpoint/internal";
import type { Selection, TabledModel } from "@nonmono/hypothetical/internal";
import type { Atom, Program, Signature } from "@nonmono/syntax";
import { atomAsTerm, isGround, signatureOf } from "@nonmono/syntax/internal";
import type { Dependencies } from "./dependencies.js";
import type { Source } from "./source.js";
import { NO_BINDINGS, type Terms } from "./terms.js";

/** More facts than this are not gone through where anything else can give a variable its values. */
const MANY_FACTS = 1000;

export class TableSource implements Source {
  readonly #model: TabledModel;
  readonly #program: Program;
  readonly #dependencies: Dependencies;
  readonly #terms: Terms;
  readonly #truths = new Map<TermId, Truth>();
  readonly #answers = new Map<TermId, readonly TermId[]>();
  /** The terms of the atoms that have been listed so far. */
  readonly #met = new Set<TermId>();
  #constants: Set<TermId> | undefined;

  constructor(model: TabledModel, program: Program, dependencies: Dependencies, terms: Terms) {
    this.#model = model;
    this.#program = program;
    this.#dependencies = dependencies;
    this.#terms = terms;
  }

  /** Derives the instances of the goal, which is most of the work, with pauses. */
  *prepare(atom: Atom): Task<void> {
    for (const pattern of this.#terms.valuesOf(atomAsTerm(atom), NO_BINDINGS)) {
      yield* this.#instancesOf(pattern);
    }
  }

  listed(atom: TermId): Truth | undefined {
    if (!this.#truths.has(atom)) finish(this.#instancesOf(atom));
    return this.#truths.get(atom);
  }

  matching(_: string, pattern: TermId): readonly TermId[] {
    return finish(this.#instancesOf(pattern));
  }

  accepts(pattern: TermId): boolean {
    return this.#model.accepts(...this.#questionFor(pattern));
  }

  isDear(pattern: TermId): boolean {
    const [signature, selection] = this.#questionFor(pattern);
    if (selection.some((arg) => arg !== undefined) || this.#answers.has(pattern)) return false;
    return (this.#model.sizeOf(signature) ?? Infinity) > MANY_FACTS;
  }

  /** No rule makes up a name or a string, so only numbers and compound terms can be strange. */
  knows(term: TermId): boolean {
    const { store } = this.#terms;
    const kind = store.kindOf(term);
    if (kind === "constant" || kind === "string" || this.#met.has(term)) return true;
    this.#constants ??= new Set(
      Array.from(universeOf(this.#program), (each) => intern(store, each)),
    );
    return this.#constants.has(term);
  }

  *#instancesOf(pattern: TermId): Task<readonly TermId[]> {
    const known = this.#answers.get(pattern);
    if (known) return known;

    const terms = this.#terms;
    const found: TermId[] = [];
    for (const { atom, truth } of yield* this.#model.instances(...this.#questionFor(pattern))) {
      if (truth === "false" && !this.#dependencies.isTangled(atom)) continue;
      const term = intern(terms.store, atomAsTerm(atom));
      this.#truths.set(term, truth);
      if (terms.covers(pattern, term)) found.push(term);
    }
    terms.subtermsOf(found, this.#met);
    this.#answers.set(pattern, found);
    return found;
  }

  #questionFor(pattern: TermId): [Signature, Selection] {
    const atom = this.#terms.atom(pattern);
    return [signatureOf(atom), atom.args.map((arg) => (isGround(arg) ? arg : undefined))];
  }
}
