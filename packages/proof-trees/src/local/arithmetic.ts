/**
 * Integer arithmetic and order, as constraints that wait for their operands.
 *
 * A clause's constraints are posted before its atoms are solved, so an atom cannot guard them. That
 * is why nothing here is an error: what has no value keeps waiting, and matters only if it is all
 * that is left of a goal.
 */
import { calculate } from "@nonmono/base/internal";
import { build, type Comparator, type Dialect, type Term } from "@nonmono/syntax";
import { foldTerm, satisfies, subterms } from "@nonmono/syntax/internal";
import { type Constraint, disequation, equation, variablesOf } from "@nonmono/unify";

/** A comparison in which operations are evaluated. An interval stands only as `left = low..high`. */
export interface Test {
  readonly kind: "test";
  readonly comparator: Comparator;
  readonly left: Term;
  readonly right: Term;
}

/** `-f(a)` is a term like any other. */
export function isArithmetic(term: Term): boolean {
  if (term.kind !== "operation") return term.kind === "interval";
  return term.operator !== "negate" || term.args[0].kind !== "function";
}

/** The test's truth value or the constraint that it comes to, or `undefined` while it must wait. */
export function decide(
  { comparator, left, right }: Test,
  dialect: Dialect,
): Constraint | boolean | undefined {
  const isEquality = (comparator === "=" || comparator === "!=") && right.kind !== "interval";
  const needed = isEquality ? subterms([left, right]).filter(isArithmetic) : [left, right];
  if (variablesOf(needed).length > 0) return undefined;

  const [first, second] = [left, right].map((term) => evaluated(term, dialect));
  // An asp rule has no instance with an undefined operation. Prolog would raise an error.
  if (first === "undefined" || second === "undefined")
    return dialect === "prolog" ? undefined : false;
  if (first === "too-large" || second === "too-large") return undefined;
  if (second.kind === "interval") {
    const [low, high] = second.args;
    if (first.kind !== "integer" || low.kind !== "integer" || high.kind !== "integer") return false;
    return low.value <= first.value && first.value <= high.value;
  }
  if (isEquality) return comparator === "=" ? equation(first, second) : disequation(first, second);
  const sign = order(first, second);
  return sign === undefined ? undefined : satisfies(sign, comparator);
}

type Value = Term | "undefined" | "too-large";

function evaluated(root: Term, dialect: Dialect): Value {
  return foldTerm<Value>(root, (term, values) => {
    const args = values.filter((value) => typeof value === "object");
    if (args.length < values.length)
      return values.includes("undefined") ? "undefined" : "too-large";
    if (term.kind === "function") return { ...term, args };
    if (term.kind === "interval") return { ...term, args: [args[0], args[1]] };
    if (term.kind !== "operation") return term;

    if (dialect !== "prolog" && term.operator === "negate") {
      if (args[0].kind === "function") return { ...term, args };
      if (args[0].kind === "operation") return args[0].args[0];
    }
    const operands = args.flatMap((arg) => (arg.kind === "integer" ? [Number(arg.value)] : []));
    if (operands.length < args.length) return "undefined";
    if (!operands.every(Number.isSafeInteger)) return "too-large";
    // Prolog and clingo differ on a negative exponent.
    if (dialect === "prolog" && term.operator === "power" && operands[1] < 0) return "undefined";
    const value = calculate(term.operator, operands[0], operands[1]);
    if (Number.isNaN(value)) return "undefined";
    return Number.isSafeInteger(value) ? build.integer(value) : "too-large";
  });
}

/** Integers, constants, strings and compound terms, these by arity, name and arguments. */
function order(left: Term, right: Term): number | undefined {
  const [these, those] = [left, right].map((term) => subterms([term]).flatMap(keysOf));
  for (const [index, key] of these.entries()) {
    const other = those[index];
    if (key === undefined || other === undefined) return undefined;
    if (key !== other) return key < other ? -1 : 1;
  }
  return 0;
}

function keysOf(term: Term): (number | bigint | string | undefined)[] {
  if (term.kind === "integer") return [0, term.value];
  if (term.kind === "string") return [2, term.value];
  if (term.kind !== "function") return [undefined];
  return [term.args.length === 0 ? 1 : 3, term.args.length, term.name];
}
