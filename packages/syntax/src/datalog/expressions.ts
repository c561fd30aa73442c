/** Tells arithmetic from data in a term that has been read. */
import { programError } from "../diagnostic.js";
import { foldTerm } from "../terms.js";
import type { FunctionTerm, NumericFunction, Term } from "../tree.js";
import { refuseFunction, refuseNull } from "./missing.js";
import { NOTATION } from "./notation.js";
import { arityOf, isNumericFunction } from "./numbers.js";

const SYNONYMS: ReadonlyMap<string, NumericFunction> = new Map([
  ["^/2", "**"],
  ["power/2", "**"],
  ["-/1", "neg"],
  ["ln/1", "log"],
  ["integer/1", "round"],
  ["trunc/1", "truncate"],
]);

const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);

/** An argument of an atom. Operators are evaluated, and any other name makes a compound term. */
export function argumentOf(root: Term): Term {
  return foldTerm<Term>(root, (term, args) => {
    if (term.kind !== "function") return term;
    refuseNull(term);
    const { name, place } = term;
    if (name === "-" && args.length === 1 && isData(args[0])) {
      return { kind: "operation", operator: "negate", args, place };
    }
    const isArithmetic = NOTATION.isOperator(name) && (name === "+" || functionOf(term));
    return isArithmetic && args.length > 0 ? applied(term, args.map(evaluated)) : { ...term, args };
  });
}

/** A side of a comparison, where functions such as `sqrt` are evaluated too. */
export function operandOf(term: Term): Term {
  if (term.kind !== "function" || term.args.length === 0) return argumentOf(term);
  refuseFunction(term);
  return functionOf(term) && term.name !== "-" ? expressionOf(term) : argumentOf(term);
}

/** What stands after `is`, and must be a number. */
export function expressionOf(term: Term): Term {
  return evaluated(argumentOf(term));
}

function isData(term: Term): boolean {
  return term.kind === "function" && !functionOf(term) && !CONSTANTS.has(term.name);
}

/** Takes each name in the term for a function. What is an operation already has been seen to. */
function evaluated(root: Term): Term {
  if (root.kind !== "function") return root;
  return foldTerm<Term>(root, (term, args) => {
    if (term.kind !== "function") return term;
    const value = args.length === 0 ? CONSTANTS.get(term.name) : undefined;
    return value ? { kind: "float", value, place: term.place } : applied(term, args);
  });
}

function applied(term: FunctionTerm, args: readonly Term[]): Term {
  const { name, place } = term;
  const operator = functionOf(term);
  if (operator) return { kind: "operation", operator, args, place };
  if (name === "+" && args.length === 1) return args[0];

  refuseFunction(term);
  const what = args.length === 0 ? `${name} is no number` : `${name}/${args.length} is no function`;
  const hint = "a variable starts with a capital, and a constant with a sign in it needs quotes";
  throw programError("syntax", `${what}, but it stands in arithmetic`, place, hint);
}

function functionOf({ name, args }: FunctionTerm): NumericFunction | undefined {
  if (isNumericFunction(name) && name !== "neg" && arityOf(name) === args.length) return name;
  return SYNONYMS.get(`${name}/${args.length}`);
}
