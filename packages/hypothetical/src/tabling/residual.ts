/**
 * The well-founded model of a component that lies on a cycle through negation, or above one.
 *
 * Its tables first get every tuple that the calls may need and that is derivable if each open
 * negation holds. Each rule also stores its instances. Those are a ground program, whose model
 * gives the new rows their values. It is final, as a call has brought in all that it depends on.
 */

import type { Task } from "@nonmono/core";
import { ABSENT, firstSlots, Predicate, type Slot } from "@nonmono/fixpoint/internal";
import { Rules, TRUE, UNDEFINED, type Valuation } from "@nonmono/ground/internal";
import { type Adornment, boundOf } from "@nonmono/rules/internal";
import { wellFoundedValuation } from "@nonmono/well-founded/internal";
import { Cursor } from "./calls.js";
import type { Scope } from "./scope.js";
import type { Table } from "./table.js";

/** An atom of a body whose truth the join cannot tell, as its predicate is three-valued. */
export interface OpenLiteral {
  readonly table: Table;
  readonly isNegative: boolean;
  /** The columns of the table that the instance has values for. */
  readonly inputs: Adornment;
}

/** A row has the arguments of the head, and then the inputs of each literal. */
interface Instances {
  readonly head: Table;
  readonly literals: readonly (OpenLiteral & { readonly slots: readonly Slot[] })[];
  readonly rows: Predicate;
  solved: number;
}

/** The atom that is undefined by `u :- not u`. It stands for any row whose value is so. */
const PARADOX = 1;

export class Residual {
  readonly #evaluation: Scope;
  readonly #tables: readonly Table[];
  readonly #instances: Instances[] = [];

  constructor(evaluation: Scope, tables: readonly Table[]) {
    this.#evaluation = evaluation;
    this.#tables = tables;
  }

  /** The relation for the instances of one more rule. */
  instancesOf(head: Table, open: readonly OpenLiteral[]): Predicate {
    let arity = head.predicate.arity;
    const literals = open.map((literal) => {
      const slots = boundOf([...literal.inputs], literal.inputs).map(() => arity++);
      return { ...literal, slots };
    });
    const rows = new Predicate({ ...head.predicate.signature, arity }, 0);
    this.#instances.push({ head, literals, rows, solved: 0 });
    return rows;
  }

  /** Gives a value to each row that has none. */
  *solve(): Task<void> {
    const { meter } = this.#evaluation;
    const ground = new GroundPart(this.#tables);
    if (ground.atomCount === PARADOX) return;

    for (const instances of this.#instances) {
      const { relation } = instances.rows;
      const slots = firstSlots(instances.head.predicate.arity);
      const tuple = new Int32Array(relation.arity);
      for (; instances.solved < relation.size; instances.solved++) {
        const start = instances.solved * relation.arity;
        for (let at = 0; at < tuple.length; at++) tuple[at] = relation.cells[start + at];
        ground.begin(instances.head, instances.head.derived.relation.find(tuple, slots));
        for (const literal of instances.literals) this.#addLiteral(literal, tuple, ground);
        ground.end();
        if (meter.tick(1 + instances.literals.length)) yield;
      }
    }

    const { phase } = meter;
    const { valuation } = yield* wellFoundedValuation(ground, meter);
    meter.phase = phase;
    ground.assign(valuation);
  }

  #addLiteral(literal: Instances["literals"][number], tuple: Int32Array, ground: GroundPart): void {
    const { table, isNegative, inputs, slots } = literal;
    if (slots.length === inputs.length) {
      const row = table.derived.relation.find(tuple, slots);
      if (row !== ABSENT) ground.literal(table, row, isNegative);
      return;
    }
    const request = { adornment: inputs, values: slots.map((slot) => tuple[slot]), needsAll: true };
    const cursor = new Cursor(this.#evaluation, table, request);
    while (cursor.advance()) ground.literal(table, cursor.row, isNegative);
  }
}

/** The rules for the rows that have no value yet, written one literal at a time. */
class GroundPart {
  readonly rules: Rules = new Rules();
  readonly atomCount: number = PARADOX;
  /** For each table, what turns the number of a new row into that of its atom. */
  readonly #offsets = new Map<Table, number>();
  readonly #head = [0];
  readonly #body: number[] = [];
  #isSpent = false;

  constructor(tables: readonly Table[]) {
    for (const table of tables) {
      this.#offsets.set(table, this.atomCount + 1 - table.valued);
      this.atomCount += table.derived.relation.size - table.valued;
    }
    this.rules.add([PARADOX], [-PARADOX]);
  }

  /** A row that has its value may get further instances, from a call that covers it once more. */
  begin(table: Table, row: number): void {
    this.#isSpent = row < table.valued;
    this.#head[0] = this.#atomOf(table, row);
    this.#body.length = 0;
  }

  literal(table: Table, row: number, isNegative: boolean): void {
    if (row >= table.valued) {
      this.#body.push(isNegative ? -this.#atomOf(table, row) : this.#atomOf(table, row));
    } else if (table.valueAt(row) === UNDEFINED) {
      this.#body.push(-PARADOX);
    } else if ((table.valueAt(row) === TRUE) === isNegative) {
      this.#isSpent = true;
    }
  }

  end(): void {
    if (!this.#isSpent) this.rules.add(this.#head, this.#body);
  }

  assign(valuation: Valuation): void {
    for (const table of this.#offsets.keys()) {
      const { size } = table.derived.relation;
      while (table.valued < size) table.values?.push(valuation[this.#atomOf(table, table.valued)]);
    }
  }

  #atomOf(table: Table, row: number): number {
    return (this.#offsets.get(table) ?? 0) + row;
  }
}
