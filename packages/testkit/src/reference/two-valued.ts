/** The definitions of the semantics whose models are sets of atoms. */
import type { Meter } from "@nonmono/core";
import { and, atomsOf, type Formula, implies, not, or, reduct, satisfies } from "./formula.js";
import { asInstance, consistency, type GroundRule, headsOf } from "./ground-rules.js";
import type { Instance, Instantiation } from "./instantiation.js";
import { classicalModels, isSatisfiable, leastFixpoint } from "./search.js";

type Atoms = ReadonlySet<string>;

function formulaOf({ head, body }: Instance): Formula {
  return implies(body, head);
}

export function isModel(atoms: Atoms, rules: readonly Instance[]): boolean {
  return rules.every((rule) => satisfies(atoms, formulaOf(rule)));
}

/** The operator T of van Emden and Kowalski. */
function consequences(rules: readonly Instance[], atoms: Atoms): string[] {
  return rules.filter(({ body }) => satisfies(atoms, body)).flatMap(({ derives }) => derives);
}

export function leastModel(rules: readonly Instance[], meter: Meter): Atoms {
  return leastFixpoint((atoms) => consequences(rules, atoms), meter);
}

/** Apt, Blair and Walker: the least fixpoint of each stratum in turn, over the strata below it. */
export function perfectModel(rules: readonly Instance[], meter: Meter): Atoms {
  const levels = stratification(rules, meter);
  let model: Atoms = new Set();
  for (let level = 0; level <= Math.max(...levels.values()); level++) {
    const stratum = rules.filter(({ derives }) => levels.get(derives[0]) === level);
    const below = [...model];
    model = leastFixpoint(
      (atoms) => [...below, ...consequences(stratum, new Set([...below, ...atoms]))],
      meter,
    );
  }
  return model;
}

/** The least levels that put a head no lower than its body, and above what it negates or counts. */
function stratification(rules: readonly Instance[], meter: Meter): Map<string, number> {
  const levels = new Map<string, number>();
  const levelOf = (atom: string): number => levels.get(atom) ?? 0;
  const needed = (formula: Formula): number[] => {
    if (typeof formula === "string") return [levelOf(formula)];
    if (formula.kind === "and" || formula.kind === "or") return formula.parts.flatMap(needed);
    return atomsOf(formula).map((atom) => levelOf(atom) + 1);
  };

  for (let isSettled = false; !isSettled; ) {
    meter.tick(rules.length);
    isSettled = true;
    for (const { derives, body } of rules) {
      for (const atom of derives) {
        const level = Math.max(levelOf(atom), ...needed(body));
        if (level !== levels.get(atom)) isSettled = false;
        levels.set(atom, level);
      }
    }
  }
  return levels;
}

/** `a; not b :- c.` supports `a` as `a :- c, not not b.` does. */
function supportBy({ head, body }: Instance): Formula {
  const parts = typeof head !== "string" && head.kind === "or" ? head.parts : [];
  const negations = parts.filter((part) => typeof part !== "string" && part.kind === "not");
  return and([body, ...negations.map(not)]);
}

/** The models in which each true atom is in the head of a rule whose body is true. */
export function supportedModels(rules: readonly Instance[], meter: Meter): Atoms[] {
  const atoms = new Set(rules.flatMap(({ derives }) => derives));
  const supports = [...atoms].map((atom) => {
    const bodies = rules.filter(({ derives }) => derives.includes(atom)).map(supportBy);
    return implies(atom, or(bodies));
  });
  return [...classicalModels([...rules.map(formulaOf), ...supports], atoms, meter)];
}

/** Ferraris: a model is stable where no proper subset satisfies the program's reduct by it. */
export function isStable(model: Atoms, rules: readonly Instance[], meter: Meter): boolean {
  const reducts = rules.map((rule) => reduct(formulaOf(rule), model));
  const isProper = or([...model].map(not));
  return !isSatisfiable([...reducts, isProper], model, meter);
}

/** A stable model is supported, so only those are tried. */
export function stableModels(rules: readonly Instance[], meter: Meter): Atoms[] {
  return supportedModels(rules, meter).filter((model) => isStable(model, rules, meter));
}

/** The sums of the weights of the tuples that hold, from the highest priority down. */
export function costOf(model: Atoms, { objective }: Instantiation): number[] {
  const weighted = objective.flatMap(({ tuple: [weight, priority], condition }) =>
    weight.kind === "integer" && priority.kind === "integer"
      ? [{ weight: Number(weight.value), priority: Number(priority.value), condition }]
      : [],
  );
  const priorities = [...new Set(weighted.map(({ priority }) => priority))].sort((a, b) => b - a);
  return priorities.map((level) =>
    weighted
      .filter(({ priority, condition }) => priority === level && satisfies(model, condition))
      .reduce((sum, { weight }) => sum + weight, 0),
  );
}

export function dominates(better: readonly number[], worse: readonly number[]): boolean {
  const at = better.findIndex((sum, level) => sum !== worse[level]);
  return at >= 0 && better[at] < worse[at];
}

/**
 * Gelfond and Lifschitz, section 7: Lit is an answer set where it is a minimal set that is closed
 * under its reduct, which keeps the rules without `not`. Any smaller closed set is consistent.
 */
export function isContradictory(rules: readonly GroundRule[], meter: Meter): boolean {
  const kept = rules.filter(({ negative }) => negative.length === 0);
  const isLitClosed = kept.every(({ head }) => head.length > 0);
  const literals = headsOf(kept);
  const closure = [...kept.map(asInstance), ...consistency(literals)].map(formulaOf);
  return isLitClosed && !isSatisfiable(closure, literals, meter);
}
