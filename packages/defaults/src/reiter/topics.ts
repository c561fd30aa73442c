/**
 * A ground theory, split into topics: sets of formulas that share no atom with the others. Consistent
 * beliefs entail a formula exactly where those of its topic do. So each topic has a small prover of
 * its own, and the lemmas that it gives mention few defaults.
 */

import { componentsOfEdges } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import type { Literal } from "@nonmono/sat";
import { atomsOf, conjunctsOf, negation, type Proposition } from "./proposition.js";
import { keyOf, Prover } from "./prover.js";
import type { Default } from "./theory.js";

export interface Topic {
  readonly prover: Prover;
  readonly conclusions: Conclusion[];
  /** By their literals in the prover. */
  readonly questions: Map<Literal, Question>;
}

/** A conjunct of the consequent of the default with the number `by`. */
export interface Conclusion {
  readonly topic: Topic;
  readonly formula: Literal;
  readonly by: number;
}

/** A formula of which it matters whether it is believed. */
export interface Question {
  readonly topic: Topic;
  readonly formula: Literal;
  /** The numbers of the defaults that need it. */
  readonly neededBy: number[];
}

/** A default applies where all that it needs is believed, and nothing that blocks it. */
export interface Inference {
  readonly needs: readonly Question[];
  readonly blockers: readonly Question[];
  readonly conclusions: readonly Conclusion[];
}

export interface Split {
  readonly topics: readonly Topic[];
  /** One for each default. */
  readonly inferences: readonly Inference[];
  /** One for each goal. */
  readonly goals: readonly Question[];
}

export function* split(
  defaults: readonly Default[],
  goals: readonly Proposition[],
  meter: Meter,
): Task<Split> {
  const parts = defaults.map(({ prerequisite, justifications, consequent }) => ({
    needs: conjunctsOf(prerequisite),
    blockers: justifications.map(negation),
    conclusions: conjunctsOf(consequent),
  }));
  const formulas = parts.flatMap((each) => [...each.needs, ...each.blockers, ...each.conclusions]);
  const numberOf = yield* topicNumbers([...formulas, ...goals], meter);

  const topics = new Map<number | undefined, Topic>();
  const located = (formula: Proposition): { topic: Topic; formula: Literal } => {
    const topic = topics.get(numberOf(formula)) ?? {
      prover: new Prover(meter),
      conclusions: [],
      questions: new Map(),
    };
    topics.set(numberOf(formula), topic);
    return { topic, formula: topic.prover.literalOf(formula) };
  };
  const question = (proposition: Proposition): Question => {
    const { topic, formula } = located(proposition);
    const asked = topic.questions.get(formula) ?? { topic, formula, neededBy: [] };
    topic.questions.set(formula, asked);
    return asked;
  };

  const inferences: Inference[] = [];
  for (const [by, each] of parts.entries()) {
    const needs = each.needs.map(question);
    const conclusions = each.conclusions.map((formula) => ({ ...located(formula), by }));
    for (const need of needs) need.neededBy.push(by);
    for (const conclusion of conclusions) conclusion.topic.conclusions.push(conclusion);
    inferences.push({ needs, blockers: each.blockers.map(question), conclusions });
    if (meter.tick(50)) yield;
  }
  const asked = goals.map(question);
  return { topics: [...topics.values()], inferences, goals: asked };
}

/** The formulas without an atom have no number, and make one topic. */
function* topicNumbers(
  formulas: readonly Proposition[],
  meter: Meter,
): Task<(formula: Proposition) => number | undefined> {
  const numbers = new Map<string, number>();
  const firstAtoms = new Map<Proposition, number>();
  const sources: number[] = [];
  const targets: number[] = [];
  for (const formula of formulas) {
    for (const key of atomsOf(formula).map(keyOf)) {
      const atom = numbers.get(key) ?? numbers.size;
      const first = firstAtoms.get(formula) ?? atom;
      numbers.set(key, atom);
      firstAtoms.set(formula, first);
      sources.push(first, atom);
      targets.push(atom, first);
    }
    if (meter.tick(10)) yield;
  }

  const { componentOf } = componentsOfEdges(numbers.size, sources, targets);
  return (formula) => {
    const first = firstAtoms.get(formula);
    return first === undefined ? undefined : componentOf[first];
  };
}
