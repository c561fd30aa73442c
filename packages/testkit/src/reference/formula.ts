/**
 * Propositional formulas with aggregates, as in Ferraris, "Logic Programs with Propositional
 * Connectives and Aggregates". A reference spends its time here, so these functions use `switch`.
 */
import type { Term } from "@nonmono/syntax";

/** A string is a ground atom, as it is printed. */
export type Formula =
  | string
  | { readonly kind: "and" | "or"; readonly parts: readonly Formula[] }
  | { readonly kind: "not"; readonly parts: readonly [Formula] }
  | { readonly kind: "implies"; readonly parts: readonly [Formula, Formula] }
  | AggregateFormula;

/** Part `i` is the condition under which tuple `i` is in the set. */
export interface AggregateFormula {
  readonly kind: "aggregate";
  readonly parts: readonly Formula[];
  readonly tuples: readonly (readonly Term[])[];
  accepts(tuples: readonly (readonly Term[])[]): boolean;
}

export const TOP: Formula = { kind: "and", parts: [] };
export const BOTTOM: Formula = { kind: "or", parts: [] };

export function and(parts: readonly Formula[]): Formula {
  return junction("and", parts, TOP, BOTTOM);
}

export function or(parts: readonly Formula[]): Formula {
  return junction("or", parts, BOTTOM, TOP);
}

function junction(
  kind: "and" | "or",
  all: readonly Formula[],
  neutral: Formula,
  decisive: Formula,
): Formula {
  const parts = all.filter((part) => part !== neutral);
  if (parts.includes(decisive)) return decisive;
  return parts.length > 1 ? { kind, parts } : (parts[0] ?? neutral);
}

export function not(formula: Formula): Formula {
  if (formula === TOP) return BOTTOM;
  return formula === BOTTOM ? TOP : { kind: "not", parts: [formula] };
}

export function implies(antecedent: Formula, consequent: Formula): Formula {
  if (antecedent === BOTTOM || consequent === TOP) return TOP;
  return antecedent === TOP ? consequent : { kind: "implies", parts: [antecedent, consequent] };
}

export function atomsOf(formula: Formula, found: string[] = []): string[] {
  if (typeof formula === "string") found.push(formula);
  else for (const part of formula.parts) atomsOf(part, found);
  return found;
}

/** Kleene's truth values, ordered so that a conjunction is a minimum. */
export const FALSE = 0;
export const UNDEFINED = 0.5;
export const TRUE = 1;

export type Valuation = (atom: string) => number;

export function valuationOf(atoms: ReadonlySet<string>): Valuation {
  return (atom) => (atoms.has(atom) ? TRUE : FALSE);
}

/** True or false only if the formula is that however the undefined atoms turn out. */
export function evaluate(formula: Formula, valuation: Valuation): number {
  if (typeof formula === "string") return valuation(formula);
  const { parts } = formula;
  switch (formula.kind) {
    case "and":
      return extreme(parts, FALSE, valuation);
    case "or":
      return extreme(parts, TRUE, valuation);
    case "not":
      return TRUE - evaluate(parts[0], valuation);
    case "implies": {
      const consequent = evaluate(formula.parts[1], valuation);
      return consequent === TRUE
        ? TRUE
        : Math.max(TRUE - evaluate(parts[0], valuation), consequent);
    }
    case "aggregate": {
      const values = parts.map((part) => evaluate(part, valuation));
      if (values.includes(UNDEFINED)) return UNDEFINED;
      return formula.accepts(formula.tuples.filter((_, at) => values[at] === TRUE)) ? TRUE : FALSE;
    }
  }
}

/** The value among the parts that is nearest to the decisive one. */
function extreme(parts: readonly Formula[], decisive: number, valuation: Valuation): number {
  let nearest = TRUE - decisive;
  for (const part of parts) {
    const value = evaluate(part, valuation);
    if (value === decisive) return decisive;
    if (value === UNDEFINED) nearest = UNDEFINED;
  }
  return nearest;
}

export function satisfies(atoms: ReadonlySet<string>, formula: Formula): boolean {
  return evaluate(formula, valuationOf(atoms)) === TRUE;
}

/** Replaces each subformula that the set does not satisfy by ⊥. */
export function reduct(formula: Formula, atoms: ReadonlySet<string>): Formula {
  if (!satisfies(atoms, formula)) return BOTTOM;
  if (typeof formula === "string") return formula;
  const parts = formula.parts.map((part) => reduct(part, atoms));
  switch (formula.kind) {
    case "and":
      return and(parts);
    case "or":
      return or(parts);
    case "not":
      return TOP;
    case "implies":
      return implies(parts[0], parts[1]);
    case "aggregate":
      return { ...formula, parts };
  }
}
