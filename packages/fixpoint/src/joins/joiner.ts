/** Turns the premises of one clause into joins. */
import type { Clause, Match, Negation, Premise, Quantifier } from "../clauses/clause.js";
import type { Context } from "../context.js";
import type { Frame, Slot } from "../storage/relation.js";
import { callStep, compareStep, composeStep, operateStep, rangeStep } from "./builtins.js";
import { Join, type Step } from "./join.js";
import { type Planned, Planner } from "./plan.js";
import { matchStep, type Window } from "./scans.js";

/** The steps on which evaluators differ: one knows what is true, a grounder what may be. */
export interface Reader {
  negation(premise: Negation, joiner: Joiner): Step;
  quantifier(premise: Quantifier, free: ReadonlySet<Slot>, joiner: Joiner): Step;
  /** Replaces the scan of an atom's relation. */
  match?(premise: Match, planned: Planned, joiner: Joiner): Step | undefined;
  /** A further test of each row that an atom matches. */
  filter?(premise: Match, joiner: Joiner): Step | undefined;
}

export interface JoinOptions {
  /** The slots that have values on entry. */
  readonly bound?: Iterable<Slot>;
  /** Runs before all other premises. */
  readonly first?: Match;
  readonly epilogue?: readonly Premise[];
  /** Each of these runs after all that can run of the premises before it, and before the later ones. */
  readonly barriers?: ReadonlySet<Premise>;
  readonly windowOf?: (match: Match) => Window;
}

/** Owns a frame. Its joins may be nested in each other, but not interleaved. */
export class Joiner {
  readonly clause: Clause;
  readonly context: Context;
  readonly frame: Frame;
  readonly #reader: Reader;

  constructor(clause: Clause, context: Context, reader: Reader) {
    this.clause = clause;
    this.context = context;
    this.#reader = reader;
    this.frame = new Int32Array(clause.template);
  }

  /** A joiner for the same clause, with a frame of its own. */
  fork(): Joiner {
    return new Joiner(this.clause, this.context, this.#reader);
  }

  join(premises: readonly Premise[], conclusion: Step, options: JoinOptions = {}): Join {
    const { bound, first, epilogue = [], barriers, windowOf } = options;
    const planner = new Planner(this.clause.template, bound);
    if (first) planner.take(first);
    let waiting: Premise[] = [];
    for (const premise of premises) {
      if (barriers?.has(premise)) {
        waiting = [...planner.takeAll(waiting)];
        planner.take(premise);
      } else if (premise !== first) {
        waiting.push(premise);
      }
    }
    if (planner.takeAll(waiting).length + planner.takeAll(epilogue).length > 0) {
      throw new Error("a clause that passed the safety check has no plan");
    }
    const steps: Step[] = [];
    for (const planned of planner.plan) {
      steps.push(this.#stepOf(planned, windowOf));
      const filter =
        planned.premise.kind === "match" && this.#reader.filter?.(planned.premise, this);
      if (filter) steps.push(filter);
    }
    return new Join([...steps, conclusion], this.context.meter);
  }

  #stepOf(planned: Planned, windowOf: JoinOptions["windowOf"]): Step {
    const { frame, context } = this;
    const { store } = context.database;
    const { premise, free } = planned;
    switch (premise.kind) {
      case "match":
        return (
          this.#reader.match?.(premise, planned, this) ??
          matchStep(premise, planned, windowOf?.(premise) ?? "all", frame, store, context.meter)
        );
      case "compare":
        return compareStep(premise, free, frame, store);
      case "compose":
        return composeStep(premise, free, frame, context);
      case "operate":
        return operateStep(premise, free, frame, context);
      case "range":
        return rangeStep(premise, free, frame, context);
      case "call":
        return callStep(premise, free, frame, context);
      case "negation":
        return this.#reader.negation(premise, this);
      case "aggregation":
      case "universal":
        return this.#reader.quantifier(premise, free, this);
    }
  }
}
