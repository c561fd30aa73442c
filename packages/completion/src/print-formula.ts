import { type Dialect, printGoal } from "@nonmono/syntax";
import { spell } from "@nonmono/syntax/internal";
import { match } from "ts-pattern";
import type { Formula } from "./formula.js";

/** From the loosest. */
const ARROW = 0;
const OR = 1;
const AND = 2;
const COMPARISON = 3;
const TIGHT = 4;

/** Text, or a formula yet to be written, with the least strength that needs no brackets there. */
type Piece = string | { readonly formula: Formula; readonly least: number };

/** Writes a formula with `forall`, `exists`, `not`, `and`, `or`, `->` and `<->`, the tightest first. */
export function printFormula(formula: Formula, dialect: Dialect = "asp"): string {
  return spell<Exclude<Piece, string>>([{ formula, least: ARROW }], (part) => {
    const pieces = piecesOf(part.formula, dialect);
    return strengthOf(part.formula) < part.least ? ["(", ...pieces, ")"] : pieces;
  });
}

function piecesOf(formula: Formula, dialect: Dialect): Piece[] {
  return match(formula)
    .returnType<Piece[]>()
    .with({ kind: "boolean" }, ({ value }) => [value ? "#true" : "#false"])
    .with({ kind: "atom" }, { kind: "comparison" }, (goal) => [printGoal([goal], dialect)])
    .with({ kind: "not" }, (not) => ["not ", { formula: not.formula, least: TIGHT }])
    .with({ kind: "and" }, { kind: "or" }, ({ kind, formulas }) =>
      formulas.length === 0
        ? piecesOf({ kind: "boolean", value: kind === "and" }, dialect)
        : formulas.flatMap((part) => [` ${kind} `, { formula: part, least: COMPARISON }]).slice(1),
    )
    .with({ kind: "implies" }, { kind: "iff" }, ({ kind, left, right }) => [
      { formula: left, least: OR },
      kind === "iff" ? " <-> " : " -> ",
      { formula: right, least: OR },
    ])
    .with({ kind: "forall" }, { kind: "exists" }, ({ kind, variables, formula: scope }) => [
      `${[kind, ...variables].join(" ")} `,
      { formula: scope, least: TIGHT },
    ])
    .exhaustive();
}

function strengthOf({ kind }: Formula): number {
  if (kind === "implies" || kind === "iff") return ARROW;
  if (kind === "or") return OR;
  if (kind === "and") return AND;
  return kind === "comparison" ? COMPARISON : TIGHT;
}
