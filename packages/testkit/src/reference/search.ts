/** Tries every interpretation, and gives one up as soon as it breaks a condition. */
import type { Meter } from "@nonmono/core";
import { atomsOf, evaluate, FALSE, type Formula, TRUE, UNDEFINED } from "./formula.js";

export type Assignment = ReadonlyMap<string, number>;

export interface Condition {
  /** The atoms that it reads. */
  readonly atoms: readonly string[];
  /** Whether no extension of the assignment meets it. */
  isBroken(assignment: Assignment): boolean;
}

/**
 * The atoms, each with the conditions that read it. Next come those that complete a condition
 * soonest, so that a dead end shows early.
 */
function inOrder(
  atoms: readonly string[],
  conditions: readonly Condition[],
): [string[], Condition[][]] {
  const unplaced = new Map(atoms.map((atom): [string, number[]] => [atom, []]));
  const missing = conditions.map(() => 0);
  for (const [at, condition] of conditions.entries()) {
    for (const atom of new Set(condition.atoms)) {
      if (unplaced.get(atom)?.push(at)) missing[at]++;
    }
  }

  const order: string[] = [];
  const readers: Condition[][] = [];
  while (unplaced.size > 0) {
    const nearest = missing.indexOf(Math.min(...missing.filter((count) => count > 0)));
    for (const atom of conditions[nearest]?.atoms ?? atoms) {
      const own = unplaced.get(atom);
      if (!own) continue;
      unplaced.delete(atom);
      order.push(atom);
      readers.push(own.map((at) => conditions[at]));
      for (const at of own) missing[at]--;
    }
  }
  return [order, readers];
}

export function* assignments(
  unordered: readonly string[],
  values: readonly number[],
  conditions: readonly Condition[],
  meter: Meter,
): Generator<Assignment> {
  const [atoms, readers] = inOrder(unordered, conditions);
  const assignment = new Map<string, number>();
  if (conditions.some((each) => each.isBroken(assignment))) return;

  const tried = atoms.map(() => 0);
  for (let depth = 0; depth >= 0; ) {
    if (depth === atoms.length) {
      yield new Map(assignment);
      depth--;
    } else if (tried[depth] === values.length) {
      assignment.delete(atoms[depth]);
      tried[depth--] = 0;
    } else {
      meter.tick(1 + readers[depth].length);
      assignment.set(atoms[depth], values[tried[depth]++]);
      if (!readers[depth].some((each) => each.isBroken(assignment))) depth++;
    }
  }
}

/** The subsets of the atoms that satisfy the formulas classically. */
export function* classicalModels(
  formulas: readonly Formula[],
  atoms: ReadonlySet<string>,
  meter: Meter,
): Generator<Set<string>> {
  const conditions = formulas.map(
    (formula): Condition => ({
      atoms: atomsOf(formula),
      isBroken: (assignment) =>
        evaluate(
          formula,
          (atom) => assignment.get(atom) ?? (atoms.has(atom) ? UNDEFINED : FALSE),
        ) === FALSE,
    }),
  );
  for (const assignment of assignments([...atoms], [FALSE, TRUE], conditions, meter)) {
    yield new Set([...atoms].filter((atom) => assignment.get(atom) === TRUE));
  }
}

export function isSatisfiable(
  formulas: readonly Formula[],
  atoms: ReadonlySet<string>,
  meter: Meter,
): boolean {
  return !classicalModels(formulas, atoms, meter).next().done;
}

/** Iterates from the empty set, and keeps what each step adds. */
export function leastFixpoint(
  step: (atoms: ReadonlySet<string>) => Iterable<string>,
  meter: Meter,
): Set<string> {
  const atoms = new Set<string>();
  for (let size = -1; size < atoms.size; ) {
    size = atoms.size;
    meter.tick(1 + size);
    for (const atom of [...step(atoms)]) atoms.add(atom);
  }
  return atoms;
}

export function isSubset(smaller: ReadonlySet<string>, larger: ReadonlySet<string>): boolean {
  return [...smaller].every((atom) => larger.has(atom));
}
