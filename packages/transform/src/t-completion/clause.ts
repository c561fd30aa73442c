/**
 * Normal clauses with constraints over finite trees, after Humet, "A Framework for a Transformational
 * Approach to Negation", section 2.1.
 *
 * No clause has an anonymous variable. The quantified variables of each disequation are `#0`, `#1`,
 * …, which no free variable is, so a substitution never captures one.
 */
import { type Atom, build, type Place, printTerm, type Term } from "@nonmono/syntax";
import {
  type Constraint,
  type Disequation,
  disequation,
  type Substitution,
  variablesOf,
} from "@nonmono/unify";
import { requantify, substituteAll } from "@nonmono/unify/internal";
import { FreshNames } from "../names.js";

export interface Literal {
  readonly atom: Atom;
  readonly positive: boolean;
}

/** A conjunction. */
export interface Body {
  readonly constraints: readonly Constraint[];
  readonly literals: readonly Literal[];
}

export interface Clause extends Body {
  readonly head: Atom;
  readonly place?: Place;
}

export function positive(atom: Atom): Literal {
  return { atom, positive: true };
}

export function tuple(terms: readonly Term[]): Term {
  return build.func("", terms);
}

/** `∀ forall (left ≠ right)` in the form that clauses have. */
export function quantified(left: Term, right: Term, forall: readonly string[]): Disequation {
  const bound = new Set(forall);
  const inOrder = variablesOf([left, right]).filter((name) => bound.has(name));
  let count = 0;
  return requantify(disequation(left, right, inOrder), () => `#${count++}`);
}

export function termsOfBody({ constraints, literals }: Body): Term[] {
  return [
    ...constraints.flatMap(({ left, right }) => [left, right]),
    ...literals.flatMap(({ atom }) => atom.args),
  ];
}

/** In the order of the text, without the quantified ones. */
export function freeVariables(terms: readonly Term[]): string[] {
  return variablesOf(terms).filter((name) => !name.startsWith("#"));
}

export function variablesOfClause(clause: Clause): string[] {
  return freeVariables([...clause.head.args, ...termsOfBody(clause)]);
}

/** Section 3: the variables of the body that the head lacks. */
export function localVariables(clause: Clause): Set<string> {
  const inHead = new Set(variablesOf(clause.head.args));
  return new Set(freeVariables(termsOfBody(clause)).filter((name) => !inHead.has(name)));
}

export function isDeniableClause(clause: Clause): boolean {
  return localVariables(clause).size === 0;
}

export function substituteClause(clause: Clause, substitution: Substitution): Clause {
  if (substitution.size === 0) return clause;
  const inAtom = (atom: Atom): Atom => ({ ...atom, args: substituteAll(atom.args, substitution) });
  return {
    ...clause,
    head: inAtom(clause.head),
    constraints: clause.constraints.map((constraint) => {
      const [left, right] = substituteAll([constraint.left, constraint.right], substitution);
      return { ...constraint, left, right };
    }),
    literals: clause.literals.map((literal) => ({ ...literal, atom: inAtom(literal.atom) })),
  };
}

/** A variant of the clause with none of the given variables. It keeps what names it can. */
export function renameApart(clause: Clause, taken: readonly string[]): Clause {
  const own = variablesOfClause(clause);
  const clashes = new Set(taken);
  const fresh = new FreshNames([...taken, ...own]);
  const renamed = own
    .filter((name) => clashes.has(name))
    .map((name) => [name, build.variable(fresh.take(name.replace(/\d+$/, "")))] as const);
  return substituteClause(clause, new Map(renamed));
}

/** Two terms have the same key exactly where they are the same. */
export function keyOf(term: Term | Atom): string {
  if (term.kind !== "atom") return printTerm(term, "prolog");
  return printTerm(build.func(term.name, term.args), "prolog");
}

/** Whether two tuples fail to unify by their outermost symbols alone. It spares most unifications. */
export function clash(left: readonly Term[], right: readonly Term[]): boolean {
  return left.some((term, at) => {
    const other = right[at];
    if (term.kind === "variable" || other.kind === "variable") return false;
    if (term.kind === "function" && other.kind === "function") return term.name !== other.name;
    return "value" in term && "value" in other
      ? term.value !== other.value
      : term.kind !== other.kind;
  });
}
