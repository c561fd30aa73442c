/**
 * Semi-naive evaluation of one component.
 *
 * After a first pass over what is there, each predicate with new rows takes its turn: those rows
 * are its delta, and are joined with what the others have seen. In a rule that reads the predicate
 * twice, the atoms before the delta read only the old rows. So each instance is found exactly once,
 * when the last of its atoms arrives.
 */

import { LimitError, type Meter, type Task } from "@nonmono/core";
import { tallyOf } from "@nonmono/core/internal";
import { signatureText } from "@nonmono/syntax/internal";
import { type Clause, headsOf, isRecursive, type Match, type Premise } from "./clauses/clause.js";
import type { Context } from "./context.js";
import type { Join, Step } from "./joins/join.js";
import type { Joiner } from "./joins/joiner.js";
import type { Window } from "./joins/scans.js";
import type { Predicate } from "./storage/database.js";
import { ABSENT, firstSlots, Relation } from "./storage/relation.js";
import { NO_TERM } from "./storage/terms.js";

/** One way in which a clause derives atoms. */
export interface Derivation {
  readonly joiner: Joiner;
  readonly premises: readonly Premise[];
  readonly epilogue: readonly Premise[];
  readonly conclusion: Step;
  readonly barriers?: ReadonlySet<Premise>;
  /** A running count of its instances, where those are not just the atoms that it derives. */
  readonly instances?: () => number;
}

/**
 * Recursion that makes new terms may never end, and may make so few that the limit on atoms is out
 * of reach. Where the budget has no steps or time, it gets this many steps.
 */
const DEFAULT_INVENTING_STEPS = 1e9;

export function saturate(derivations: readonly Derivation[], context: Context): Task<void> {
  const saturation = new Saturation(context);
  saturation.add(derivations);
  return saturation.run();
}

/** Between two runs it takes further rules, and others may add rows to its predicates. */
export class Saturation {
  readonly #meter: Meter;
  readonly #rules: Rule[] = [];
  readonly #triggers = new Map<Predicate, Triggers>();
  /** How many of the rules have had their first pass. */
  #started = 0;
  #isInventing = false;

  constructor({ meter }: Context) {
    this.#meter = meter;
  }

  add(derivations: readonly Derivation[]): void {
    for (const derivation of derivations) {
      const rule = new Rule(derivation);
      this.#rules.push(rule);
      this.#isInventing ||= inventsTerms(derivation);
      for (const delta of rule.recursive) {
        const triggers = this.#triggers.get(delta.predicate) ?? new Triggers(delta.predicate);
        this.#triggers.set(delta.predicate, triggers);
        triggers.add(rule, delta);
      }
    }
  }

  /** Makes the next run start with a pass of all rules, as what they read from outside has grown. */
  startOver(): void {
    this.#started = 0;
  }

  *run(): Task<void> {
    const meter = this.#meter;
    const triggers = this.#triggers;
    const agenda = new Agenda();
    const schedule = (predicate: Predicate): void => {
      const hasNews = predicate.relation.size > predicate.frontier;
      if (hasNews && triggers.has(predicate)) agenda.add(predicate);
    };
    for (const predicate of triggers.keys()) schedule(predicate);

    const lastStep = this.#lastStep();
    let due = this.#firstPass();
    let running = this.#rules[0];
    try {
      for (let turn: Predicate | undefined; ; ) {
        for (const variant of due) {
          running = variant.rule;
          const join = variant.join();
          const before = meter.atoms;
          while (!running.proceed(join, meter)) {
            if (meter.steps > lastStep) throw new LimitError("steps");
            yield;
          }
          running.produced += meter.atoms - before;
          for (const head of running.heads) schedule(head);
        }
        if (turn) turn.seen = turn.frontier;
        turn = agenda.take();
        if (!turn) return;
        turn.frontier = turn.relation.size;
        due = triggers.get(turn)?.due() ?? [];
      }
    } catch (error) {
      throw error instanceof LimitError ? blame(error, running, this.#rules) : error;
    }
  }

  #firstPass(): readonly Variant[] {
    const rules = this.#rules.slice(this.#started);
    this.#started = this.#rules.length;
    return rules.map((rule) => new Variant(rule, undefined));
  }

  #lastStep(): number {
    const { budget, steps } = this.#meter;
    const mayNotEnd = this.#isInventing && this.#triggers.size > 0;
    const isGuarded = mayNotEnd && (budget.steps ?? budget.time) === undefined;
    return isGuarded ? steps + DEFAULT_INVENTING_STEPS : Infinity;
  }
}

/** The predicates that have new rows, first come, first served. */
class Agenda {
  #current: Predicate[] = [];
  #later: Predicate[] = [];
  readonly #waiting = new Map<Predicate, boolean>();

