/** Reads a ground `&diff` atom. Both sides may be linear, if in all they leave `x - y` and a number. */
import type { GroundTheoryAtom } from "@nonmono/core";
import { build, type Place, printTerm, programError, subterms, type Term } from "@nonmono/syntax";

/** The variable whose value is 0. */
export const ORIGIN = 0;

/** `x - y relation bound` */
export interface Constraint {
  readonly x: number;
  readonly y: number;
  readonly relation: "<=" | "=" | "!=";
  readonly bound: number;
  /** It was written with no variable, and with some other number than the origin in the braces. */
  readonly isOfNumbers?: boolean;
}

export class Variables {
  readonly names: string[] = ["0"];
  readonly #numbers = new Map<string, number>();

  /** Spaces outside strings do not count. */
  find(name: string): number | undefined {
    return (
      this.#numbers.get(name) ?? this.#numbers.get(name.replace(/("(?:\\.|[^"\\])*")|\s/g, "$1"))
    );
  }

  add(name: string): number {
    const number = this.#numbers.get(name) ?? this.names.push(name) - 1;
    this.#numbers.set(name, number);
    return number;
  }
}

/** A number plus multiples of variables. `term` is the same as a plain term, where it is one. */
interface Sum {
  readonly constant: number;
  readonly multiples: readonly (readonly [variable: Term, factor: number])[];
  readonly term?: Term;
}

export function constraintOf(
  { elements, guard, place }: GroundTheoryAtom,
  variables: Variables,
): Constraint {
  const [element] = elements;
  if (!guard || elements.length !== 1 || element.terms.length !== 1) {
    throw fault("a difference constraint has one term in its braces, and a bound", place);
  }
  if (element.literal !== 1)
    throw fault("the condition of this element is no fact; move it to the body", place);
  const relations = {
    "<=": [1, 0],
    "<": [1, -1],
    ">=": [-1, 0],
    ">": [-1, -1],
    "=": [1, 0],
    "!=": [1, 0],
  };
  const [, [sign, gap] = []] =
    Object.entries(relations).find(([name]) => name === guard.operator) ?? [];
  if (sign === undefined)
    throw fault(`a difference constraint has no relation ${guard.operator}`, place);

  const [left] = element.terms;
  const { constant, multiples } = scaled(sumOf(build.func("-", [left, guard.term]), place), sign);
  const factors = new Map<number, number>();
  for (const [term, factor] of multiples) {
    const variable = variables.add(printTerm(term));
    factors.set(variable, (factors.get(variable) ?? 0) + factor);
  }
  const used = [...factors].filter(([, factor]) => factor !== 0);
  const [x, y] = [1, -1].map(
    (wanted) => used.find(([, factor]) => factor === wanted)?.[0] ?? ORIGIN,
  );
  if (used.some(([variable]) => variable !== x && variable !== y)) {
    throw fault("this is no difference of two variables", place);
  }
  const relation = guard.operator === "=" || guard.operator === "!=" ? guard.operator : "<=";
  const isOfNumbers =
    multiples.length === 0 &&
    subterms([left]).some((each) => each.kind === "integer" && each.value !== 0);
  return { x, y, relation, bound: gap - constant, isOfNumbers };
}

/** From the leaves up: a term's arguments follow it in `subterms`, so they come first in reverse. */
function sumOf(root: Term, place: Place | undefined): Sum {
  const stack: Sum[] = [];
  for (const term of subterms([root]).reverse()) {
    const args = "args" in term ? stack.splice(stack.length - term.args.length).reverse() : [];
    const sum = evaluate(term, args, place);
    if (!Number.isSafeInteger(sum.constant))
      throw programError("overflow", "this number lies beyond 2^53", place);
    stack.push(sum);
  }
  return stack[0];
}

function evaluate(term: Term, args: readonly Sum[], place: Place | undefined): Sum {
  if (term.kind === "integer") return number(Number(term.value));
  if (term.kind !== "function") return variable(term);
  const [left, right] = args;
  if (term.name === "-" && args.length === 1) {
    if (isNumber(left)) return number(-left.constant);
    return {
      ...scaled(left, -1),
      term: left.term && { kind: "operation", operator: "negate", args: [left.term] },
    };
  }
  if (args.length === 2 && (term.name === "+" || term.name === "-")) {
    const { constant, multiples } = scaled(right, term.name === "+" ? 1 : -1);
    const sum = {
      constant: left.constant + constant,
      multiples: [...left.multiples, ...multiples],
    };
    return isNumber(sum) ? number(sum.constant) : sum;
  }
  if (args.length === 2 && term.name === "*" && args.some(isNumber)) {
    const product = isNumber(left) ? scaled(right, left.constant) : scaled(left, right.constant);
    return isNumber(product) ? number(product.constant) : product;
  }
  if (args.length === 2 && args.every(isNumber) && ["/", "\\", "**"].includes(term.name)) {
    return number(calculate(term.name, left.constant, right.constant, place));
  }
  const parts = args.flatMap((each) => each.term ?? []);
  if (parts.length < args.length || !/^([\p{L}_]|$)/u.test(term.name)) {
    throw fault("this term is neither a number, a variable nor a sum of them", place);
  }
  return variable(build.func(term.name, parts));
}

/** As in a rule, a quotient rounds towards zero. */
function calculate(
  operator: string,
  left: number,
  right: number,
  place: Place | undefined,
): number {
  const isPower = operator === "**";
  if (isPower ? left === 0 && right < 0 : right === 0)
    throw fault("this constraint divides by zero", place);
  if (!isPower) return operator === "/" ? (left - (left % right)) / right : left % right;
  return right < 0 ? Math.trunc(left ** right) : Math.round(left ** right);
}

function number(value: number): Sum {
  // Adding 0 turns -0 into 0.
  return { constant: value + 0, multiples: [], term: { kind: "integer", value: value + 0 } };
}

function variable(term: Term): Sum {
  return { constant: 0, multiples: [[term, 1]], term };
}

function isNumber({ multiples }: Sum): boolean {
  return multiples.length === 0;
}

function scaled({ constant, multiples }: Sum, by: number): Sum {
  return {
    constant: constant * by,
    multiples: multiples.map(([term, factor]) => [term, factor * by]),
  };
}

function fault(message: string, place: Place | undefined): Error {
  return programError(
    "bad-difference",
    message,
    place,
    "write &diff { X - Y } <= K, with a whole number K",
  );
}
