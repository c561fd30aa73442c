/** Arithmetic on safe integers as JavaScript's own, under conditions that make it exact. */
import type { Functor } from "../terms/cells.js";
import { type Pattern, Shape, Slot } from "./pattern.js";

export interface Expression {
  readonly conditions: readonly string[];
  readonly value: string;
}

/** Names the dereferenced value of a slot, if it has one. */
export type Reader = (slot: Slot) => string | undefined;

const COMPARATORS = new Map([
  ["<", "<"],
  [">", ">"],
  ["=<", "<="],
  [">=", ">="],
  ["=:=", "==="],
  ["=\\=", "!=="],
]);

const exact = (value: string): Expression => ({
  conditions: [`Math.abs(${value}) <= ${Number.MAX_SAFE_INTEGER}`],
  value,
});
const natural = (x: string, y: string, value: string): Expression => ({
  conditions: [`${x} >= 0`, `${y} > 0`],
  value,
});
const word = (x: string, y: string, value: string): Expression => ({
  conditions: [`(${x} | 0) === ${x}`, `(${y} | 0) === ${y}`],
  value,
});

// Adding zero turns -0 into 0.
const OPERATIONS = new Map<string, (x: string, y: string) => Expression>([
  ["+/2", (x, y) => exact(`(${x} + ${y})`)],
  ["-/2", (x, y) => exact(`(${x} - ${y})`)],
  ["*/2", (x, y) => exact(`(${x} * ${y} + 0)`)],
  ["mod/2", (x, y) => natural(x, y, `(${x} % ${y})`)],
  ["rem/2", (x, y) => natural(x, y, `(${x} % ${y})`)],
  ["///2", (x, y) => natural(x, y, `((${x} - ${x} % ${y}) / ${y})`)],
  ["/\\/2", (x, y) => word(x, y, `(${x} & ${y})`)],
  ["\\//2", (x, y) => word(x, y, `(${x} | ${y})`)],
  ["min/2", (x, y) => ({ conditions: [], value: `Math.min(${x}, ${y})` })],
  ["max/2", (x, y) => ({ conditions: [], value: `Math.max(${x}, ${y})` })],
  ["abs/1", (x) => ({ conditions: [], value: `Math.abs(${x})` })],
  ["-/1", (x) => ({ conditions: [], value: `(0 - ${x})` })],
]);

/** An operand's text is repeated, so a deep expression could grow without measure. */
const LONGEST = 400;

export function fastExpression(pattern: Pattern, read: Reader): Expression | undefined {
  if (typeof pattern === "number") return { conditions: [], value: `(${pattern})` };
  if (pattern instanceof Slot) {
    const value = pattern.isFirst ? undefined : read(pattern);
    return value === undefined ? value : { conditions: [`typeof ${value} === "number"`], value };
  }
  if (!(pattern instanceof Shape)) return undefined;
  const operation = OPERATIONS.get(`${pattern.functor.name}/${pattern.functor.arity}`);
  return operation && combine(pattern.args, read, operation);
}

export function isComparison({ name, arity }: Functor): boolean {
  return arity === 2 && COMPARATORS.has(name);
}

export function fastComparison(
  functor: Functor,
  args: readonly Pattern[],
  read: Reader,
): Expression | undefined {
  if (!isComparison(functor)) return undefined;
  const comparator = COMPARATORS.get(functor.name);
  return combine(args, read, (x, y) => ({ conditions: [], value: `${x} ${comparator} ${y}` }));
}

function combine(
  args: readonly Pattern[],
  read: Reader,
  operation: (x: string, y: string) => Expression,
): Expression | undefined {
  const operands = args.flatMap((arg) => fastExpression(arg, read) ?? []);
  if (operands.length < args.length) return undefined;
  const { conditions, value } = operation(operands[0].value, operands[1]?.value);
  if (value.length > LONGEST) return undefined;
  return { conditions: [...operands.flatMap((each) => each.conditions), ...conditions], value };
}
