/** Where the readings of a program agree, and where they part. Only what is shown counts. */
import type { Model, Outcome, Truth } from "@nonmono/core";
import type { Reading, Solved } from "./compare.js";

/** The truth value of a shown atom, given as text. */
export type Valuation = (atom: string) => Truth;

/** What `contrast` finds. Atoms are text, in the order in which the models first show them. */
export interface Contrast {
  /** The semantics with the same models, whose searches ended alike. Refusals are left out. */
  readonly groups: readonly (readonly Solved[])[];
  /** The atoms to which two semantics with models leave different sets of truth values open. */
  readonly differing: readonly string[];
  /** The other atoms that some model makes true or undefined. */
  readonly agreeing: readonly string[];
  /** Of a model in the readings. Models that show the same have the same function. */
  valuationOf(model: Model): Valuation;
}

const TRUTHS: readonly Truth[] = ["false", "true", "undefined"];

/** Groups what `compare` gives, and finds the atoms on which it differs. */
export function contrast(readings: Iterable<Reading>): Contrast {
  const table = new TruthTable();
  const byModels = new Map<string, Solved[]>();
  for (const reading of readings) {
    if (reading.kind !== "models") continue;
    const rows = reading.models.map((model) => table.rowOf(model).number).sort((a, b) => a - b);
    const key = `${endingOf(reading.outcome)} ${rows}`;
    byModels.set(key, [...(byModels.get(key) ?? []), reading]);
  }

  const groups = [...byModels.values()];
  const [first, ...others] = groups
    .map(([{ models }]) => models.map((model) => table.rowOf(model).digits))
    .filter(({ length }) => length > 0);
  const differing: string[] = [];
  const agreeing: string[] = [];
  for (const [atom, column] of table.columns) {
    const range = rangeOf(first, column);
    (others.some((rows) => rangeOf(rows, column) !== range) ? differing : agreeing).push(atom);
  }
  return { groups, differing, agreeing, valuationOf: (model) => table.rowOf(model).valuation };
}

function endingOf({ contradictory, stopped, exhausted }: Outcome): string {
  if (contradictory) return "contradictory";
  if (stopped) return "stopped";
  return exhausted ? "exhausted" : "open";
}

/** The truth values in a column, as a set of bits. */
function rangeOf(rows: readonly string[], column: number): number {
  return rows.reduce((range, digits) => range | (1 << digitAt(digits, column)), 0);
}

function digitAt(digits: string, column: number): number {
  return Number(digits[column] ?? 0);
}

interface Row {
  readonly number: number;
  /** For each column, a position in `TRUTHS`. They end at the last atom that is not false. */
  readonly digits: string;
  readonly valuation: Valuation;
}

/** A column for each atom, and a row for each distinct model. A cell takes one byte. */
class TruthTable {
  readonly columns = new Map<string, number>();
  readonly #byDigits = new Map<string, Row>();
  readonly #byModel = new Map<Model, Row>();

  rowOf(model: Model): Row {
    const known = this.#byModel.get(model);
    if (known) return known;

    const digits = this.#digitsOf(model);
    const row = this.#byDigits.get(digits) ?? {
      number: this.#byDigits.size,
      digits,
      valuation: (atom: string) => TRUTHS[digitAt(digits, this.columns.get(atom) ?? digits.length)],
    };
    this.#byDigits.set(digits, row);
    this.#byModel.set(model, row);
    return row;
  }

  #digitsOf(model: Model): string {
    const shown = model.toJSON();
    const cells = new Uint8Array(this.columns.size + shown.true.length + shown.undefined.length);
    for (const truth of ["undefined", "true"] as const) {
      for (const atom of shown[truth]) {
        const column = this.columns.get(atom) ?? this.columns.size;
        this.columns.set(atom, column);
        cells[column] = TRUTHS.indexOf(truth);
      }
    }
    return cells.subarray(0, cells.findLastIndex(Boolean) + 1).join("");
  }
}
