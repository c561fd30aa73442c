/** The values of terms and aggregates: Gebser and others, "Abstract Gringo". */
import {
  type AggregateFunction,
  build,
  type Comparator,
  type Operation,
  type Term,
} from "@nonmono/syntax";
import { foldTerm, programError } from "@nonmono/syntax/internal";
import { match } from "ts-pattern";

export type Substitution = ReadonlyMap<string, Term>;

/** Every way to take one item from each list. */
export function product<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  if (lists.every(({ length }) => length === 1)) return [lists.map(([item]) => item)];
  let rows: Item[][] = [[]];
  for (const list of lists) rows = rows.flatMap((row) => list.map((item) => [...row, item]));
  return rows;
}

export function integers(low: number, high: number): Term[] {
  return Array.from({ length: high - low + 1 }, (_, offset) => build.integer(low + offset));
}

/** The set [t]. An interval has many values, and `1/0` or an unbound variable has none. */
export function valuesOf(root: Term, substitution: Substitution): Term[] {
  return foldTerm<Term[]>(root, (term, args) => {
    switch (term.kind) {
      case "variable": {
        const value = substitution.get(term.name);
        return value ? [value] : [];
      }
      case "function":
        return product(args).map((values) => build.func(term.name, values));
      case "operation":
        return product(args).flatMap((values) => apply(term.operator, values) ?? []);
      case "interval":
        return product(args).flatMap(([low, high]) =>
          low.kind === "integer" && high.kind === "integer"
            ? integers(Number(low.value), Number(high.value))
            : [],
        );
      case "call":
      case "float":
        throw programError("unsupported", `no reference evaluates a ${term.kind}`, term.place);
      default:
        return [term];
    }
  });
}

export function tuplesOf(terms: readonly Term[], substitution: Substitution): Term[][] {
  return product(terms.map((term) => valuesOf(term, substitution)));
}

function apply(operator: Operation["operator"], args: readonly Term[]): Term | undefined {
  const [first] = args;
  if (operator === "negate" && first.kind === "function")
    return { kind: "operation", operator, args };
  if (operator === "negate" && first.kind === "operation") return first.args[0];

  const numbers = args.flatMap((arg) => (arg.kind === "integer" ? [BigInt(arg.value)] : []));
  if (numbers.length < args.length) return undefined;
  const [a, b] = numbers;
  const value = match(operator)
    .with("add", () => a + b)
    .with("subtract", () => a - b)
    .with("multiply", () => a * b)
    .with("negate", () => -a)
    .with("quotient", () => (b === 0n ? undefined : a / b))
    .with("remainder", () => (b === 0n ? undefined : a % b))
    .with("modulo", () => (b === 0n ? undefined : ((a % b) + b) % b))
    .with("power", () => (b >= 0n ? a ** b : a === 0n ? undefined : 0n))
    .with("absolute", () => (a < 0n ? -a : a))
    .with("complement", () => ~a)
    .with("and", () => a & b)
    .with("or", () => a | b)
    .with("xor", () => a ^ b)
    .otherwise(() => {
      throw programError("unsupported", `no reference evaluates '${operator}'`);
    });
  return value === undefined ? undefined : build.integer(value);
}

/** clingo's order of values is the lexicographic order of these keys. */
function keyOf(value: Term): (number | bigint | string)[] {
  const isNegated = value.kind === "operation";
  const term = isNegated ? value.args[0] : value;
  if (term.kind === "infimum") return [0];
  if (term.kind === "integer") return [1, term.value];
  if (term.kind === "string") return [3, term.value];
  if (term.kind !== "function") return [5];
  const { name, args } = term;
  return [args.length === 0 ? 2 : 4, Number(isNegated), args.length, name, ...args.flatMap(keyOf)];
}

function order(left: Term, right: Term): number {
  const [a, b] = [keyOf(left), keyOf(right)];
  const at = a.findIndex((item, index) => item !== b[index]);
  if (at < 0) return 0;
  return a[at] < b[at] ? -1 : 1;
}

const SIGNS: Readonly<Record<Comparator, readonly number[]>> = {
  "=": [0],
  "!=": [-1, 1],
  "<": [-1],
  "<=": [-1, 0],
  ">": [1],
  ">=": [0, 1],
};

export function compares(left: Term, comparator: Comparator, right: Term): boolean {
  return SIGNS[comparator].includes(order(left, right));
}

/** A tuple weighs its first term. A sum passes over a weight that is no integer. */
export function aggregateOf(name: AggregateFunction, tuples: readonly (readonly Term[])[]): Term {
  if (name === "count") return build.integer(tuples.length);
  const weights = tuples.flatMap((tuple) => tuple.slice(0, 1));
  if (name === "min") return weights.sort(order).at(0) ?? { kind: "supremum" };
  if (name === "max") return weights.sort(order).at(-1) ?? { kind: "infimum" };
  const numbers = weights.map((weight) => (weight.kind === "integer" ? BigInt(weight.value) : 0n));
  const terms = name === "sum" ? numbers : numbers.filter((number) => number > 0n);
  return build.integer(terms.reduce((a, b) => a + b, 0n));
}
