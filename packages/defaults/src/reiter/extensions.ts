/** The extensions of Reiter's default logic: the sets of sentences E with Γ(E) = E. */
import type { Options, Results, Run, Search, Task } from "@nonmono/core";
import { checkOptions, finish, finishAsync, Meter, metered, results } from "@nonmono/core/internal";
import { NEVER } from "@nonmono/sat";
import { printTerm } from "@nonmono/syntax";
import { badArgument, programError, subterms } from "@nonmono/syntax/internal";
import { beliefsOn, closure } from "./closure.js";
import { relevantInstances, strictInstances } from "./instances.js";
import { parseProposition } from "./parse.js";
import { atomsOf, type Proposition } from "./proposition.js";
import { Prover } from "./prover.js";
import { ExtensionSearch } from "./search.js";
import type { Default, DefaultTheory } from "./theory.js";
import { type Split, split } from "./topics.js";

/** The classical consequences of what its generating defaults conclude. */
export interface Extension {
  /** If not, it holds every formula, and is the theory's only extension. */
  readonly consistent: boolean;
  /** The ground defaults whose prerequisite it holds, and whose justifications it does not deny. */
  readonly generating: readonly Default[];
  /** Whether it holds a ground formula. Throws a `LimitError` at a limit of the budget. */
  entails(formula: Proposition | string, options?: Options): boolean;
}

/** Each extension once, computed when it is asked for. */
export function extensions(theory: DefaultTheory, options: Options = {}): Results<Extension> {
  return results<Extension>((run) => search(theory, run), options);
}

/** Whether some extension holds the ground formula. Throws a `LimitError` at a limit. */
export function isCredulousConsequence(
  theory: DefaultTheory,
  formula: Proposition | string,
  options: Options = {},
): boolean {
  return finish(decideCredulously(theory, formula, options));
}

/** As `isCredulousConsequence`, and the event loop turns meanwhile. */
export function isCredulousConsequenceAsync(
  theory: DefaultTheory,
  formula: Proposition | string,
  options: Options = {},
): Promise<boolean> {
  return finishAsync(decideCredulously(theory, formula, options));
}

function* decideCredulously(
  theory: DefaultTheory,
  formula: Proposition | string,
  options: Options,
): Task<boolean> {
  const goal = { formula: groundFormula(formula), isBelieved: true };
  return (yield* metered((run) => hasAny(search(theory, run, goal)), options)).value;
}

/** Whether every extension holds it, which is so where there is none. */
export function isScepticalConsequence(
  theory: DefaultTheory,
  formula: Proposition | string,
  options: Options = {},
): boolean {
  return finish(decideSceptically(theory, formula, options));
}

/** As `isScepticalConsequence`, and the event loop turns meanwhile. */
export function isScepticalConsequenceAsync(
  theory: DefaultTheory,
  formula: Proposition | string,
  options: Options = {},
): Promise<boolean> {
  return finishAsync(decideSceptically(theory, formula, options));
}

function* decideSceptically(
  theory: DefaultTheory,
  formula: Proposition | string,
  options: Options,
): Task<boolean> {
  const goal = { formula: groundFormula(formula), isBelieved: false };
  return !(yield* metered((run) => hasAny(search(theory, run, goal)), options)).value;
}

function* hasAny(found: Search<Extension>): Task<boolean> {
  for (const extension of found) {
    if (extension) return true;
    yield;
  }
  return false;
}

function* search(
  theory: DefaultTheory,
  run: Run,
  goal?: { readonly formula: Proposition; readonly isBelieved: boolean },
): Search<Extension> {
  if (!Array.isArray(theory)) {
    throw badArgument(
      "the theory",
      "an array of defaults",
      theory,
      "make one with parseDefaultTheory(text)",
    );
  }
  const { meter } = run;
  const defaults = yield* relevantInstances(theory, run);
  meter.phase = "solving";
  const parts = yield* split(defaults, goal ? [goal.formula] : [], meter);

  if (yield* isInconsistent(parts, meter)) {
    // It holds every prerequisite, relevant or not. A consequence needs no list of them.
    if (!goal) yield extensionOf(yield* strictInstances(theory, run), false);
    else if (goal.isBelieved) yield extensionOf([], false);
    return;
  }
  const consistent = new ExtensionSearch(parts, meter);
  if (goal) consistent.require(parts.goals[0], goal.isBelieved);
  for (const applied of consistent.generatingSets()) {
    const generating = applied && [...applied].map((each) => defaults[each]);
    yield generating && extensionOf(generating, true);
  }
}

/** The set of all sentences denies every justification, so only the other defaults can derive it. */
function* isInconsistent(theory: Split, meter: Meter): Task<boolean> {
  const { inferences, topics } = theory;
  const strict = [...inferences.keys()].filter((each) => inferences[each].blockers.length === 0);
  const applied = yield* closure(theory, new Set(strict), meter);
  for (const topic of topics) {
    if (yield* topic.prover.entails(beliefsOn(topic, applied), NEVER)) return true;
  }
  return false;
}

function extensionOf(generating: readonly Default[], consistent: boolean): Extension {
  const believing = ({ budget, signal }: Options = {}): Prover => {
    const prover = new Prover(new Meter(budget, signal));
    for (const { consequent } of generating)
      prover.solver.addClause([prover.literalOf(consequent)]);
    return prover;
  };
  let unlimited: Prover | undefined;
  return {
    consistent,
    generating,
    entails(formula, options) {
      if (options !== undefined) checkOptions(options);
      const prover = options ? believing(options) : (unlimited ?? believing());
      if (!options) unlimited = prover;
      return finish(prover.entails([], prover.literalOf(groundFormula(formula))));
    },
  };
}

function groundFormula(given: Proposition | string): Proposition {
  const formula = typeof given === "string" ? parseProposition(given) : given;
  const open = subterms(atomsOf(formula).flatMap(({ args }) => args)).find((term) =>
    term.kind === "operation"
      ? term.operator !== "negate"
      : ["variable", "interval", "call"].includes(term.kind),
  );
  if (!open) return formula;
  const message = `a formula that is asked for needs a value in the place of ${printTerm(open)}`;
  throw programError("unsupported", message);
}
