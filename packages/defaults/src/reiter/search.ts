/**
 * Finds the consistent extensions of a ground theory, by guessing and learning.
 *
 * One solver guesses which questions are believed, which fixes the defaults that apply. The provers
 * then check that the consequents of these are consistent, entail just what was guessed, and do not
 * rest on one another in a circle. Each failed check becomes a clause over the guesses that holds of
 * every extension, so no mistake is made twice. On a logic program, these clauses are its completion
 * and its loop formulas.
 */
import type { Meter, Search, Task } from "@nonmono/core";
import { type Literal, NEVER, negate, Solver } from "@nonmono/sat";
import { beliefsOn, closure } from "./closure.js";
import { defineConjunction } from "./prover.js";
import type { Question, Split, Topic } from "./topics.js";

type Clause = readonly Literal[];

export class ExtensionSearch {
  readonly #theory: Split;
  readonly #meter: Meter;
  readonly #guesser: Solver;
  readonly #guesses = new Map<Question, Literal>();
  /** For each default, whether it applies. */
  readonly #applies: readonly Literal[];
  /** The guesses on each topic that have last passed its check. */
  readonly #passed = new Map<Topic, string>();

  constructor(theory: Split, meter: Meter) {
    this.#theory = theory;
    this.#meter = meter;
    this.#guesser = new Solver(meter);
    for (const { questions } of theory.topics) {
      for (const each of questions.values()) this.#guesses.set(each, this.#guesser.addVariable());
    }
    this.#applies = theory.inferences.map(({ needs, blockers }) =>
      defineConjunction(this.#guesser, [
        ...needs.map((each) => this.#believed(each)),
        ...blockers.map((each) => negate(this.#believed(each))),
      ]),
    );

    // What a default concludes in so many words needs no prover, nor a round of guessing to learn.
    for (const { topic, formula, by } of theory.inferences.flatMap((each) => each.conclusions)) {
      const question = topic.questions.get(formula);
      if (question) this.#guesser.addClause([negate(this.#applies[by]), this.#believed(question)]);
    }
  }

  /** Leaves only the extensions that hold the formula, or only those that do not. */
  require(question: Question, isBelieved: boolean): void {
    const guess = this.#believed(question);
    this.#guesser.addClause([isBelieved ? guess : negate(guess)]);
  }

  /** For each extension, the numbers of its generating defaults. */
  *generatingSets(): Search<ReadonlySet<number>> {
    const guesser = this.#guesser;
    while (yield* guesser.solving()) {
      const applied = new Set(
        [...this.#applies.keys()].filter((each) => guesser.isTrue(this.#applies[each])),
      );
      const lemmas: Clause[] = [];
      for (const topic of this.#theory.topics) yield* this.#checkTopic(topic, applied, lemmas);
      if (lemmas.length === 0) yield* this.#checkGroundedness(applied, lemmas);
      if (lemmas.length === 0) {
        yield applied;
        // No extension lies within another.
        lemmas.push([...applied].map((each) => negate(this.#applies[each])));
      }
      for (const lemma of lemmas) guesser.addClause(lemma);
    }
  }

  #believed(question: Question): Literal {
    return this.#guesses.get(question) ?? NEVER;
  }

  *#checkTopic(topic: Topic, applied: ReadonlySet<number>, lemmas: Clause[]): Task<void> {
    const { prover, questions, conclusions } = topic;
    const beliefs = beliefsOn(topic, applied);
    const isGuessed = (each: Question): boolean => this.#guesser.isTrue(this.#believed(each));
    const state = `${beliefs} ${[...questions.values()].map(isGuessed)}`;
    if (this.#meter.tick(1 + conclusions.length + questions.size)) yield;
    if (this.#passed.get(topic) === state) return;

    if (yield* prover.entails(beliefs, NEVER)) {
      lemmas.push(this.#withdrawals(topic, applied));
      return;
    }
    const before = lemmas.length;
    for (const question of questions.values()) {
      const isEntailed = yield* prover.entails(beliefs, question.formula);
      if (isEntailed === isGuessed(question)) continue;
      const guess = this.#believed(question);
      if (isEntailed) lemmas.push([guess, ...this.#withdrawals(topic, applied)]);
      else lemmas.push([negate(guess), ...this.#refuters(topic).map((by) => this.#applies[by])]);
    }
    if (lemmas.length === before) this.#passed.set(topic, state);
  }

  /** After a proof: that one of the defaults which it has used does not apply. */
  #withdrawals({ prover, conclusions }: Topic, applied: ReadonlySet<number>): Literal[] {
    const core = new Set(prover.solver.core);
    return conclusions
      .filter(({ by, formula }) => applied.has(by) && core.delete(formula))
      .map(({ by }) => negate(this.#applies[by]));
  }

  /** After a failed proof: the defaults that contradict the countermodel. Any proof needs one. */
  #refuters({ prover, conclusions }: Topic): number[] {
    return conclusions.filter(({ formula }) => prover.solver.isFalse(formula)).map(({ by }) => by);
  }

  /**
   * Of the defaults that are left waiting for one another, the first to apply in any extension gets
   * what it lacks from a default outside them.
   */
  *#checkGroundedness(applied: ReadonlySet<number>, lemmas: Clause[]): Task<void> {
    const grounded = yield* closure(this.#theory, applied, this.#meter);
    const support = new Map<number, number[]>();
    for (const each of applied) {
      if (grounded.has(each)) continue;
      for (const { topic, formula } of this.#theory.inferences[each].needs) {
        if (yield* topic.prover.entails(beliefsOn(topic, grounded), formula)) continue;
        support.set(each, this.#refuters(topic));
        break;
      }
    }

    // Each circle gets a lemma of its own, which says more than one for them all.
    const explained = new Set<number>();
    for (const first of support.keys()) {
      if (explained.has(first)) continue;
      const waiting = new Set([first]);
      const outside = new Set<Literal>();
      for (const each of waiting) {
        explained.add(each);
        for (const by of support.get(each) ?? []) {
          if (support.has(by)) waiting.add(by);
          else outside.add(this.#applies[by]);
        }
        if (this.#meter.tick()) yield;
      }
      lemmas.push([negate(this.#applies[first]), ...outside]);
    }
  }
}
