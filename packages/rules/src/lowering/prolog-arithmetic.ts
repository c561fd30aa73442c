import { build, type Operation, type Term } from "@nonmono/syntax";
import { programError, rewriteTerm } from "@nonmono/syntax/internal";
import type { Numbers } from "./prolog-floats.js";

type Operator = Operation["operator"];

const OPERATORS = new Map<string, Operator>([
  ["+/2", "add"],
  ["-/2", "subtract"],
  ["*/2", "multiply"],
  ["///2", "quotient"],
  ["rem/2", "remainder"],
  ["mod/2", "modulo"],
  ["^/2", "power"],
  ["**/2", "power"],
  ["/\\/2", "and"],
  ["\\//2", "or"],
  ["xor/2", "xor"],
  ["-/1", "negate"],
  ["abs/1", "absolute"],
  ["\\/1", "complement"],
]);

/** These take floats, and are not solved for an operand. */
const ON_FLOATS = new Map<string, Operator>([
  ["+/2", "+"],
  ["-/2", "-"],
  ["*/2", "*"],
  ["^/2", "**"],
  ["**/2", "**"],
  ["min/2", "min"],
  ["max/2", "max"],
]);

/** A Prolog expression as the tree's operations. */
export function lowerArithmetic(expression: Term, numbers: Numbers): Term {
  return rewriteTerm(expression, (term) => {
    if (term.kind === "variable" || term.kind === "integer" || term.kind === "operation")
      return term;
    const { place } = term;
    const apply = (operator: Operator, ...args: Term[]): Term => ({
      kind: "operation",
      operator,
      args,
      place,
    });
    const [functor, [x, y]] =
      term.kind === "function"
        ? [`${term.name}/${term.args.length}`, term.args]
        : [`a ${term.kind}`, []];
    const onFloats = numbers === "floats" ? ON_FLOATS.get(functor) : undefined;
    const operator = onFloats ?? OPERATORS.get(functor);
    if (operator) return y ? apply(operator, x, y) : apply(operator, x);
    if (functor === "+/1") return x;
    if (functor === "div/2")
      return apply("quotient", apply("subtract", x, apply("modulo", x, y)), y);
    if (functor === "min/2" || functor === "max/2") {
      const distance = apply("absolute", apply("subtract", x, y));
      const twice = apply(functor === "max/2" ? "add" : "subtract", apply("add", x, y), distance);
      return apply("quotient", twice, build.integer(2));
    }
    const message = `${functor} is not among the integer operations of a normal program`;
    const hint = functor === "//2" ? "write // to divide integers" : "ask a query under sldnf";
    throw programError("undefined-construct", message, place, hint);
  });
}
