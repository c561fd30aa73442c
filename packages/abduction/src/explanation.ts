import type { Conclusion, Options, Query, Results, Run, Search } from "@nonmono/core";
import { doubtfulFacts, goalsOf, results } from "@nonmono/core/internal";
import type { Atom, Goal, Program, Term } from "@nonmono/syntax";
import { checkProgram } from "@nonmono/syntax/internal";

/** Assumptions under which a goal holds. */
export interface Explanation {
  /** The abducibles that are taken to be true. */
  readonly assumed: readonly Atom[];
  /** What is taken to be false: under `models` the other abducibles, else each `not` assumed. */
  readonly denied: readonly Atom[];
  /** In datalog: the facts that are taken out. */
  readonly withdrawn?: readonly Atom[];
  /** In datalog: the what-if query that makes these changes and asks the goal, if one can. */
  readonly query?: readonly Goal[];
  /** Values of the goal's variables for which it then holds. A ground goal has one, empty. */
  readonly answers: readonly Readonly<Record<string, Term>>[];
}

/** One application of a rule of section 2 of Toni's paper, or the attempt at one. */
export interface Step {
  /** `=` decides a comparison, and `R` is the selection rule, which may find nothing to select. */
  readonly rule: "A1" | "A2" | "A3" | "C1" | "C2" | "C3" | "C4(i)" | "C4(ii)" | "=" | "R";
  /** How many derivations lie around this one. Abductive ones have even levels. */
  readonly level: number;
  /** The goal that the rule is applied to, as in `← p, not q`. */
  readonly goal: string;
  /** What comes of it, in words. */
  readonly effect: string;
  /** The derivation cannot go on, and the search takes back its last choice. */
  readonly fails: boolean;
}

/** The options of every `Abducer`. */
export interface AbductionOptions extends Options {
  /** Gives only explanations whose `assumed` has no other's as a proper subset. */
  readonly minimal?: boolean;
  /** Gets each step of a goal-directed procedure as it is taken. */
  readonly onStep?: (step: Step) => void;
}

/** A way to explain a goal. The outcome of its explanations always has a verdict. */
export interface Abducer {
  readonly name: string;
  readonly summary: string;
  explanations(program: Program, goal: Query, options?: AbductionOptions): Results<Explanation>;
}

/** An engine may conclude that it floundered, which counts where it has found nothing. */
export type Engine = (
  program: Program,
  goal: Query,
  run: Run,
  options: AbductionOptions,
) => Search<Explanation, Conclusion | undefined>;

export function defineAbducer(name: string, summary: string, engine: Engine): Abducer {
  const explanations: Abducer["explanations"] = (program, goal, options = {}) => {
    checkProgram(program);
    let isExplained = false;
    function* watched(run: Run): Search<Explanation, Conclusion> {
      for (const warning of doubtfulFacts(program, goalsOf(goal, program))) run.report(warning);
      const search = engine(program, goal, run, options);
      for (let step = search.next(); ; step = search.next()) {
        if (step.done) return { verdict: isExplained ? "yes" : (step.value?.verdict ?? "no") };
        isExplained ||= step.value !== undefined;
        yield step.value;
      }
    }
    return results<Explanation>(watched, options, () => (isExplained ? "yes" : "unknown"));
  };
  return { name, summary, explanations };
}
