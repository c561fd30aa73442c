/**
 * Abductive and consistency derivations: rules A1 to C4 in section 2 of Toni, A Semantics for the
 * Kakas-Mancarella Procedure for Abductive Logic Programming.
 *
 * The paper's derivations call each other. Here all that remains to be done is one list, the
 * agenda: a goal to prove for each abductive derivation under way, and the goals that must fail in
 * each consistency derivation. A rule takes the first item, and gives the agendas that may follow.
 * Δ only grows along a derivation, so backtracking cuts it to the length that it had.
 */

import { type Premise, type Signed, sealed } from "@nonmono/argumentation/internal";
import type { Meter, Search, Task } from "@nonmono/core";
import { build, type Term } from "@nonmono/syntax";
import { substituteAll } from "@nonmono/unify/internal";
import type { Step } from "../explanation.js";
import { printLiteral } from "../print.js";
import { type Conjunct, type Conjunction, printConjunction } from "./goals.js";
import { type Resolvent, Resolver, type Theory } from "./resolver.js";

export interface Success {
  readonly delta: readonly Signed[];
  readonly answer: readonly Term[];
}

interface Pending {
  readonly goal: Conjunction;
  readonly level: number;
  readonly next: Agenda;
}

interface Prove extends Pending {
  readonly kind: "prove";
  /** The values of the query's variables, in the outermost derivation. */
  readonly answer: readonly Term[];
}

interface Refute extends Pending {
  readonly kind: "refute";
}

/** Marks the end of the abductive derivation that C4(i) starts. */
interface Proved {
  readonly kind: "proved";
  readonly attempt: { readonly sizeBefore: number; hasSucceeded: boolean; wasFree: boolean };
  readonly next: Agenda;
}

type Agenda = Prove | Refute | Proved | undefined;

/** A list of at most one agenda leaves no choice behind. */
type Successors = readonly Agenda[] | Generator<Agenda, void>;

/** A goal `← L, Q` whose literal `L` is selected. */
interface Selection<Item extends Pending> {
  readonly item: Item;
  readonly selected: Conjunct;
  readonly rest: Conjunction;
}

export class Derivations {
  /** A literal of the first goal from which nothing could be selected. */
  floundered: Premise | undefined;
  readonly #resolver: Resolver;
  readonly #meter: Meter;
  readonly #onStep: ((step: Step) => void) | undefined;
  readonly #delta: Signed[] = [];
  readonly #assumed = new Set<string>();

  constructor(theory: Theory, meter: Meter, onStep?: (step: Step) => void) {
    this.#resolver = new Resolver(theory, meter);
    this.#meter = meter;
    this.#onStep = onStep;
  }

  /** The successful abductive derivations from (← query, ∅), depth first. */
  *from(query: readonly Premise[], answer: readonly Term[]): Search<Success> {
    const goal = this.#resolver.goals.prepend(query.map(sealed), 0, undefined);
    const choices: { successors: Iterator<Agenda>; size: number }[] = [];
    let successors: Successors = [{ kind: "prove", goal, answer, level: 0, next: undefined }];
    this.#cutBack(0);

    for (;;) {
      let agenda: Agenda;
      if ("length" in successors && successors.length === 1) [agenda] = successors;
      else {
        choices.push({ successors: successors[Symbol.iterator](), size: this.#delta.length });
        for (let choice = choices.at(-1); choice && !agenda; choice = choices.at(-1)) {
          this.#cutBack(choice.size);
          const step = choice.successors.next();
          if (step.done) choices.pop();
          else agenda = step.value;
        }
      }
      if (!agenda) return;

      if (agenda.kind === "prove" && agenda.level === 0 && !agenda.goal) {
        yield { delta: [...this.#delta], answer: agenda.answer };
        successors = [];
      } else {
        successors = yield* this.#step(agenda);
      }
      if (this.#meter.tick(32)) yield;
    }
  }

  *#step(item: Prove | Refute | Proved): Task<Successors> {
    if (item.kind === "proved") return this.#proved(item);
    if (!item.goal) return item.kind === "prove" ? [item.next] : [];

    const selected = this.#resolver.select(item.goal);
    if (!selected) {
      this.floundered ??= item.goal.literal;
      return this.#fail("R", item, () => "flounders: every literal waits for a value");
    }
    const { literal } = selected;
    const rest = this.#resolver.goals.without(item.goal, selected);
    const isAssumption = literal.kind !== "comparison" && this.#resolver.isAssumption(literal);

    if (item.kind === "prove") {
      const selection = { item, selected, rest };
      if (!isAssumption) return yield* this.#a1(selection);
      return this.#has(literal) ? this.#a2(selection) : yield* this.#a3(selection, literal);
    }
    const selection = { item, selected, rest };
    if (!isAssumption) return yield* this.#c1(selection);
    if (this.#has(literal)) return this.#c2(selection);
    return this.#has(complementOf(literal))
      ? this.#c3(item, literal)
      : this.#c4(selection, literal);
  }

  /** L is no assumption: resolve with some clause. */
  *#a1({ item, selected, rest }: Selection<Prove>): Task<Successors> {
    const rule = selected.literal.kind === "comparison" ? "=" : "A1";
    const resolvents = yield* this.#resolver.resolvents(selected, rest);
    if (resolvents.length === 0) return this.#fail(rule, item, () => "has no resolvent");

    const follow = ({ goal, bindings }: Resolvent, at: number): Agenda => {
      const count = resolvents.length > 1 ? ` (${at + 1} of ${resolvents.length})` : "";
      this.#note(rule, item, () => `becomes ${printConjunction(goal)}${count}`);
      const answer = substituteAll(item.answer, bindings);
      this.#resolver.goals.measure(answer, selected.literal);
      return { ...item, goal, answer };
    };
    return resolvents.length === 1 ? resolvents.map(follow) : lazily(resolvents, follow);
  }

  /** L is in Δ: go on with Q. */
  #a2({ item, selected, rest }: Selection<Prove>): Successors {
    this.#note("A2", item, () => `${printLiteral(selected.literal)} is in Δ`);
    return [{ ...item, goal: rest }];
  }

  /** Assume L, if a consistency derivation from it succeeds. */
  *#a3({ item, selected, rest }: Selection<Prove>, literal: Signed): Task<Successors> {
    const complement = complementOf(literal);
    if (this.#has(complement)) {
      return this.#fail("A3", item, () => `${printLiteral(complement)} is in Δ`);
    }

    // S₁ comes from the program's constraints, and from ¬[Q ∧ not Q].
    const violations = yield* this.#resolver.resolvents(selected, undefined);
    const contradiction = this.#resolver.contraryOf(literal, selected.depth + 1);
    const goals = [...violations.map(({ goal }) => goal), contradiction];
    if (goals.includes(undefined)) {
      return this.#fail("A3", item, () => `a constraint forbids ${printLiteral(literal)}`);
    }

    this.#delta.push(literal);
    this.#assumed.add(printLiteral(literal));
    this.#note("A3", item, () => `assume ${printLiteral(literal)}, and refute ${printSet(goals)}`);
    return [refuting(goals, item.level + 1, { ...item, goal: rest })];
  }

  /** L is no assumption: all resolvents must fail. */
  *#c1({ item, selected, rest }: Selection<Refute>): Task<Successors> {
    const rule = selected.literal.kind === "comparison" ? "=" : "C1";
    const goals = (yield* this.#resolver.resolvents(selected, rest)).map(({ goal }) => goal);
    if (goals.includes(undefined)) return this.#fail(rule, item, () => "becomes □");
    this.#note(rule, item, () =>
      goals.length === 0 ? "has no resolvent, and is refuted" : `becomes ${printSet(goals)}`,
    );
    return [refuting(goals, item.level, item.next)];
  }

  /** L is in Δ: Q must fail. */
  #c2({ item, selected, rest }: Selection<Refute>): Successors {
    const reason = (): string => `${printLiteral(selected.literal)} is in Δ`;
    if (!rest) return this.#fail("C2", item, () => `${reason()}, which leaves □`);
    this.#note("C2", item, reason);
    return [{ ...item, goal: rest }];
  }

