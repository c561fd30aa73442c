/**
 * A rule is grounded once, over the atoms known then. So after `a :- not b.` a later `b.` leaves `a`
 * true, as in clingo. This warns where that is likely a surprise: a rule has named the very atom, or
 * has read all of a predicate that had no atom at all.
 */
import {
  type Clause,
  type Database,
  NO_TERM,
  type Predicate,
  readingsOf,
} from "@nonmono/fixpoint/internal";
import { type Diagnostic, type Place, printTerm } from "@nonmono/syntax";

const ANY = "any";

interface Absences {
  /** The predicate's rows that have been looked at. */
  size: number;
  /** The place of the rule that has missed a tuple, or `ANY` tuple. */
  readonly readers: Map<string, Place | undefined>;
}

export class LateAtoms {
  readonly #database: Database;
  readonly #absences = new Map<Predicate, Absences>();

  constructor(database: Database) {
    this.#database = database;
  }

  /** Takes the clauses of a step that is done. Gives at most one warning for each predicate. */
  review(clauses: readonly Clause[]): Diagnostic[] {
    const warnings = [...this.#absences].flatMap((entry) => this.#arrival(...entry) ?? []);
    for (const clause of clauses) this.#noteAbsences(clause);
    return warnings;
  }

  #arrival(predicate: Predicate, absences: Absences): Diagnostic | undefined {
    const { relation } = predicate;
    const { size, readers } = absences;
    absences.size = relation.size;
    for (let row = size; row < relation.size && readers.size > 0; row++) {
      const key = readers.has(ANY) ? ANY : relation.tuple(row).join();
      if (!readers.has(key)) continue;
      const place = readers.get(key);
      readers.delete(key);
      return {
        severity: "warning",
        code: "late-atom",
        message: `${printTerm(this.#database.atomAt(predicate, row))} comes after this statement was grounded, and stays false for it`,
        place,
        hint: "declare the atom #external beside the statement",
      };
    }
    return undefined;
  }

  #noteAbsences(clause: Clause): void {
    const frame = Int32Array.from(clause.template);
    for (const { predicate, slots } of readingsOf(clause)) {
      const { relation } = predicate;
      const tuple = slots.map((slot) => frame[slot]);
      const isGround = !tuple.includes(NO_TERM);
      const isAbsent = isGround
        ? relation.find(frame, slots) < 0
        : relation.size === 0 && tuple.every((term) => term === NO_TERM);
      if (!isAbsent || predicate.isAuxiliary) continue;
      const absences = this.#absences.get(predicate) ?? { size: relation.size, readers: new Map() };
      absences.readers.set(isGround ? tuple.join() : ANY, clause.statement.place);
      this.#absences.set(predicate, absences);
    }
  }
}