  add(predicate: Predicate): void {
    if (!this.#waiting.get(predicate)) this.#later.push(predicate);
    this.#waiting.set(predicate, true);
  }

  take(): Predicate | undefined {
    if (this.#current.length === 0)
      [this.#current, this.#later] = [this.#later.reverse(), this.#current];
    const predicate = this.#current.pop();
    if (predicate) this.#waiting.set(predicate, false);
    return predicate;
  }
}

class Rule {
  readonly derivation: Derivation;
  readonly recursive: readonly Match[];
  readonly heads: readonly Predicate[];
  produced = 0;

  constructor(derivation: Derivation) {
    this.derivation = derivation;
    this.recursive = derivation.premises.filter(isRecursive);
    this.heads = [...new Set(headsOf(derivation.joiner.clause).map(({ predicate }) => predicate))];
  }

  /** Goes on with one of its joins, and keeps the tally. */
  proceed(join: Join, meter: Meter): boolean {
    const tally = tallyOf(meter);
    if (!tally) return join.proceed();
    const { joiner, instances = () => meter.atoms } = this.derivation;
    const [before, start] = [instances(), performance.now()];
    try {
      return join.proceed();
    } finally {
      const seconds = (performance.now() - start) / 1000;
      tally.noteRule(joiner.clause.statement.place, instances() - before, seconds);
    }
  }
}

/** A rule with one of its recursive atoms as the delta, or with none for the first pass. */
class Variant {
  readonly rule: Rule;
  readonly #delta: Match | undefined;
  #join: Join | undefined;
  #runs = 0;
  #nextPlan = 0;

  constructor(rule: Rule, delta: Match | undefined) {
    this.rule = rule;
    this.#delta = delta;
  }

  /** The sizes that a plan rests on change, so it is made again at ever longer intervals. */
  join(): Join {
    if (!this.#join || ++this.#runs === this.#nextPlan) {
      const { joiner, premises, epilogue, conclusion, barriers } = this.rule.derivation;
      const before = new Set(
        this.#delta && this.rule.recursive.slice(0, this.rule.recursive.indexOf(this.#delta)),
      );
      const windowOf = (match: Match): Window => {
        if (match.isComplete) return "all";
        if (match === this.#delta) return "delta";
        return before.has(match) ? "old" : "known";
      };
      this.#join = joiner.join(premises, conclusion, {
        first: this.#delta,
        epilogue,
        barriers,
        windowOf,
      });
      this.#nextPlan = 4 * (this.#runs + 1);
    }
    return this.#join;
  }
}

/**
 * The variants that a predicate's delta sets off. One whose delta is a ground atom is looked up by
 * that atom: a long cycle of ground rules would otherwise try every rule for every new atom.
 */
class Triggers {
  readonly #predicate: Predicate;
  readonly #always: Variant[] = [];
  readonly #atoms: Relation;
  readonly #byAtom: Variant[][] = [];

  constructor(predicate: Predicate) {
    this.#predicate = predicate;
    this.#atoms = new Relation(predicate.relation.arity);
    predicate.seen = predicate.frontier = predicate.relation.size;
  }

  add(rule: Rule, delta: Match): void {
    const variant = new Variant(rule, delta);
    const { clause, frame } = rule.derivation.joiner;
    if (delta.slots.some((slot) => clause.template[slot] === NO_TERM)) {
      this.#always.push(variant);
      return;
    }
    const row = this.#atoms.insert(frame, delta.slots);
    this.#byAtom[row] ??= [];
    this.#byAtom[row].push(variant);
  }

  due(): readonly Variant[] {
    if (this.#atoms.size === 0) return this.#always;
    const { relation, seen, frontier } = this.#predicate;
    const slots = firstSlots(relation.arity);
    const due = [...this.#always];
    for (let row = seen; row < frontier; row++) {
      const watched = this.#atoms.find(relation.tuple(row), slots);
      if (watched !== ABSENT) for (const variant of this.#byAtom[watched]) due.push(variant);
    }
    return due;
  }
}

function inventsTerms({ premises, epilogue }: Derivation): boolean {
  const inventing: readonly Premise["kind"][] = ["compose", "operate", "call", "aggregation"];
  return [...premises, ...epilogue].some(({ kind }) => inventing.includes(kind));
}

/** Names the rule that has derived most, of those that make new terms. */
function blame({ limit }: LimitError, running: Rule, rules: readonly Rule[]): LimitError {
  const [culprit] = rules
    .filter(({ recursive, derivation }) => recursive.length > 0 && inventsTerms(derivation))
    .sort((a, b) => b.produced - a.produced);
  const placeOf = ({ derivation }: Rule): Clause["statement"]["place"] =>
    derivation.joiner.clause.statement.place;
  if (!culprit)
    return new LimitError(limit, {
      message: "this rule was being grounded",
      place: placeOf(running),
    });
  const [{ signature, relation }] = culprit.heads;
  return new LimitError(limit, {
    message: `the rule for ${signatureText(signature)} keeps growing, to ${relation.size} atoms so far`,
    place: placeOf(culprit),
    hint: "bound the recursion, with a comparison such as X < 100 or an atom for the domain",
  });
}
