/** `is/2`, the comparisons, and the predicates that count. */
import { calculate, EXACT, type ExactFunction, logarithm, onReals } from "@nonmono/base/internal";
import { NIL } from "@nonmono/syntax/internal";
import { changing } from "../effects/state.js";
import { RETURN } from "../machine/interpreter.js";
import { Label, type Machine } from "../machine/machine.js";
import { step } from "../machine/predicate.js";
import { unify } from "../machine/unification.js";
import {
  type Cell,
  deref,
  Float,
  FUNCTORS,
  type Functor,
  Struct,
  Text,
  Var,
} from "../terms/cells.js";
import { domainError, evaluationError, instantiationError, typeError } from "../terms/fault.js";
import { fold } from "../terms/walks.js";
import {
  builtin,
  control,
  expected,
  isInteger,
  type Native,
  type Natives,
  test,
} from "./native.js";
import * as numbers from "./numbers.js";
import {
  type Evaluable,
  float,
  type Integer,
  integral,
  type Numeric,
  onCells,
  order,
  real,
} from "./numbers.js";

const CONSTANTS = new Map<string, Numeric>([
  ["pi", new Float(Math.PI)],
  ["e", new Float(Math.E)],
  ["inf", new Float(Infinity)],
  ["infinite", new Float(Infinity)],
  ["nan", new Float(Number.NaN)],
  ["epsilon", new Float(Number.EPSILON)],
  ["max_integer", 2n ** 63n - 1n],
  ["min_integer", -(2n ** 63n)],
  ["max_tagged_integer", 2n ** 60n - 1n],
  ["min_tagged_integer", -(2n ** 60n)],
]);

/** Those of the shared table that Prolog calls by the same name. */
function shared(...names: ExactFunction[]): [string, Evaluable][] {
  return names.map((name) => [name, onCells(EXACT[name])]);
}

const negate = (x: Numeric): Numeric =>
  x instanceof Float ? new Float(-x.value) : numbers.subtract(0, x);
const scale = (bits: number): number => (bits >= 0 && bits <= 30 ? 1 << bits : Number.NaN);
const fractionalPart = onCells(onReals((x) => x - Math.trunc(x)));

function mostSignificantBit(x: Numeric): number {
  if (numbers.whole(x) < 1n) throw domainError("not_less_than_one", x);
  return numbers.whole(x).toString(2).length - 1;
}

