/**
 * Interned ground terms. Equal terms have equal ids, so a join compares integers.
 *
 * An even id is a small integer, shifted left, and takes no room. An odd id points into the store.
 * The arguments of all terms with one functor are the rows of one relation.
 */
import { IntList } from "@nonmono/base/internal";
import type { Dialect } from "@nonmono/syntax";
import { type Frame, Relation, type Slot } from "./relation.js";

export type TermId = number;

/** No term has this id. */
export const NO_TERM: TermId = -1;

export type TermKind = (typeof KINDS)[number];

/** A `negated` term is `-c` or `-f(…)`. */
const KINDS = [
  "integer",
  "float",
  "constant",
  "string",
  "compound",
  "negated",
  "infimum",
  "supremum",
] as const;

export class Functor {
  readonly name: string;
  readonly arity: number;
  readonly number: number;
  readonly args: Relation;
  /** The term for each row of `args`. */
  readonly terms: IntList = new IntList();

  constructor(name: string, arity: number, number: number) {
    this.name = name;
    this.arity = arity;
    this.number = number;
    this.args = new Relation(arity);
  }
}

export function isSmall(term: TermId): boolean {
  return (term & 1) === 0;
}

const SMALL_LIMIT = 2 ** 30;
const FIELDS = 4;
const [KIND, PAYLOAD, ROW, DEPTH] = [0, 1, 2, 3];

export class TermStore {
  /** Says how far integers reach, and what a sum may add. */
  readonly dialect: Dialect;
  /**
   * `FIELDS` numbers for each term. The payload indexes `texts`, `numbers` or `functors`, or is the
   * term that a negated one negates.
   */
  readonly #entries = new IntList();
  readonly #texts: string[] = [];
  readonly #numbers: (number | bigint)[] = [];
  readonly #functors: Functor[] = [];
  readonly #functorsByKey = new Map<string, Functor>();
  readonly #constants = new Map<string, TermId>();
  readonly #strings = new Map<string, TermId>();
  readonly #integers = new Map<number | bigint, TermId>();
  readonly #floats = new Map<number | bigint, TermId>();
  readonly #negations = new Map<TermId, TermId>();
  readonly infimum: TermId = this.#add("infimum", 0);
  readonly supremum: TermId = this.#add("supremum", 0);

  constructor(dialect: Dialect = "asp") {
    this.dialect = dialect;
  }

  /** The number of terms that take room. */
  get size(): number {
    return this.#entries.length / FIELDS;
  }

  integer(value: number | bigint): TermId {
    const isSmallValue = typeof value === "number" && value >= -SMALL_LIMIT && value < SMALL_LIMIT;
    return isSmallValue
      ? value << 1
      : this.#intern("integer", this.#integers, this.#numbers, value);
  }

  float(value: number): TermId {
    return this.#intern("float", this.#floats, this.#numbers, value);
  }

  constant(name: string): TermId {
    return this.#intern("constant", this.#constants, this.#texts, name);
  }

  string(text: string): TermId {
    return this.#intern("string", this.#strings, this.#texts, text);
  }

  functor(name: string, arity: number): Functor {
    const key = `${arity}/${name}`;
    let functor = this.#functorsByKey.get(key);
    if (!functor) {
      functor = new Functor(name, arity, this.#functors.length);
      this.#functors.push(functor);
      this.#functorsByKey.set(key, functor);
    }
    return functor;
  }

  compound(functor: Functor, frame: Frame, slots: readonly Slot[]): TermId {
    const row = functor.args.insert(frame, slots);
    if (row === functor.terms.length) {
      let depth = 0;
      for (const slot of slots) depth = Math.max(depth, this.depthOf(frame[slot]));
      functor.terms.push(this.#add("compound", functor.number, row, depth + 1));
    }
    return functor.terms.items[row];
  }

  /** `-t` for a constant, a compound or a negated term `t`, and otherwise `NO_TERM`. */
  negation(term: TermId): TermId {
    const kind = this.kindOf(term);
    if (kind === "negated") return this.#field(term, PAYLOAD);
    if (kind !== "constant" && kind !== "compound") return NO_TERM;
    const negated = this.#negations.get(term) ?? this.#add("negated", term, 0, this.depthOf(term));
    this.#negations.set(term, negated);
    return negated;
  }

  kindOf(term: TermId): TermKind {
    return isSmall(term) ? "integer" : KINDS[this.#field(term, KIND)];
  }

  depthOf(term: TermId): number {
    return isSmall(term) ? 0 : this.#field(term, DEPTH);
  }

  /** The value of an integer or a float. */
  numberOf(term: TermId): number | bigint {
    return isSmall(term) ? term >> 1 : this.#numbers[this.#field(term, PAYLOAD)];
  }

  /** The name of a constant, or the text of a string. */
  textOf(term: TermId): string {
    return this.#texts[this.#field(term, PAYLOAD)];
  }

  /** The functor of a compound term. */
  functorOf(term: TermId): Functor {
    return this.#functors[this.#field(term, PAYLOAD)];
  }

  hasFunctor(term: TermId, functor: Functor): boolean {
    return this.kindOf(term) === "compound" && this.#field(term, PAYLOAD) === functor.number;
  }

  /** An argument of a compound term. */
  argumentOf(term: TermId, position: number): TermId {
    const { args, arity } = this.functorOf(term);
    return args.cells[this.#field(term, ROW) * arity + position];
  }

  /** The arguments of a compound term, the operand of a negated one, and otherwise nothing. */
  partsOf(term: TermId): TermId[] {
    const kind = this.kindOf(term);
    if (kind === "negated") return [this.negation(term)];
    return kind === "compound" ? [...this.functorOf(term).args.tuple(this.#field(term, ROW))] : [];
  }

  #field(term: TermId, field: number): number {
    return this.#entries.items[(term >> 1) * FIELDS + field];
  }

  #intern<Value>(kind: TermKind, known: Map<Value, TermId>, values: Value[], value: Value): TermId {
    let term = known.get(value);
    if (term === undefined) {
      term = this.#add(kind, values.push(value) - 1);
      known.set(value, term);
    }
    return term;
  }

  #add(kind: TermKind, payload: number, row: number = 0, depth: number = 0): TermId {
    const entries = this.#entries;
    const term = ((entries.length / FIELDS) << 1) | 1;
    entries.push(KINDS.indexOf(kind));
    entries.push(payload);
    entries.push(row);
    entries.push(depth);
    return term;
  }
}
