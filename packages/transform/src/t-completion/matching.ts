/** Where one clause recurs in another: the search behind subsumption and folding. */
import type { Meter } from "@nonmono/core";
import { build, type Term } from "@nonmono/syntax";
import { predicateOf } from "@nonmono/syntax/internal";
import { type Constraint, type Substitution, variablesOf } from "@nonmono/unify";
import { RIGID, simplify, substituteAll, unifier } from "@nonmono/unify/internal";
import {
  type Clause,
  clash,
  keyOf,
  type Literal,
  renameApart,
  substituteClause,
  variablesOfClause,
} from "./clause.js";

type Pair = readonly [Term, Term];

export interface Embedding {
  readonly substitution: Substitution;
  /** For each literal of the pattern, the position of its instance. */
  readonly positions: readonly number[];
}

/**
 * The substitutions that turn each literal of the pattern into one of the target, and the left side of
 * each given pair into its right. The two clauses must share no variable.
 */
export function* embeddings(
  pattern: Clause,
  target: Clause,
  given: readonly Pair[],
  meter: Meter,
): Generator<Embedding> {
  const own = new Set(variablesOfClause(pattern));
  const pending: { pairs: readonly Pair[]; positions: number[] }[] = [
    { pairs: given, positions: [] },
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { pairs, positions } = next;
    meter.tick(1 + pairs.length);
    const substitution = unifier(pairs, (name) => (own.has(name) ? 0 : RIGID));
    if (!substitution) continue;
    const literal = pattern.literals.at(positions.length);
    if (!literal) {
      yield { substitution, positions };
      continue;
    }
    for (const [at, other] of [...target.literals.entries()].reverse()) {
      if (!couldMatch(literal, other)) continue;
      const more = zip(literal.atom.args, other.atom.args);
      pending.push({ pairs: [...pairs, ...more], positions: [...positions, at] });
    }
  }
}

function zip(left: readonly Term[], right: readonly Term[]): Pair[] {
  return left.map((term, at) => [term, right[at]]);
}

function couldMatch({ atom, positive }: Literal, other: Literal): boolean {
  const isAlike = positive === other.positive && predicateOf(atom) === predicateOf(other.atom);
  return isAlike && !clash(atom.args, other.atom.args);
}

/** Whether the conclusion is valid, or follows from one of the premises. Only disequations do. */
export function isEntailed(conclusion: Constraint, premises: readonly Constraint[]): boolean {
  if (conclusion.kind !== "disequation") return false;
  // Where the conclusion fails, its sides are equal for some values of its quantified variables.
  const witnesses = new Map(conclusion.forall.map((name) => [name, build.variable(`${name}'`)]));
  const [left, right] = substituteAll([conclusion.left, conclusion.right], witnesses);
  const failure = unifier([[left, right]]);
  if (!failure) return true;
  return premises.some((premise) => {
    if (premise.kind !== "disequation") return false;
    const [first, second] = substituteAll([premise.left, premise.right], failure);
    return simplify({ ...premise, left: first, right: second }) === false;
  });
}

/** The side condition of Humet's rule 4, for two clauses of one predicate. */
export function subsumes(general: Clause, specific: Clause, meter: Meter): boolean {
  meter.tick();
  if (clash(general.head.args, specific.head.args)) return false;
  const isCovered = (literal: Literal): boolean =>
    specific.literals.some((other) => couldMatch(literal, other));
  if (!general.literals.every(isCovered)) return false;

  const pattern = renameApart(general, variablesOfClause(specific));
  const heads = zip(pattern.head.args, specific.head.args);
  for (const { substitution } of embeddings(pattern, specific, heads, meter)) {
    const { constraints } = substituteClause(pattern, substitution);
    meter.tick(constraints.length * (1 + specific.constraints.length));
    if (constraints.every((each) => isEntailed(each, specific.constraints))) return true;
  }
  return false;
}

/** Rule 4 wherever it applies. Of clauses that subsume each other, the first stays. */
export function withoutSubsumed(clauses: readonly Clause[], meter: Meter): Clause[] {
  // A ground head subsumes only itself, which keeps a table of facts from costing its square.
  const keys = clauses.map(({ head }) => (variablesOf(head.args).length > 0 ? "" : keyOf(head)));
  const groups = new Map<string, number[]>();
  for (const [at, key] of keys.entries()) {
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(at);
  }

  const deleted = new Set<number>();
  for (let at = clauses.length - 1; at >= 0; at--) {
    const rivals = [...new Set(["", keys[at]])].flatMap((key) => groups.get(key) ?? []);
    const isSubsumedBy = (other: number): boolean =>
      other !== at && !deleted.has(other) && subsumes(clauses[other], clauses[at], meter);
    if (rivals.some(isSubsumedBy)) deleted.add(at);
  }
  return clauses.filter((_, at) => !deleted.has(at));
}
