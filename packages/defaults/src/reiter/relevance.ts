/**
 * What a prerequisite needs of the beliefs that entail it, as a join.
 *
 * A formula *mentions* the literals of its negation normal form. Where consistent beliefs do not
 * mention a literal, a model of them stays one when that literal is made false. So they entail a
 * clause only if they mention one of its literals, or if it is a tautology.
 *
 *     edge(X,Y) and (red(X) or -blue(Y))     needs edge(X,Y), red(X) or else edge(X,Y), -blue(Y)
 *     edge(X,Y) and (red(X) or -red(Y))      needs edge(X,Y) alone, since X may be Y
 */
import type { Atom } from "@nonmono/syntax";
import { match } from "ts-pattern";
import {
  complementOf,
  conjunctsOf,
  foldProposition,
  literalsOf,
  type Proposition,
} from "./proposition.js";

/** All literals of one of these lists are mentioned. */
export type Needs = readonly (readonly Atom[])[];

const NOTHING: Needs = [[]];
const IMPOSSIBLE: Needs = [];

/** Multiplying out stops at these sizes. To need less is safe: the prover has the last word. */
const MOST_ALTERNATIVES = 64;
const MOST_LITERALS = 64;

/** The sign, the name and the arity of a literal. */
export function signatureOf({ negated, name, args }: Atom): string {
  return `${negated ? "-" : "+"}${name}/${args.length}`;
}

export function needsOf(prerequisite: Proposition): Needs {
  return conjunctsOf(prerequisite).map(needsOfConjunct).reduce(both, NOTHING);
}

function needsOfConjunct(conjunct: Proposition): Needs {
  const signatures = new Set(literalsOf(conjunct).map(signatureOf));
  // The needs of each subformula, and those of its negation.
  type Sides = readonly [affirmed: Needs, denied: Needs];
  const ofLiteral = (literal: Atom): Sides => {
    const complement = complementOf(literal);
    const mayBeTautology = [literal, complement].every((each) => signatures.has(signatureOf(each)));
    return mayBeTautology ? [NOTHING, NOTHING] : [[[literal]], [[complement]]];
  };

  const [needs] = foldProposition<Sides>(conjunct, (formula, parts) => {
    const affirmed = parts.map(([side]) => side);
    const denied = parts.map(([, side]) => side);
    return match<Proposition, Sides>(formula)
      .with({ kind: "atom" }, ofLiteral)
      .with({ kind: "boolean", value: true }, () => [NOTHING, IMPOSSIBLE])
      .with({ kind: "boolean" }, () => [IMPOSSIBLE, NOTHING])
      .with({ kind: "not" }, () => [denied[0], affirmed[0]])
      .with({ kind: "and" }, () => [affirmed.reduce(both, NOTHING), either(denied)])
      .with({ kind: "or" }, () => [either(affirmed), denied.reduce(both, NOTHING)])
      .with({ kind: "implies" }, () => [
        either([denied[0], affirmed[1]]),
        both(affirmed[0], denied[1]),
      ])
      .with({ kind: "iff" }, () => [NOTHING, NOTHING])
      .exhaustive();
  });
  return needs;
}

function both(left: Needs, right: Needs): Needs {
  if (left.length * right.length > MOST_ALTERNATIVES) return left;
  return left.flatMap((one) => right.map((other) => [...one, ...other].slice(0, MOST_LITERALS)));
}

function either(parts: readonly Needs[]): Needs {
  const alternatives = parts.flat();
  const isFree = alternatives.some((literals) => literals.length === 0);
  return isFree || alternatives.length > MOST_ALTERNATIVES ? NOTHING : alternatives;
}
