import { type Atom, build, type Rule, type Term } from "@nonmono/syntax";
import { ANONYMOUS, foldTerm, variablesIn } from "@nonmono/syntax/internal";

export interface Projection {
  /** Stands for the atom under `not`. */
  readonly atom: Atom;
  readonly rule: Rule;
}

/**
 * Turns `p(X+1, f(_))` into `name(X+1)` with the rule `name(V) :- p(V, f(_))`. Undefined for an atom
 * with no `_`.
 */
export function projectionOf(atom: Atom, name: string): Projection | undefined {
  if (!variablesIn(atom.args).some((variable) => variable.name === ANONYMOUS)) return undefined;
  const kept: Term[] = [];
  const parameters: Term[] = [];
  // A constant stays in the rule, where it narrows both the join and what the rule depends on.
  const parameterFor = (term: Term): Term => {
    const isConstant = term.kind === "function" ? term.args.length === 0 : term.kind === "integer";
    if (isConstant) return term;
    kept.push(term);
    parameters.push(build.variable(`V${parameters.length}`));
    return parameters[parameters.length - 1];
  };
  const pattern = (root: Term): Term | undefined =>
    foldTerm<Term | undefined>(root, (term, patterns) => {
      if (term.kind === "variable") return term.name === ANONYMOUS ? term : undefined;
      if (term.kind !== "function" || patterns.every((each) => !each)) return undefined;
      return { ...term, args: term.args.map((arg, index) => patterns[index] ?? parameterFor(arg)) };
    });
  const body = { ...atom, args: atom.args.map((arg) => pattern(arg) ?? parameterFor(arg)) };
  const rule = { ...build.rule(build.atom(name, parameters), [body]), place: atom.place };
  return { atom: build.atom(name, kept), rule };
}
