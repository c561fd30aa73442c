/** The rule P of section 2.2, with the resolution method of Example 1. */
import { build, type Term } from "@nonmono/syntax";
import { match, variablesOf } from "@nonmono/unify";
import { freshNames, nameAnonymous, substituteAll } from "@nonmono/unify/internal";
import type { Axiom, SuccessAxiom } from "./axioms.js";
import {
  type ApplicationRule,
  type Fresh,
  freshFor,
  isEigenvariable,
  unifyExpressions,
} from "./system.js";

export const P: ApplicationRule<Axiom> = {
  name: "P",

  relates(goal, axiom, premises) {
    if (axiom.kind !== "success") return false;
    const fresh = freshFor([goal, ...premises]);
    const { literals, quantified } = renamed(axiom, fresh, fresh.variable);
    const found = match(build.func("", literals), build.func("", [goal, ...premises]));
    if (!found) return false;

    // The quantified variables stand for distinct eigenvariables, which no other variable holds.
    const own = quantified.flatMap((name) => found.get(name) ?? []);
    const others = [...found].filter(([name]) => !quantified.includes(name));
    const outside = new Set(variablesOf([goal, ...others.map(([, term]) => term)]));
    return (
      own.every((term) => term.kind === "variable" && isEigenvariable(term.name)) &&
      variablesOf(own).filter((name) => !outside.has(name)).length === own.length
    );
  },

  resolve(goal, axiom, fresh) {
    if (axiom.kind !== "success") return [];
    const [head, ...body] = renamed(axiom, fresh, fresh.eigenvariable).literals;
    const substitution = unifyExpressions(head, goal);
    return substitution ? [{ substitution, premises: substituteAll(body, substitution) }] : [];
  },
};

/** The head and then the body, apart from the proof tree. */
function renamed(
  { head, body, forall = [] }: SuccessAxiom,
  fresh: Fresh,
  forQuantified: () => Term,
): { literals: Term[]; quantified: string[] } {
  const named = nameAnonymous([head, ...body], freshNames(variablesOf([head, ...body])));
  const renaming = new Map(
    variablesOf(named).map((name) => [
      name,
      forall.includes(name) ? forQuantified() : fresh.variable(),
    ]),
  );
  const quantified = variablesOf(forall.flatMap((name) => renaming.get(name) ?? []));
  return { literals: substituteAll(named, renaming), quantified };
}
