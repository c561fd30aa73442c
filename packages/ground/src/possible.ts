/**
 * Finds the atoms that a clause may derive, without writing its rules. An aggregate over the
 * clause's own component needs this first pass, since its elements are not known before the end.
 */
import {
  type Clause,
  conclude,
  conjunctionsOf,
  type Derivation,
  headsOf,
  isQuantifier,
  isRecursive,
  Joiner,
  type Match,
  NO_TERM,
  type Pattern,
  Planner,
  type Predicate,
  type Premise,
  slotsOf,
} from "@nonmono/fixpoint/internal";
import type { Grounding } from "./grounding.js";
import { PossibleReader } from "./reader.js";

/** Some atoms of a head, with what it takes to spell them out. */
interface Target {
  readonly condition: readonly Premise[];
  readonly epilogue: readonly Premise[];
  readonly atoms: readonly Pattern[];
}

function recursiveConjunctions(premise: Premise): (readonly Premise[])[] {
  return isQuantifier(premise)
    ? conjunctionsOf(premise).filter((each) => each.some(isRecursive))
    : [];
}

export function hasRecursiveQuantifier(clause: Clause): boolean {
  if (clause.premises.some((premise) => recursiveConjunctions(premise).length > 0)) return true;
  return (
    clause.conclusion.kind === "head" &&
    clause.conclusion.conditionals.some(({ condition }) => condition.some(isRecursive))
  );
}

/** A quantifier is looked at again whenever one of its elements gets a new solution. */
export function possibleDerivations(clause: Clause, grounding: Grounding): Derivation[] {
  // `a :- not #count { 1 : a } = 0.` may derive `a` although nothing else does.
  const premises = clause.premises.filter(
    (premise) =>
      premise.kind !== "aggregation" ||
      premise.negations === 0 ||
      recursiveConjunctions(premise).length === 0,
  );
  const triggers = [[], ...premises.flatMap(recursiveConjunctions)];
  return targetsOf(clause).flatMap((target) => {
    const joiner = new Joiner(clause, grounding.context, new PossibleReader(grounding));
    return triggers.map((trigger) =>
      derivation(joiner, [...premises, ...trigger, ...target.condition], target, grounding),
    );
  });
}

/**
 * For the completion: the atoms that a clause derives if all its recursive atoms are taken to hold.
 * A variable that only those bind ranges over `terms`.
 */
export function seedDerivations(
  clause: Clause,
  terms: () => Predicate,
  grounding: Grounding,
): Derivation[] {
  const row = clause.template.length;
  const widened = { ...clause, template: [...clause.template, NO_TERM] };
  return targetsOf(clause).map((target) => {
    const all = [...clause.premises, ...target.condition];
    const assumed = new Set(
      all.filter(isRecursive).flatMap((match) => [match, ...match.definitions]),
    );
    const premises = all.filter(
      (premise) => !assumed.has(premise) && recursiveConjunctions(premise).length === 0,
    );

    const planner = new Planner(widened.template);
    for (
      let stuck = planner.takeAll([...premises, ...target.epilogue]);
      ;
      stuck = planner.takeAll(stuck)
    ) {
      const wanted = new Set([
        ...stuck.flatMap(slotsOf),
        ...target.atoms.flatMap(({ slots }) => slots),
      ]);
      const slot = clause.variables.find((each) => wanted.has(each) && !planner.isBound(each));
      if (slot === undefined) break;
      const range: Match = {
        kind: "match",
        predicate: terms(),
        slots: [slot],
        functors: [],
        isComplete: true,
        row,
        inner: [],
        definitions: [],
      };
      planner.take(range);
      premises.push(range);
    }
    return derivation(
      new Joiner(widened, grounding.context, new PossibleReader(grounding)),
      premises,
      target,
      grounding,
    );
  });
}

function derivation(
  joiner: Joiner,
  premises: readonly Premise[],
  { epilogue, atoms }: Target,
  { writer }: Grounding,
): Derivation {
  const conclusion = conclude(() => {
    for (const atom of atoms) writer.atoms.derive(atom, joiner.frame);
  });
  return { joiner, premises, epilogue, conclusion, instances: () => 0 };
}

function targetsOf(clause: Clause): Target[] {
  const { conclusion, epilogue } = clause;
  if (conclusion.kind !== "head") return [{ condition: [], epilogue, atoms: headsOf(clause) }];
  const conditional = conclusion.conditionals.flatMap(({ condition, atoms }) =>
    atoms.map(({ pattern, definitions }) => ({
      condition,
      epilogue: definitions,
      atoms: [pattern],
    })),
  );
  return [{ condition: [], epilogue, atoms: conclusion.atoms }, ...conditional];
}
