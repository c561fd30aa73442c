/** The definition of a dual: Humet, section 3.1. */
import type { Meter } from "@nonmono/core";
import { type Atom, build, type Signature } from "@nonmono/syntax";
import { type Constraint, equation, variablesOf } from "@nonmono/unify";
import { requantify } from "@nonmono/unify/internal";
import { FreshNames } from "../names.js";
import {
  type Body,
  type Clause,
  clash,
  keyOf,
  quantified,
  renameApart,
  tuple,
  variablesOfClause,
} from "./clause.js";
import { definitionOf, type FramedProgram, freshName, withPredicates } from "./frame.js";
import { withoutSubsumed } from "./matching.js";
import { simplified, withoutRepetitions } from "./solving.js";

/** The dual's head on distinct variables that are not among those taken. */
function generalHead({ name, arity }: Signature, taken: readonly string[]): Atom {
  const fresh = new FreshNames(taken);
  const variable = (at: number): string => fresh.take(arity === 1 ? "T" : `T${at + 1}`);
  return build.atom(
    name,
    Array.from({ length: arity }, (_, at) => build.variable(variable(at))),
  );
}

/**
 * NC(C): a clause for each way in which a deniable clause may fail. Either its head does not match, or
 * it does and one goal of the body fails. The equation `T = t` is solved at once.
 */
export function negatedClause(clause: Clause, dual: Signature): Clause[] {
  const { head, constraints, literals, place } = clause;
  const taken = variablesOfClause(clause);
  const general = generalHead(dual, taken);
  const mismatch = quantified(tuple(general.args), tuple(head.args), variablesOf(head.args));
  const matched = { head: { ...head, name: dual.name }, constraints: [], literals: [], place };

  const opposite = (constraint: Constraint): Constraint => {
    if (constraint.kind === "equation") return quantified(constraint.left, constraint.right, []);
    const fresh = new FreshNames(taken);
    const { left, right } = requantify(constraint, () => fresh.take("Y"));
    return equation(left, right);
  };
  return [
    { ...matched, head: general, constraints: [mismatch] },
    ...constraints.map((each) => ({ ...matched, constraints: [opposite(each)] })),
    ...literals.map((each) => ({ ...matched, literals: [{ ...each, positive: !each.positive }] })),
  ].flatMap(simplified);
}

/** S₁ × S₂: the conjunction of each clause of one set with each of the other, where it can hold. */
function product(first: readonly Clause[], second: readonly Clause[], meter: Meter): Clause[] {
  return first.flatMap((left) =>
    second.flatMap((given) => {
      meter.tick();
      if (clash(left.head.args, given.head.args)) return [];
      meter.tick(5 + left.constraints.length + left.literals.length);
      if (keyOf(left.head) === keyOf(given.head))
        return [withoutRepetitions(conjoined(left, given))];
      const right = renameApart(given, variablesOfClause(left));
      const heads = equation(tuple(left.head.args), tuple(right.head.args));
      const both = conjoined(left, { ...right, constraints: [heads, ...right.constraints] });
      return simplified(both).map(withoutRepetitions);
    }),
  );
}

function conjoined(clause: Clause, { constraints, literals }: Body): Clause {
  return {
    ...clause,
    constraints: [...clause.constraints, ...constraints],
    literals: [...clause.literals, ...literals],
  };
}

/**
 * DEF(p̄) = NC(C₁) × … × NC(Cₙ), or for no clause a fact. The factors are taken in pairs, round after
 * round, so that the long conjunction for a table of facts is not solved again for each fact.
 */
function dualDefinition(clauses: readonly Clause[], dual: Signature, meter: Meter): Clause[] {
  let factors = clauses.map((clause) => negatedClause(clause, dual));
  while (factors.length > 1) {
    const paired: Clause[][] = [];
    for (let at = 0; at < factors.length; at += 2) {
      const [first, second] = factors.slice(at, at + 2);
      paired.push(second ? withoutSubsumed(product(first, second, meter), meter) : first);
    }
    factors = paired;
  }
  return factors[0] ?? [{ head: generalHead(dual, []), constraints: [], literals: [] }];
}

/** The negation rule, for a predicate that is known to be deniable. */
export function withDual(program: FramedProgram, predicate: string, meter: Meter): FramedProgram {
  const explicit = program.predicates.get(predicate);
  if (!explicit) return program;
  const { name, arity } = explicit.signature;
  const signature = { ...explicit.signature, name: freshName(`not_${name}`, arity, program) };
  const clauses = dualDefinition(definitionOf(predicate, program), signature, meter);
  return withPredicates(program, [
    { ...explicit, dual: signature.name },
    { signature, clauses, dual: name, isImplicit: true },
  ]);
}
