import type { Atom, BooleanLiteral, Comparison } from "@nonmono/syntax";

/**
 * A first-order formula over a program's atoms and terms. A comparison is true where some values
 * of its terms satisfy it, so `X = 1..3` has three solutions and `X = 1/0` has none.
 */
export type Formula =
  | Atom
  | Comparison
  | BooleanLiteral
  | { readonly kind: "not"; readonly formula: Formula }
  | { readonly kind: "and" | "or"; readonly formulas: readonly Formula[] }
  | { readonly kind: "implies" | "iff"; readonly left: Formula; readonly right: Formula }
  | {
      readonly kind: "forall" | "exists";
      readonly variables: readonly string[];
      readonly formula: Formula;
    };

export function negation(formula: Formula): Formula {
  return formula.kind === "boolean"
    ? { kind: "boolean", value: !formula.value }
    : { kind: "not", formula };
}

/** Without the parts that change nothing, and flat. */
export function junction(kind: "and" | "or", parts: readonly Formula[]): Formula {
  const neutral = kind === "and";
  const formulas = parts
    .filter((part) => part.kind !== "boolean" || part.value !== neutral)
    .flatMap((part) => ("formulas" in part && part.kind === kind ? part.formulas : [part]));
  if (formulas.length === 0) return { kind: "boolean", value: neutral };
  const decisive = formulas.find((formula) => formula.kind === "boolean");
  return decisive ?? (formulas.length === 1 ? formulas[0] : { kind, formulas });
}

export function quantified(
  kind: "forall" | "exists",
  variables: readonly string[],
  formula: Formula,
): Formula {
  return variables.length === 0 ? formula : { kind, variables, formula };
}

export function equivalence(left: Formula, right: Formula): Formula {
  if (right.kind === "boolean") return right.value ? left : negation(left);
  return { kind: "iff", left, right };
}
