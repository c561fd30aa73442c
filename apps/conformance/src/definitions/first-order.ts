/** The Herbrand models of first-order formulas without function symbols. */
import type { Formula } from "@nonmono/completion";
import type { Budget } from "@nonmono/core";
import { Meter } from "@nonmono/core/internal";
import { printTerm, type Term } from "@nonmono/syntax";
import type { PlainModel } from "@nonmono/testkit";
import { classicalModels, compares, propositional } from "@nonmono/testkit/internal";
import { match } from "ts-pattern";
import { total } from "./rules.js";

const { and, or, not, implies, TOP, BOTTOM } = propositional;

export function herbrandModels(
  formulas: readonly Formula[],
  universe: readonly Term[],
  budget: Budget,
): PlainModel[] {
  function expand(formula: Formula, values: ReadonlyMap<string, Term>): propositional.Formula {
    const inner = (part: Formula): propositional.Formula => expand(part, values);
    const valueOfTerm = (term: Term): Term =>
      (term.kind === "variable" && values.get(term.name)) || term;
    return match(formula)
      .with({ kind: "atom" }, (atom) => printTerm({ ...atom, args: atom.args.map(valueOfTerm) }))
      .with({ kind: "boolean" }, ({ value }) => (value ? TOP : BOTTOM))
      .with({ kind: "comparison" }, ({ left, guards }) => {
        const terms = [left, ...guards.map(({ term }) => term)].map(valueOfTerm);
        return guards.every(({ comparator }, at) => compares(terms[at], comparator, terms[at + 1]))
          ? TOP
          : BOTTOM;
      })
      .with({ kind: "not" }, (negation) => not(inner(negation.formula)))
      .with({ kind: "and" }, (junction) => and(junction.formulas.map(inner)))
      .with({ kind: "or" }, (junction) => or(junction.formulas.map(inner)))
      .with({ kind: "implies" }, ({ left, right }) => implies(inner(left), inner(right)))
      .with({ kind: "iff" }, ({ left, right }) => {
        const [a, b] = [inner(left), inner(right)];
        return and([implies(a, b), implies(b, a)]);
      })
      .with({ kind: "forall" }, { kind: "exists" }, (quantified) => {
        const [name, ...variables] = quantified.variables;
        if (name === undefined) return inner(quantified.formula);
        const instances = universe.map((term) =>
          expand({ ...quantified, variables }, new Map(values).set(name, term)),
        );
        return quantified.kind === "forall" ? and(instances) : or(instances);
      })
      .exhaustive();
  }

  const conjuncts = (formula: propositional.Formula): propositional.Formula[] =>
    typeof formula !== "string" && formula.kind === "and"
      ? formula.parts.flatMap(conjuncts)
      : [formula];
  const ground = formulas.flatMap((formula) => conjuncts(expand(formula, new Map())));
  const atoms = new Set(propositional.atomsOf({ kind: "and", parts: ground }));
  return [...classicalModels(ground, atoms, new Meter(budget))].map(total);
}
