/**
 * Arithmetic and comparison with clingo's meaning. The order of a body means nothing in asp, so each
 * waits until it can run; and what clingo leaves undefined fails.
 */
import { calculate, solveFor } from "@nonmono/base/internal";
import type { BinaryOperator, Comparator, UnaryOperator } from "@nonmono/syntax";
import { satisfies } from "@nonmono/syntax/internal";
import { RETURN } from "../machine/interpreter.js";
import { unify } from "../machine/unification.js";
import { suspend } from "../negation/suspension.js";
import {
  argumentsOf,
  type Cell,
  deref,
  type Functors,
  isCallable,
  list,
  Struct,
  struct,
  Text,
  Var,
} from "../terms/cells.js";
import { INFIMUM, SUPREMUM } from "../terms/convert.js";
import { evaluationError } from "../terms/fault.js";
import { compare, standard } from "../terms/order.js";
import { findVariable } from "../terms/walks.js";
import { between } from "./arithmetic.js";
import { type Control, isInteger, type Native, type Natives } from "./native.js";

type Operator = UnaryOperator | BinaryOperator;

const SIGNS: Readonly<Record<Operator, string>> = {
  add: "+",
  subtract: "-",
  multiply: "*",
  quotient: "/",
  remainder: "\\",
  modulo: " mod ",
  power: "**",
  and: "&",
  or: "?",
  xor: "^",
  negate: "-",
  absolute: "|",
  complement: "~",
};

/** Shows a waiting goal, given its arguments as text. */
type Spelling = (...args: string[]) => string;

function waiting(
  name: string,
  arity: number,
  spell: Spelling,
  blockers: (...args: Cell[]) => Var[],
  run: Control,
): [string, Native] {
  const runOrWait: Control = (machine, ...args) => {
    const first = blockers(...args);
    if (first.length === 0) return run(machine, ...args);
    const goal = struct(machine.database.functors.get(name, arity), args);
    const describe = (): string => spell(...machine.database.describeAll(args));
    suspend(machine, { goal, blockers: () => blockers(...args.map(deref)), describe }, first);
    return RETURN;
  };
  return [`${name}/${arity}`, { kind: "waiting", run: runOrWait, blockers }];
}

function unbound(...cells: Cell[]): Var[] {
  return cells.filter((cell) => cell instanceof Var);
}

function safely(operator: Operator, x: Cell, y: Cell): number | undefined {
  if (!isInteger(x) || !isInteger(y)) return undefined;
  const value = calculate(operator, Number(x), Number(y)) + 0;
  if (Number.isNaN(value)) return undefined;
  if (![x, y, value].every(Number.isSafeInteger)) throw evaluationError("int_overflow");
  return value;
}

/** `-` also flips the sign of a function term. */
export function negated(functors: Functors, term: Cell): Cell | undefined {
  if (!isCallable(term)) return safely("negate", term, 0);
  const { name } = functors.of(term);
  if (name === INFIMUM || name === SUPREMUM) return undefined;
  return functors.term(name.startsWith("-") ? name.slice(1) : `-${name}`, argumentsOf(term));
}

/** `'$add'(X, Y, Z)` and so on. A unary operator has 0 for Y. */
function operation(operator: Operator): [string, Native] {
  const isUnary = ["negate", "absolute", "complement"].includes(operator);
  const spell: Spelling = (x, y, z) =>
    `${z} = ${isUnary ? `${SIGNS[operator]}${x}${operator === "absolute" ? "|" : ""}` : `${x}${SIGNS[operator]}${y}`}`;
  const blockers = (x: Cell, y: Cell, z: Cell): Var[] => {
    const operands = unbound(x, y);
    const isLinear =
      ["add", "subtract", "negate"].includes(operator) ||
      (operator === "multiply" && x !== 0 && y !== 0);
    if (operands.length !== 1 || !isLinear) return operands;
    return z instanceof Var ? [...operands, z] : [];
  };
  return waiting(`$${operator}`, 3, spell, blockers, (machine, x, y, z) => {
    const [unknown = z] = unbound(x, y);
    let value: Cell | undefined;
    if (operator === "negate") value = negated(machine.database.functors, unknown === z ? x : z);
    else if (unknown === z) value = safely(operator, x, y);
    else if (unknown === x) value = solveFor("left", operator, y, z, safely);
    else value = solveFor("right", operator, x, z, safely);
    return value !== undefined && unify(machine, unknown, value) ? RETURN : undefined;
  });
}

function rank(term: Cell): number {
  if (term === INFIMUM) return 0;
  if (term === SUPREMUM) return 7;
  if (typeof term === "string") return term.startsWith("-") ? 3 : 2;
  if (term instanceof Struct) return term.functor.name.startsWith("-") ? 6 : 5;
  return term instanceof Text ? 4 : 1;
}

function comparison(comparator: Comparator): [string, Native] {
  const blockers = (x: Cell, y: Cell): Var[] => {
    const variable = findVariable(list([x, y]), () => true);
    return variable ? [variable] : [];
  };
  const spell: Spelling = (x, y) => `${x} ${comparator} ${y}`;
  return waiting(`$${comparator}`, 2, spell, blockers, (machine, x, y) => {
    const order = compare(
      x,
      y,
      machine,
      (left, right) => rank(left) - rank(right) || standard(left, right),
    );
    return satisfies(order, comparator) ? RETURN : undefined;
  });
}

function isOperator(name: string): name is Operator {
  return Object.hasOwn(SIGNS, name);
}

export const ASP: Natives = Object.fromEntries([
  ...Object.keys(SIGNS).filter(isOperator).map(operation),
  ...(["<", "<=", ">", ">="] as const).map(comparison),
  waiting(
    "$interval",
    3,
    (low, high, value) => `${value} = ${low}..${high}`,
    (low, high) => unbound(low, high),
    (machine, low, high, value) =>
      isInteger(low) && isInteger(high) && (isInteger(value) || value instanceof Var)
        ? between(machine, low, high, value)
        : undefined,
  ),
]);
