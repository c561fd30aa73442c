/** The results of an aggregate, from the answers of its goal. */
import type { Context } from "@nonmono/fixpoint/internal";
import {
  aggregateValue,
  extremeOf,
  firstSlots,
  NO_TERM,
  operate,
  Relation,
  sumOf,
  type TermId,
  weightOf,
} from "@nonmono/fixpoint/internal";
import type { SummaryFunction, Summation } from "@nonmono/rules/internal";
import { type Place, programError, type Summary } from "@nonmono/syntax";

export interface Group {
  size: number;
  /** For each summary the sum of its integers or its extreme so far, or `NO_TERM`. */
  readonly values: TermId[];
  /** What is combined at the end: the floats of a sum, or the weights of one of clingo's aggregates. */
  readonly deferred: TermId[][];
}

export class Groups {
  readonly #functions: readonly SummaryFunction[];
  readonly #place: Place | undefined;
  readonly #joins: Context;
  /** The parameters and keys of each group. */
  readonly #keys: Relation;
  readonly #slots: readonly number[];
  readonly #groups: Group[] = [];

  constructor({ parameters, keys, functions, place }: Summation, joins: Context) {
    this.#functions = functions;
    this.#place = place;
    this.#joins = joins;
    this.#keys = new Relation(parameters + keys);
    this.#slots = firstSlots(parameters + keys);
  }

  open(tuple: Int32Array): Group {
    const row = this.#keys.insert(tuple, this.#slots);
    const zero = this.#joins.database.store.integer(0);
    this.#groups[row] ??= {
      size: 0,
      values: this.#functions.map((name) => (isSum(name) ? zero : NO_TERM)),
      deferred: [],
    };
    return this.#groups[row];
  }

  add(tuple: Int32Array): void {
    const group = this.open(tuple);
    group.size++;
    for (const [index, name] of this.#functions.entries()) {
      const value = tuple[this.#slots.length + index];
      if (typeof name !== "string") {
        const joins = this.#joins;
        const { store } = joins.database;
        const weight = weightOf(name.overTuples, store.partsOf(value).at(0), this.#place, joins);
        if (weight !== NO_TERM) defer(group, index, weight);
      } else if (isSum(name) && this.#joins.database.store.kindOf(value) === "float") {
        defer(group, index, value);
      } else {
        group.values[index] = this.#combine(name, group.values[index], value);
      }
    }
  }

  /** An empty group has no minimum, maximum or average, and then no row. */
  *rows(): Generator<Int32Array> {
    const { store } = this.#joins.database;
    for (const [row, { size, values, deferred }] of this.#groups.entries()) {
      const results = this.#functions.map((name, index) => {
        const rest = deferred.at(index);
        if (typeof name !== "string") {
          return aggregateValue(name.overTuples, rest ?? [], store, this.#place);
        }
        if (name === "count") return store.integer(size);
        if (!isSum(name)) return values[index];
        const sum = rest ? this.#total(name, values[index], rest) : values[index];
        if (name === "sum") return sum;
        return operate(store, { operator: "/", place: this.#place }, sum, store.integer(size));
      });
      if (!results.includes(NO_TERM)) yield Int32Array.from([...this.#keys.tuple(row), ...results]);
    }
  }

  #total(name: Summary["function"], integers: TermId, floats: readonly TermId[]): TermId {
    const sum = sumOf(this.#joins.database.store, [integers, ...floats], this.#place);
    if (sum !== NO_TERM) return sum;
    throw programError("type-error", `this ${name} is too large for a float`, this.#place);
  }

  #combine(name: Summary["function"], sofar: TermId, value: TermId): TermId {
    const { store } = this.#joins.database;
    if (name === "count") return sofar;
    if (name === "min" || name === "max") return extremeOf(store, name, sofar, value);
    const sum = operate(store, { operator: "+", place: this.#place }, sofar, value);
    if (sum !== NO_TERM) return sum;
    const message = `${name} cannot add ${this.#joins.print(value, "datalog")}`;
    throw programError("type-error", message, this.#place, "it takes numbers only");
  }
}

function defer({ deferred }: Group, index: number, value: TermId): void {
  deferred[index] ??= [];
  deferred[index].push(value);
}

function isSum(name: SummaryFunction): boolean {
  return name === "sum" || name === "avg";
}
