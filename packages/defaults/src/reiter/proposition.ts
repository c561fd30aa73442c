import type { Atom, BooleanLiteral } from "@nonmono/syntax";
import { match, P } from "ts-pattern";

/** A formula without quantifiers. Its negation is classical, so `-p` and `not p` are the same. */
export type Proposition =
  | Atom
  | BooleanLiteral
  | { readonly kind: "not"; readonly formula: Proposition }
  | { readonly kind: "and" | "or"; readonly formulas: readonly Proposition[] }
  | { readonly kind: "implies" | "iff"; readonly left: Proposition; readonly right: Proposition };

export const TRUE: Proposition = { kind: "boolean", value: true };
export const FALSE: Proposition = { kind: "boolean", value: false };

export function conjunction(formulas: readonly Proposition[]): Proposition {
  return formulas.length > 1 ? { kind: "and", formulas } : (formulas[0] ?? TRUE);
}

export function complementOf(literal: Atom): Atom {
  return { ...literal, negated: !literal.negated };
}

export function negation(formula: Proposition): Proposition {
  return formula.kind === "atom" ? complementOf(formula) : { kind: "not", formula };
}

export function conjunctsOf(formula: Proposition): readonly Proposition[] {
  if (formula.kind === "boolean" && formula.value) return [];
  return formula.kind === "and" ? formula.formulas : [formula];
}

function partsOf(formula: Proposition): readonly Proposition[] {
  if ("formulas" in formula) return formula.formulas;
  if ("formula" in formula) return [formula.formula];
  return "left" in formula ? [formula.left, formula.right] : [];
}

/** Computes a result for each subformula from those of its parts, left to right. */
export function foldProposition<Result>(
  root: Proposition,
  combine: (formula: Proposition, parts: Result[]) => Result,
): Result {
  const path: { formula: Proposition; results: Result[] }[] = [{ formula: root, results: [] }];
  for (;;) {
    const { formula, results } = path[path.length - 1];
    const parts = partsOf(formula);
    if (results.length < parts.length) {
      path.push({ formula: parts[results.length], results: [] });
      continue;
    }
    const result = combine(formula, results);
    path.pop();
    if (path.length === 0) return result;
    path[path.length - 1].results.push(result);
  }
}

/** Every occurrence of an atom, in the order of the text. */
export function atomsOf(root: Proposition): Atom[] {
  const atoms: Atom[] = [];
  foldProposition(root, (formula) => formula.kind === "atom" && atoms.push(formula));
  return atoms;
}

/** The literals of the negation normal form. An atom under `<->` is there with both signs. */
export function literalsOf(root: Proposition): Atom[] {
  const literals: Atom[] = [];
  const pending = [{ formula: root, polarity: 1 }];
  for (const { formula, polarity } of pending) {
    if (formula.kind === "atom" && polarity >= 0) literals.push(formula);
    if (formula.kind === "atom" && polarity <= 0) literals.push(complementOf(formula));
    for (const [at, part] of partsOf(formula).entries()) {
      const isDenied = formula.kind === "not" || (formula.kind === "implies" && at === 0);
      const factor = formula.kind === "iff" ? 0 : isDenied ? -1 : 1;
      pending.push({ formula: part, polarity: polarity * factor });
    }
  }
  return literals;
}

export function rewriteAtoms(root: Proposition, rewrite: (atom: Atom) => Atom): Proposition {
  return foldProposition<Proposition>(root, (formula, parts) =>
    match<Proposition, Proposition>(formula)
      .with({ kind: "atom" }, (atom) => rewrite(atom))
      .with({ kind: "boolean" }, () => formula)
      .with({ kind: "not" }, ({ kind }) => ({ kind, formula: parts[0] }))
      .with({ kind: P.union("and", "or") }, ({ kind }) => ({ kind, formulas: parts }))
      .with({ kind: P.union("implies", "iff") }, ({ kind }) => {
        return { kind, left: parts[0], right: parts[1] };
      })
      .exhaustive(),
  );
}
