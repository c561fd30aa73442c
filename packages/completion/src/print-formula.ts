import { type Dialect, printGoal } from "@nonmono/syntax";
import { match } from "ts-pattern";
import type { Formula } from "./formula.js";

/** From the loosest. */
const ARROW = 0;
const OR = 1;
const AND = 2;
const COMPARISON = 3;
const TIGHT = 4;

/** Writes a formula with `forall`, `exists`, `not`, `and`, `or`, `->` and `<->`, the tightest first. */
export function printFormula(formula: Formula, dialect: Dialect = "asp"): string {
  const print = (part: Formula, least: number): string => {
    const text = printFormula(part, dialect);
    return strengthOf(part) < least ? `(${text})` : text;
  };
  return match(formula)
    .with({ kind: "boolean" }, ({ value }) => (value ? "#true" : "#false"))
    .with({ kind: "atom" }, { kind: "comparison" }, (goal) => printGoal([goal], dialect))
    .with({ kind: "not" }, (not) => `not ${print(not.formula, TIGHT)}`)
    .with({ kind: "and" }, { kind: "or" }, ({ kind, formulas }) =>
      formulas.length === 0
        ? print({ kind: "boolean", value: kind === "and" }, TIGHT)
        : formulas.map((part) => print(part, COMPARISON)).join(` ${kind} `),
    )
    .with({ kind: "implies" }, { kind: "iff" }, ({ kind, left, right }) =>
      [print(left, OR), kind === "iff" ? "<->" : "->", print(right, OR)].join(" "),
    )
    .with({ kind: "forall" }, { kind: "exists" }, ({ kind, variables, formula: scope }) =>
      [kind, ...variables, print(scope, TIGHT)].join(" "),
    )
    .exhaustive();
}

function strengthOf({ kind }: Formula): number {
  if (kind === "implies" || kind === "iff") return ARROW;
  if (kind === "or") return OR;
  if (kind === "and") return AND;
  return kind === "comparison" ? COMPARISON : TIGHT;
}