  /** The complement of L is in Δ: the goal has failed. */
  #c3(item: Refute, literal: Signed): Successors {
    this.#note("C3", item, () => `refuted, as ${printLiteral(complementOf(literal))} is in Δ`);
    return [item.next];
  }

  /** Prove the complement of L. Only if there is no way to, Q must fail. */
  *#c4({ item, selected, rest }: Selection<Refute>, literal: Signed): Generator<Agenda, void> {
    const complement = complementOf(literal);
    const goal = this.#resolver.contraryOf(literal, selected.depth + 1);
    const attempt = { sizeBefore: this.#delta.length, hasSucceeded: false, wasFree: false };
    const next: Proved = { kind: "proved", attempt, next: item.next };

    this.#note("C4(i)", item, () => `try to prove ${printLiteral(complement)}`);
    yield { kind: "prove", goal, answer: [], level: item.level + 1, next };
    if (attempt.hasSucceeded) return;

    const left = (): string =>
      `${printLiteral(complement)} has no proof, which leaves ${printConjunction(rest)}`;
    this.#note("C4(ii)", item, left, !rest);
    if (rest) yield { ...item, goal: rest };
  }

  /** A second proof that assumes nothing would only repeat all that followed the first. */
  #proved({ attempt, next }: Proved): Successors {
    const isFree = this.#delta.length === attempt.sizeBefore;
    if (isFree && attempt.wasFree) return [];
    attempt.hasSucceeded = true;
    attempt.wasFree ||= isFree;
    return [next];
  }

  #has(literal: Signed): boolean {
    return this.#assumed.has(printLiteral(literal));
  }

  #cutBack(size: number): void {
    for (const literal of this.#delta.splice(size)) this.#assumed.delete(printLiteral(literal));
  }

  #note(rule: Step["rule"], { goal, level }: Pending, effect: () => string, fails = false): void {
    this.#onStep?.({ rule, level, goal: printConjunction(goal), effect: effect(), fails });
  }

  #fail(rule: Step["rule"], item: Pending, effect: () => string): Successors {
    this.#note(rule, item, effect, true);
    return [];
  }
}

function complementOf(literal: Signed): Signed {
  return literal.kind === "not" ? literal.goal : build.not(literal);
}

function refuting(goals: readonly Conjunction[], level: number, after: Agenda): Agenda {
  return goals.reduceRight<Agenda>((next, goal) => ({ kind: "refute", goal, level, next }), after);
}

function printSet(goals: readonly Conjunction[]): string {
  return `{${goals.map(printConjunction).join("; ")}}`;
}

function* lazily<Item>(
  items: readonly Item[],
  follow: (item: Item, at: number) => Agenda,
): Generator<Agenda, void> {
  for (const [at, item] of items.entries()) yield follow(item, at);
}
