import { IntList } from "@nonmono/base/internal";
import type { Model, Truth } from "@nonmono/core";
import type { Database, Output, Predicate } from "@nonmono/fixpoint/internal";
import type { Atom, Dialect, Signature, Term } from "@nonmono/syntax";
import { atomAsTerm } from "@nonmono/syntax/internal";
import { ALWAYS, type Atoms, NEVER, type Snapshot } from "./atoms.js";
import type { Symbols, Valuation } from "./ground-program.js";

/** By `FALSE`, `TRUE` and `UNDEFINED`. */
const TRUTHS: readonly Truth[] = ["false", "true", "undefined"];

export class DatabaseSymbols implements Symbols {
  readonly dialect: Dialect;
  readonly #database: Database;
  readonly #atoms: Atoms;
  readonly #output: Output;

  readonly #frozen: Pick<Snapshot, "at">;

  /** Where grounding will go on, models must read a snapshot. */
  constructor(
    database: Database,
    atoms: Atoms,
    output: Output,
    dialect: Dialect,
    snapshot?: Snapshot,
  ) {
    this.#frozen = snapshot ?? atoms;
    this.#database = database;
    this.#atoms = atoms;
    this.#output = output;
    this.dialect = dialect;
  }

  *facts(): Iterable<Atom> {
    for (const predicate of this.#database.predicates) {
      if (predicate.isAuxiliary) continue;
      for (let row = 0; row < predicate.relation.size; row++) {
        if (this.#atoms.at(predicate, row) === ALWAYS) yield this.#database.atomAt(predicate, row);
      }
    }
  }

  isFact(atom: number): boolean {
    return !this.isAuxiliary(atom) && this.#atoms.settled(atom) === ALWAYS;
  }

  shownPredicates(): Signature[] | undefined {
    return this.#output.predicates;
  }

  *shownTerms(): Iterable<readonly [Term, number]> {
    const { terms } = this.#output;
    for (let row = 0; row < terms.relation.size; row++) yield this.#outputAt(terms, row);
  }

  nameOf(atom: number): Term | undefined {
    const address = this.#atoms.addressOf(atom);
    return address && !address[0].isAuxiliary
      ? atomAsTerm(this.#database.atomAt(...address))
      : undefined;
  }

  find(atom: Atom): number | boolean {
    const address = this.#database.addressOf(atom);
    if (!address) return false;
    const number = this.#atoms.at(...address);
    return number === ALWAYS || number;
  }

  isAuxiliary(atom: number): boolean {
    return this.#atoms.isAuxiliary(atom);
  }

  outputs(): Iterable<readonly [Term, number]> {
    const outputs: (readonly [Term, number])[] = [];
    this.#output.forEachShown((predicate, row) => outputs.push(this.#outputAt(predicate, row)));
    return outputs;
  }

  shownAtoms(): Int32Array {
    const shown = new IntList();
    this.#output.forEachShown((predicate, row) => {
      const atom = this.#atoms.at(predicate, row);
      if (atom !== ALWAYS) shown.push(atom);
    });
    return shown.view();
  }

  model(valuation: Valuation, cost?: readonly number[]): Model {
    return this.#output.model((predicate, row) => {
      const atom = this.#frozen.at(predicate, row);
      if (atom === NEVER) return "false";
      return atom === ALWAYS ? "true" : TRUTHS[valuation[atom]];
    }, cost);
  }

  #outputAt(predicate: Predicate, row: number): readonly [Term, number] {
    const atom = this.#atoms.at(predicate, row);
    return [this.#output.termAt(predicate, row), atom === ALWAYS ? 0 : atom];
  }
}
