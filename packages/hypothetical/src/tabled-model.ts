/** The well-founded model of a loaded program, derived only as far as it is asked about. */

import type { Run, Task, Truth } from "@nonmono/core";
import { intern, NO_TERM } from "@nonmono/fixpoint/internal";
import { type Adornment, atomOf } from "@nonmono/rules/internal";
import type { Atom, Diagnostic, Signature, Term } from "@nonmono/syntax";
import { signatureOf } from "@nonmono/syntax/internal";
import type { Base } from "./base.js";
import { Evaluation } from "./evaluation.js";
import { Cursor } from "./tabling/calls.js";
import { violationIn } from "./tabling/constraints.js";

/** The arguments of an atom, with `undefined` for any value. The others are ground. */
export type Selection = readonly (Term | undefined)[];

export interface Valued {
  readonly atom: Atom;
  readonly truth: Truth;
}

export class TabledModel {
  readonly #evaluation: Evaluation;

  constructor(base: Base, run: Run) {
    this.#evaluation = new Evaluation(base, run);
  }

  /** A warning of the first constraint whose body is true. */
  violation(): Task<Diagnostic | undefined> {
    const evaluation = this.#evaluation;
    return evaluation.stack.run(violationIn(evaluation, evaluation.contexts.root));
  }

  /** Whether the selection gives the predicate the values that its rules count on. */
  accepts(signature: Signature, selection: Selection): boolean {
    const { base, modes } = this.#evaluation;
    const predicate = base.vocabulary.find(signature);
    return !predicate || modes.accepts(predicate, adornmentFor(selection));
  }

  isFact(atom: Atom): boolean {
    const { vocabulary, facts } = this.#evaluation.base;
    const predicate = vocabulary.find(signatureOf(atom));
    return (predicate && facts.get(predicate)?.has(atom.args)) ?? false;
  }

  /** The number of its tuples, where that is known without deriving any. */
  sizeOf(signature: Signature): number | undefined {
    const { base } = this.#evaluation;
    const predicate = base.vocabulary.find(signature);
    if (predicate && base.rulesOf(predicate).length > 0) return undefined;
    return (predicate && base.facts.get(predicate)?.rows.relation.size) ?? 0;
  }

  /**
   * The true instances, then the undefined ones, and then the false ones that are derivable if each
   * negation on a cycle holds. The selection must be accepted.
   */
  *instances(signature: Signature, selection: Selection): Task<Valued[]> {
    const evaluation = this.#evaluation;
    const { base, store, contexts, stack, meter } = evaluation;
    const predicate = base.vocabulary.find(signature);
    const values = selection.flatMap((arg) => (arg ? intern(store, arg) : []));
    if (!predicate || values.includes(NO_TERM)) return [];

    const table = evaluation.tableOf(predicate, contexts.root);
    const request = { adornment: adornmentFor(selection), values, needsAll: true };
    const { trees } = evaluation.joins.database;
    const found: Valued[] = [];
    for (const truth of table.values ? TRUTHS : TRUTHS.slice(0, 1)) {
      const cursor = new Cursor(evaluation, table, { ...request, rows: truth });
      yield* stack.run(cursor.prepare());
      const rows: (readonly [row: number, atom: Atom])[] = [];
      while (cursor.advance()) {
        const args = selection.map((_, column) => trees.of(cursor.tuple[column]));
        rows.push([cursor.row, atomOf(predicate, args)]);
        if (meter.tick()) yield;
      }
      // An index has the newest row first, and a reader expects the order of the text.
      for (const [, atom] of rows.sort(([a], [b]) => a - b)) found.push({ atom, truth });
    }
    return found;
  }
}

const TRUTHS: readonly Truth[] = ["true", "undefined", "false"];

function adornmentFor(selection: Selection): Adornment {
  return selection.map((arg) => (arg ? "b" : "f")).join("");
}
