/** Unfolding and folding, on one clause: the core of Humet's rules 5 and 6. */
import type { Meter } from "@nonmono/core";
import { type Atom, build, type Term } from "@nonmono/syntax";
import { predicateOf } from "@nonmono/syntax/internal";
import { type Constraint, equation, variablesOf } from "@nonmono/unify";
import {
  type Body,
  type Clause,
  clash,
  freeVariables,
  type Literal,
  localVariables,
  positive,
  renameApart,
  substituteClause,
  termsOfBody,
  variablesOfClause,
} from "./clause.js";
import { definitionOf, type FramedProgram } from "./frame.js";
import { embeddings } from "./matching.js";

/** The clause with the body of each clause for one of its atoms in that atom's place. */
export function unfoldings(
  clause: Clause,
  position: number,
  program: FramedProgram,
  meter: Meter,
): Clause[] {
  const { atom } = clause.literals[position];
  const taken = variablesOfClause(clause);
  return definitionOf(predicateOf(atom), program).flatMap((written) => {
    meter.tick();
    if (clash(atom.args, written.head.args)) return [];
    meter.tick(5 + clause.constraints.length + written.constraints.length + clause.literals.length);
    const { head, constraints, literals } = renameApart(written, taken);
    const heads = atom.args.map((arg, at) => equation(arg, head.args[at]));
    return {
      ...clause,
      constraints: [...clause.constraints, ...heads, ...constraints],
      literals: clause.literals.toSpliced(position, 1, ...literals),
    };
  });
}

/** The least independent subgoals with a local variable: the goals that such variables tie together. */
export function independentSubgoals(clause: Clause): Body[] {
  const locals = localVariables(clause);
  const localsOf = (terms: readonly Term[]): string[] =>
    variablesOf(terms).filter((name) => locals.has(name));
  const ties = [
    ...clause.constraints.map(({ left, right }) => localsOf([left, right])),
    ...clause.literals.map(({ atom }) => localsOf(atom.args)),
  ];

  const subgoals: Body[] = [];
  const placed = new Set<string>();
  for (const first of locals) {
    if (placed.has(first)) continue;
    const tied = new Set([first]);
    for (const name of tied) {
      placed.add(name);
      for (const other of ties.filter((each) => each.includes(name)).flat()) tied.add(other);
    }
    const belongs = (at: number): boolean => tied.has(ties[at][0]);
    subgoals.push({
      constraints: clause.constraints.filter((_, at) => belongs(at)),
      literals: clause.literals.filter((_, at) => belongs(clause.constraints.length + at)),
    });
  }
  return subgoals;
}

/** The goals of a clause that are not those of the subgoal. */
export function outside(clause: Clause, subgoal: Body): Body {
  return {
    constraints: clause.constraints.filter((each) => !subgoal.constraints.includes(each)),
    literals: clause.literals.filter((each) => !subgoal.literals.includes(each)),
  };
}

/** `a(X) :- A`, where X are the variables that the subgoal A shares with the clause's head. */
export function definitionFor(clause: Clause, subgoal: Body, name: string): Clause {
  const inSubgoal = new Set(freeVariables(termsOfBody(subgoal)));
  const linking = variablesOf(clause.head.args).filter((each) => inSubgoal.has(each));
  const { constraints, literals } = subgoal;
  const head = build.atom(name, linking.map(build.variable));
  return { head, constraints, literals, place: clause.place };
}

/** The clause with an atom where the subgoal starts. */
export function replaced(clause: Clause, subgoal: Body, atom: Atom): Clause {
  const { constraints, literals } = outside(clause, subgoal);
  const start = clause.literals.findIndex((each) => subgoal.literals.includes(each));
  const folded = literals.toSpliced(Math.max(start, 0), 0, positive(atom));
  return { ...clause, constraints, literals: folded };
}

export interface Folding {
  /** The instance of the definition's body. */
  readonly subgoal: Body;
  /** That of its head. */
  readonly atom: Atom;
}

/**
 * The ways to fold a clause with a definition. The local variables of the definition must become
 * distinct variables that occur nowhere else, since unfolding would make them so.
 */
export function* foldings(clause: Clause, written: Clause, meter: Meter): Generator<Folding> {
  const definition = renameApart(written, variablesOfClause(clause));
  const locals = [...localVariables(definition)];
  const views = [definition, clause].map(withConstraintsAsLiterals);

  for (const { substitution, positions } of embeddings(views[0], views[1], [], meter)) {
    if (new Set(positions).size < positions.length) continue;
    const subgoal = {
      literals: clause.literals.filter((_, at) => positions.includes(at)),
      constraints: clause.constraints.filter((_, at) =>
        positions.includes(clause.literals.length + at),
      ),
    };
    const atom = substituteClause(definition, substitution).head;
    const rest = [...clause.head.args, ...atom.args, ...termsOfBody(outside(clause, subgoal))];
    const elsewhere = new Set(variablesOf(rest));
    const images = freeVariables(
      locals
        .flatMap((name) => substitution.get(name) ?? [])
        .filter(({ kind }) => kind === "variable"),
    );
    const isCapturing = variablesOf([...substitution.values()]).some((name) =>
      name.startsWith("#"),
    );
    if (isCapturing || images.length < locals.length) continue;
    if (!images.some((name) => elsewhere.has(name))) yield { subgoal, atom };
  }
}

/** For matching. A quantified variable is no variable of the pattern, so it matches only itself. */
function withConstraintsAsLiterals(clause: Clause): Clause {
  const asLiteral = ({ kind, left, right }: Constraint): Literal =>
    positive(build.atom(`#${kind}`, [left, right]));
  const literals = [...clause.literals, ...clause.constraints.map(asLiteral)];
  return { ...clause, constraints: [], literals };
}