// Signs, `min` and `max` are common in loops, and need no way through `bigint`.
const UNARY = new Map<string, Evaluable>([
  ["-", negate],
  ["+", (x) => x],
  ["abs", (x) => (x instanceof Float ? new Float(Math.abs(x.value)) : x < 0 ? negate(x) : x)],
  ...shared("sign", "\\", "round", "truncate", "floor", "ceiling", "float"),
  ...shared("sqrt", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan"),
  ["succ", (x) => numbers.narrow(numbers.whole(x) + 1n)],
  ["popcount", (x) => numbers.whole(x).toString(2).replace(/[-0]/g, "").length],
  ["msb", mostSignificantBit],
  ["integer", onCells(EXACT.round)],
  ["float_integer_part", (x) => (x instanceof Float ? new Float(Math.trunc(x.value)) : x)],
  ["float_fractional_part", (x) => (x instanceof Float ? fractionalPart(x, x) : 0)],
  ["log2", onCells(logarithm(Math.log2))],
  ["log10", onCells(logarithm(Math.log10))],
  ["trunc", onCells(EXACT.truncate)],
  ["cot", onCells(onReals((x) => 1 / Math.tan(x)))],
  ["asinh", onCells(onReals(Math.asinh))],
  ["acosh", onCells(onReals(Math.acosh))],
  ["atanh", onCells(onReals(Math.atanh))],
  ["sinh", onCells(onReals(Math.sinh))],
  ["cosh", onCells(onReals(Math.cosh))],
  ["tanh", onCells(onReals(Math.tanh))],
]);

const BINARY = new Map<string, Evaluable>([
  ["+", numbers.add],
  ["-", numbers.subtract],
  ["*", numbers.multiply],
  ["min", (x, y) => (order(x, y) > 0 ? y : x)],
  ["max", (x, y) => (order(x, y) < 0 ? y : x)],
  ["/", numbers.divide],
  ["//", integral(EXACT["//"], (x, y) => calculate("quotient", x, y))],
  ["rem", integral(EXACT.rem, (x, y) => calculate("remainder", x, y))],
  ["mod", integral(EXACT.mod, (x, y) => calculate("modulo", x, y))],
  ["xor", integral(EXACT.bitxor, (x, y) => calculate("xor", x, y))],
  ["<<", integral(EXACT["<<"], (x, y) => x * scale(y))],
  [">>", integral(EXACT[">>"], (x, y) => Math.floor(x / scale(y)))],
  ...shared("div", "**", "/\\", "\\/", "gcd"),
  ["^", onCells(EXACT["**"])],
  ["getbit", (x, y) => Number((numbers.whole(x) >> numbers.whole(y)) & 1n)],
  ["atan2", (x, y) => float(Math.atan2(real(x), real(y)))],
  ["atan", (x, y) => float(Math.atan2(real(x), real(y)))],
  ["log", (x, y) => float(Math.log(real(y)) / Math.log(real(x)))],
]);

export function evaluableOf({ name, arity }: Functor): Evaluable | undefined {
  if (arity === 1) return UNARY.get(name);
  return arity === 2 ? BINARY.get(name) : undefined;
}

/** Most expressions are low, and for those the call stack is the cheapest stack. */
const LOW = 6;

export function evaluate(machine: Machine, cell: Cell): Numeric {
  return evaluateWithin(machine, cell, LOW);
}

function evaluateWithin(machine: Machine, cell: Cell, height: number): Numeric {
  const term = deref(cell);
  if (typeof term !== "string" && (typeof term !== "object" || term instanceof Float)) return term;
  const evaluable = height > 0 && term instanceof Struct && evaluableOf(term.functor);
  if (!evaluable) return evaluateAny(machine, term);
  const x = evaluateWithin(machine, term.first, height - 1);
  return weighed(machine, evaluable(x, evaluateWithin(machine, term.second, height - 1)));
}

function evaluateAny(machine: Machine, term: Cell): Numeric {
  const unknown = (name: string, arity: number): never => {
    throw typeError("evaluable", machine.database.functors.term("/", [name, arity]));
  };
  return fold<Numeric>(
    term,
    (leaf) => {
      if (isInteger(leaf) || leaf instanceof Float) return leaf;
      if (leaf instanceof Var) throw instantiationError();
      if (typeof leaf === "string")
        return CONSTANTS.get(leaf) ?? reading(machine, leaf) ?? unknown(leaf, 0);
      if (leaf instanceof Struct)
        return leaf.functor === FUNCTORS.cons ? characterIn(leaf) : undefined;
      return characterIn(leaf);
    },
    ({ functor }, [x, y]) => {
      if (functor.name === "random" && functor.arity === 1) return randomBelow(machine, x);
      const evaluable = evaluableOf(functor) ?? unknown(functor.name, functor.arity);
      return weighed(machine, evaluable(x, y));
    },
    machine,
  );
}

/** The value of a name that has another each time. */
function reading(machine: Machine, name: string): Numeric | undefined {
  if (name === "random_float") return new Float(changing(machine).random.float());
  if (name === "realtime") return Math.floor(Date.now() / 1000);
  if (name !== "cputime") return undefined;
  return new Float((performance.now() - machine.state.startTime) / 1000);
}

function randomBelow(machine: Machine, bound: Numeric): Numeric {
  if (numbers.whole(bound) < 1n) throw evaluationError("undefined");
  return numbers.narrow(changing(machine).random.below(numbers.whole(bound)));
}

const LARGE = 2n ** 1024n;
const LARGE_NEGATIVE = -LARGE;

/** The result of an operation, which counts as work in proportion to its size. */
export function weighed(machine: Machine, result: Numeric): Numeric {
  if (typeof result === "bigint" && (result > LARGE || result < LARGE_NEGATIVE)) {
    machine.toil(result.toString(32).length >> 4);
  }
  return result;
}

/** Old programs write `"a"` or `[0'a]` for a character's code. */
function characterIn(term: Struct | Text): number {
  if (term instanceof Text && term.value.length === 1) return term.value.charCodeAt(0);
  const code = term instanceof Struct && deref(term.second) === NIL && deref(term.first);
  if (typeof code === "number") return code;
  throw typeError("evaluable", term);
}

function comparison(holds: (order: number) => boolean): Native {
  return test((machine, x, y) => holds(order(evaluate(machine, x), evaluate(machine, y))));
}

function natural(cell: Cell): Integer {
  if (!isInteger(cell)) throw expected("integer", cell);
  if (cell < 0) throw typeError("not_less_than_zero", cell);
  return cell;
}

const NEXT_INTEGER = /* @__PURE__ */ new Label((machine) => {
  const [low, high, value] = machine.env;
  machine.fuel--;
  return step(machine) ? between(machine, low, high, value) : undefined;
});

export function between(machine: Machine, low: Cell, high: Cell, value: Cell): Label | undefined {
  const most = high === "inf" || high === "infinite" ? Infinity : high;
  if (!isInteger(low)) throw expected("integer", low);
  if (!isInteger(most)) throw expected("integer", most);
  if (isInteger(value)) return low <= value && value <= most ? RETURN : undefined;
  if (!(value instanceof Var)) throw typeError("integer", value);
  if (low > most) return undefined;
  if (low < most) machine.pushChoice(NEXT_INTEGER, [numbers.add(low, 1), high, value], 0, false);
  machine.bind(value, low);
  return RETURN;
}

export const ARITHMETIC: Natives = {
  "is/2": builtin((machine, result, expression) =>
    unify(machine, result, evaluate(machine, expression)),
  ),
  "=:=/2": comparison((order) => order === 0),
  "=\\=/2": comparison((order) => order !== 0),
  "</2": comparison((order) => order < 0),
  ">/2": comparison((order) => order > 0),
  "=</2": comparison((order) => order <= 0),
  ">=/2": comparison((order) => order >= 0),
  "between/3": control(between),
  "succ/2": builtin((machine, x, y) => {
    if (!(x instanceof Var)) return unify(machine, y, numbers.add(natural(x), 1));
    return natural(y) > 0 && unify(machine, x, numbers.subtract(natural(y), 1));
  }),
};
