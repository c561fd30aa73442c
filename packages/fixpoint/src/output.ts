/** What `#show` selects, and models as views of a database. */

import { HeapWatch } from "@nonmono/base/internal";
import type { Listed, Model, Truth } from "@nonmono/core";
import { modelOf } from "@nonmono/core/internal";
import type { Atom, Program, Signature, Term } from "@nonmono/syntax";
import { atomAsTerm, packedOf, signatureText, termAsAtom } from "@nonmono/syntax/internal";
import { SHOWN } from "./clauses/compile.js";
import type { Address, Database, Predicate } from "./storage/database.js";

export type TruthOf = (predicate: Predicate, row: number) => Truth;

export class Output {
  readonly #database: Database;
  readonly #program: Program;
  /** The predicates that `#show` names, where it names any or is `#show.` */
  readonly #selected: ReadonlySet<string> | undefined;
  /** Holds the instances of `#show t : body`. */
  readonly terms: Predicate;
  /** The rows that are both a shown atom and a shown term. They appear as the term only. */
  readonly #twins = new Map<Predicate, Set<number>>();

  /** The database must be complete. */
  constructor(database: Database, program: Program) {
    this.#database = database;
    this.#program = program;
    const shows = packedOf(program).statements.filter((each) => each.kind === "show-signature");
    const signatures = shows.flatMap(({ signature }) =>
      signature ? signatureText(signature) : [],
    );
    this.#selected = shows.length > 0 ? new Set(signatures) : undefined;
    this.terms = database.predicate({ name: SHOWN, arity: 1, negated: false });
    for (const [, [predicate, row]] of this.twins()) {
      this.#twins.set(predicate, (this.#twins.get(predicate) ?? new Set<number>()).add(row));
    }
  }

  /** The predicates that have tuples and are shown, or undefined where no `#show` selects any. */
  get predicates(): Signature[] | undefined {
    if (!this.#selected) return undefined;
    const shown = this.#database.predicates.filter((predicate) => this.#isSelected(predicate));
    return shown.filter(({ relation }) => relation.size > 0).map(({ signature }) => signature);
  }

  /** Each shown term that is a shown atom too, and that atom. */
  *twins(): Generator<readonly [term: Address, atom: Address]> {
    if (this.#selected?.size === 0) return;
    for (let row = 0; row < this.terms.relation.size; row++) {
      const atom = termAsAtom(this.termAt(this.terms, row));
      const address = atom && this.#database.addressOf(atom);
      if (address && this.#isSelected(address[0])) yield [[this.terms, row], address];
    }
  }

  /** Visits the rows that are shown where they hold. */
  forEachShown(visit: (predicate: Predicate, row: number) => void): void {
    const heap = new HeapWatch();
    for (const predicate of this.#database.predicates) {
      if (predicate !== this.terms && !this.#isSelected(predicate)) continue;
      const twins = this.#twins.get(predicate);
      for (let row = 0; row < predicate.relation.size; row++) {
        heap.count();
        if (!twins?.has(row)) visit(predicate, row);
      }
    }
  }

  termAt(predicate: Predicate, row: number): Term {
    const atom = this.#database.atomAt(predicate, row);
    return predicate === this.terms ? atom.args[0] : atomAsTerm(atom);
  }

  model(truthOf: TruthOf, cost?: readonly number[]): Model {
    const interpretation = {
      dialect: this.#program.dialect,
      truth: (atom: Atom): Truth => {
        const address = this.#database.addressOf(atom);
        return address ? truthOf(...address) : "false";
      },
      atoms: (truth: Listed, name?: string): Atom[] => this.#atoms(truthOf, truth, name),
      shown: (truth: Listed): Term[] => {
        const terms: Term[] = [];
        this.forEachShown((predicate, row) => {
          if (truthOf(predicate, row) === truth) terms.push(this.termAt(predicate, row));
        });
        return terms;
      },
    };
    return modelOf(interpretation, cost);
  }

  #atoms(truthOf: TruthOf, truth: Listed, name: string | undefined): Atom[] {
    const atoms: Atom[] = [];
    for (const predicate of this.#database.predicates) {
      if (predicate.isAuxiliary || (name !== undefined && predicate.signature.name !== name))
        continue;
      for (let row = 0; row < predicate.relation.size; row++) {
        if (truthOf(predicate, row) === truth) atoms.push(this.#database.atomAt(predicate, row));
      }
    }
    return atoms;
  }

  #isSelected(predicate: Predicate): boolean {
    return (
      !predicate.isAuxiliary && (this.#selected?.has(signatureText(predicate.signature)) ?? true)
    );
  }
}
