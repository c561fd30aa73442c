/** Plain JavaScript values as terms, and back. */
import { func, integer, string } from "./build.js";
import { programError } from "./diagnostic.js";
import type { Dialect } from "./source.js";
import { foldTerm } from "./terms.js";
import type { Term } from "./tree.js";

/**
 * A ground term as JavaScript sees it. Constants and strings are both strings, tuples and lists
 * are arrays, and `#inf` and `#sup` are the infinities. A term with a variable keeps its tree.
 */
export type Value = number | bigint | string | readonly Value[] | CompoundValue | Term;

/** `f(a)` is `{ name: "f", args: ["a"] }`, and `-f(a)` also has `negated: true`. */
export interface CompoundValue {
  readonly name: string;
  readonly args: readonly Value[];
  readonly negated?: boolean;
}

export const CONS = "[|]";
export const NIL = "[]";

/** Whether asp reads the text as a constant. Scripts without capitals spell constants. */
export function isConstantName(text: string): boolean {
  return /^(_[_']*)?[\p{Ll}\p{Lo}][\p{L}\p{M}\p{N}_']*$/u.test(text) && text !== "not";
}

/**
 * In asp, which has no quoted constants, a string that spells a constant becomes that constant and
 * any other becomes a string. A term is taken as it is, so `build.string("a")` forces a string.
 */
export function toTerm(root: Value, dialect: Dialect = "asp"): Term {
  const path: { value: Value; args: Term[] }[] = [{ value: root, args: [] }];
  const onPath = new Set<Value>();
  for (;;) {
    const { value, args } = path[path.length - 1];
    const parts = partsOf(value);
    if (args.length < parts.length) {
      const part = parts[args.length];
      onPath.add(value);
      if (onPath.has(part)) throw programError("bad-value", "a cyclic value is not a term");
      path.push({ value: part, args: [] });
      continue;
    }
    const term = assemble(value, args, dialect);
    onPath.delete(value);
    path.pop();
    if (path.length === 0) return term;
    path[path.length - 1].args.push(term);
  }
}

function isSequence(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

function isCompound(value: Value): value is CompoundValue {
  if (typeof value !== "object" || value === null || "kind" in value) return false;
  return "name" in value && typeof value.name === "string" && Array.isArray(value.args);
}

function partsOf(value: Value): readonly Value[] {
  if (isSequence(value)) return value;
  return isCompound(value) ? value.args : [];
}

function assemble(value: Value, args: Term[], dialect: Dialect): Term {
  if (typeof value === "string") {
    return dialect !== "asp" || isConstantName(value) ? func(value) : string(value);
  }
  if (typeof value === "bigint") return integer(value);
  if (typeof value === "number") return numberTerm(value, dialect);
  if (isSequence(value)) {
    if (dialect === "asp") return func("", args);
    return args.reduceRight((tail, head) => func(CONS, [head, tail]), func(NIL));
  }
  if (isCompound(value)) {
    if (dialect === "asp" && !isConstantName(value.name)) {
      throw programError("bad-value", `${JSON.stringify(value.name)} cannot name a function`);
    }
    const term = func(value.name, args);
    return value.negated ? { kind: "operation", operator: "negate", args: [term] } : term;
  }
  if (typeof value === "object" && value !== null && "kind" in value) return value;
  const hint = "pass a number, a bigint, a string, an array or { name, args }";
  throw programError("bad-value", `${String(value)} is not a term`, undefined, hint);
}

function numberTerm(value: number, dialect: Dialect): Term {
  if (Number.isSafeInteger(value)) return integer(value);
  if (dialect !== "asp" && !Number.isNaN(value)) return { kind: "float", value };
  if (value === Infinity) return { kind: "supremum" };
  if (value === -Infinity) return { kind: "infimum" };
  throw programError("bad-value", `${value} is not an exact integer`);
}

/** A term as a plain JavaScript value. See `Value`. */
export function toValue(term: Term): Value {
  return foldTerm<Value>(flattenLists(term), (node, args) => {
    switch (node.kind) {
      case "integer":
      case "float":
      case "string":
        return node.value;
      case "infimum":
        return -Infinity;
      case "supremum":
        return Infinity;
      case "function":
        if (node.name === "") return args;
        return args.length === 0 ? node.name : { name: node.name, args };
      case "operation": {
        const [operand] = node.args;
        if (node.operator !== "negate" || operand.kind !== "function") return node;
        return { name: operand.name, args: partsOf(args[0]), negated: true };
      }
      default:
        return node;
    }
  });
}

/** Turns each proper list into a tuple. */
function flattenLists(root: Term): Term {
  // A list is met from its end, so its elements gather in reverse until something else holds it.
  type Folded = Term | Term[];
  const close = (folded: Folded): Term =>
    Array.isArray(folded) ? func("", folded.reverse()) : folded;
  const folded = foldTerm<Folded>(root, (term, args) => {
    if (term.kind !== "function") return term;
    if (term.name === NIL && args.length === 0) return [];
    const [head, tail] = args;
    if (term.name !== CONS || args.length !== 2 || !Array.isArray(tail)) {
      return func(term.name, args.map(close));
    }
    tail.push(close(head));
    return tail;
  });
  return close(folded);
}

/** The bindings of an answer, as plain JavaScript values. */
export function toValues(bindings: Readonly<Record<string, Term>>): Record<string, Value> {
  return Object.fromEntries(Object.entries(bindings).map(([name, term]) => [name, toValue(term)]));
}
