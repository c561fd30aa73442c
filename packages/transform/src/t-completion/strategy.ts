/**
 * A deterministic way through Humet's rules, towards a program in which every predicate has a dual.
 *
 * The predicates wait in a queue, the user's first. Each in turn has the subgoals with local variables
 * folded out of its clauses, which makes it deniable, and gets its dual. A subgoal that no earlier
 * definition fits becomes a new one, and joins the queue. By its turn all that it mentions has a dual,
 * so it can be unfolded, which may bind its local variables or hand them on.
 *
 *     q(f(X)) :- dif(X,Y), q(Y).       q(f(X)) :- q_1(X).
 *                                      q_1(X) :- dif(X,Y), q(Y).
 *
 * The queue need not run empty. The program is correct after each step, so a limit can stop it anywhere.
 */
import { type Limit, LimitError, type Options, type Task } from "@nonmono/core";
import { checkOptions, finish, finishAsync, Meter, progressReporter } from "@nonmono/core/internal";
import type { Program, Signature } from "@nonmono/syntax";
import { checkProgram, predicateOf, signatureText } from "@nonmono/syntax/internal";
import type { Clause } from "./clause.js";
import { Definitions } from "./definitions.js";
import { descending, openPredicates } from "./descent.js";
import { definitionFor, independentSubgoals, replaced } from "./folding.js";
import {
  definedBy,
  definitionOf,
  type FramedProgram,
  frameOf,
  withDefinition,
  withPredicates,
} from "./frame.js";
import { withoutSubsumed } from "./matching.js";
import { withDual } from "./negation.js";
import { framed } from "./read.js";
import { simplified, withoutRepetitions } from "./solving.js";
import { madeUndefined, obstacleToURule } from "./undefined.js";
import { unfoldedOnce } from "./unfolding.js";
import { printClause, programOf } from "./write.js";

/** The options of `tCompletion`. A limit ends it with a partial result. */
export interface TCompletionOptions extends Pick<Options, "budget" | "signal" | "onProgress"> {
  /** Whether to record the steps. */
  readonly trace?: boolean;
}

/** One entry of the trace. */
export interface TCompletionStep {
  readonly rule: "simplify" | "define" | "fold" | "unfold" | "undefined" | "negate";
  /** The predicate whose clauses the step has changed or added, such as `p/1`. */
  readonly predicate: string;
  /** Its clauses after the step, as text. */
  readonly clauses: readonly string[];
}

/** A program in which duals stand for negated predicates. */
export interface TCompletion {
  /** Where nothing is left, it has no negation. Otherwise it needs constructive negation. */
  readonly program: Program;
  /** Each predicate that has a dual, with that dual. */
  readonly frame: readonly (readonly [Signature, Signature])[];
  /** The predicates without one. */
  readonly left: readonly Signature[];
  /** The limit that has left some, if one did. */
  readonly stopped?: Limit;
  /** Empty without the option `trace`. */
  readonly steps: readonly TCompletionStep[];
}

/** The default limits of steps: on all, and on the definitions that definitions ask for. */
function defaultSteps(clauses: number): { all: number; derived: number } {
  return { all: 1_000_000 + 20_000 * clauses, derived: 200_000 + 200 * clauses };
}

/** Above this number of ways for all its clauses to fail, a predicate's bodies get names. */
const MOST_COMBINATIONS = 64;

/** A t-completion of a normal program, or at a limit a framed program on the way to one. */
export function tCompletion(program: Program, options: TCompletionOptions = {}): TCompletion {
  return finish(findTCompletion(program, options));
}

/** As `tCompletion`, and the event loop turns meanwhile. */
export function tCompletionAsync(
  program: Program,
  options: TCompletionOptions = {},
): Promise<TCompletion> {
  return finishAsync(findTCompletion(program, options));
}

export function* findTCompletion(program: Program, options: TCompletionOptions): Task<TCompletion> {
  checkProgram(program);
  checkOptions(options);
  const start = framed(program);
  const defaults = defaultSteps(program.statements.length);
  const steps = options.budget?.steps ?? defaults.all;
  const meter = new Meter({ ...options.budget, steps }, options.signal);
  meter.phase = "transforming";
  const strategy = new Strategy(start, meter, options.trace ?? false);

  let stopped: Limit | undefined;
  try {
    meter.check();
    const reportProgress = progressReporter(options, meter);
    for (const pause of strategy.run(options.budget?.steps ?? defaults.derived)) {
      reportProgress(0);
      yield pause;
      meter.check();
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    stopped = error.limit;
  }

  const { best } = strategy;
  const predicates = [...best.program.predicates.values()];
  return {
    program: programOf(best.program),
    frame: frameOf(best.program),
    left: predicates.filter(({ dual }) => dual === undefined).map(({ signature }) => signature),
    stopped,
    steps: strategy.steps.slice(0, best.steps),
  };
}

class Strategy {
  readonly steps: TCompletionStep[] = [];
  /**
   * What a stop gives. Once the user's predicates have their duals, it is the first program with the
   * fewest predicates left, since a search without end only makes a program longer.
   */
  best: { readonly program: FramedProgram; readonly steps: number; readonly left: number };
  #program: FramedProgram;
  readonly #queue: string[];
  readonly #definitions: Definitions;
  /** The predicates that a ground query may call with a variable. */
  readonly #open: Set<string>;
  readonly #meter: Meter;
  readonly #isTraced: boolean;

  constructor(program: FramedProgram, meter: Meter, isTraced: boolean) {
    this.best = { program, steps: 0, left: Infinity };
    this.#program = program;
    this.#queue = [...program.predicates.keys()];
    this.#definitions = new Definitions(program, meter);
    this.#open = openPredicates(program);
    this.#meter = meter;
    this.#isTraced = isTraced;
  }

  /** Only the definitions that definitions ask for may have no end, and get `allowance` steps. */
  *run(allowance: number): Task<void> {
    const written = this.#queue.length;
    let firstDerived = Infinity;
    let lastStep = Infinity;
    for (const [turn, predicate] of this.#queue.entries()) {
      if (turn === written) firstDerived = this.#queue.length;
      if (turn === firstDerived) lastStep = this.#meter.steps + allowance;
      if (this.#meter.steps > lastStep) throw new LimitError("steps");

      if (turn < written) this.#simplify(predicate);
      else this.#unfold(predicate);
      this.#foldLocals(predicate);
      this.#nameBodies(predicate);
      this.#negate(predicate);

      const left = this.#queue.length - turn - 1;
      if (turn < written || left < this.best.left) {
        this.best = { program: this.#program, steps: this.steps.length, left };
      }
      if (left > 0) yield;
    }
  }

  /** Rules 1 to 4. */
  #simplify(predicate: string): void {
    const clauses = this.#clausesOf(predicate).flatMap(simplified).map(withoutRepetitions);
    this.#replace("simplify", predicate, withoutSubsumed(clauses, this.#meter));
  }

  /** Rule 5, or the U rule where that has left nothing but a loop through the predicate itself. */
  #unfold(predicate: string): void {
    const [definition] = this.#clausesOf(predicate);
    const recursion =
      !this.#open.has(predicate) && descending(definition, this.#program, this.#meter);
    const clauses = recursion || unfoldedOnce(definition, this.#program, this.#meter);
    this.#replace("unfold", predicate, withoutSubsumed(clauses, this.#meter));
    if (obstacleToURule([predicate], this.#program, this.#meter)) return;
    this.#program = madeUndefined(this.#program, predicate);
    this.#record("undefined", predicate);
  }

  /** Rule 6, with an earlier definition where one fits. */
  #foldLocals(predicate: string): void {
    const isOpen = this.#open.has(predicate);
    const isUsable = (definition: string): boolean => !isOpen || this.#open.has(definition);
    const clauses = this.#clausesOf(predicate).map((written) => {
      let clause = written;
      for (const subgoal of independentSubgoals(written)) {
        let atom = this.#definitions.recall(clause, subgoal, this.#program, isUsable);
        if (!atom) {
          const [definition, offered] = this.#definitions.introduce(clause, subgoal, this.#program);
          this.#queue.push(this.#define(definition));
          atom = offered;
        }
        if (isOpen) this.#open.add(predicateOf(atom));
        clause = replaced(clause, subgoal, atom);
      }
      return withoutRepetitions(clause);
    });
    this.#replace("fold", predicate, withoutSubsumed(clauses, this.#meter));
  }

  /** Rule 6 again. The dual of n clauses with k goals each has kⁿ clauses, and with one goal few. */
  #nameBodies(predicate: string): void {
    const clauses = this.#clausesOf(predicate);
    const sizeOf = ({ constraints, literals }: Clause): number =>
      constraints.length + literals.length;
    const combinations = clauses.reduce((count, each) => count * Math.max(1, sizeOf(each)), 1);
    if (clauses.length < 2 || combinations <= MOST_COMBINATIONS) return;

    const named = clauses.map((clause) => {
      if (sizeOf(clause) < 2) return clause;
      const definition = definitionFor(clause, clause, this.#definitions.nameFor(clause.head));
      this.#negate(this.#define(definition));
      return replaced(clause, clause, definition.head);
    });
    this.#replace("fold", predicate, named);
  }

  #negate(predicate: string): void {
    this.#program = withDual(this.#program, predicate, this.#meter);
    const { signature, dual } = this.#program.predicates.get(predicate) ?? {};
    if (signature && dual) this.#record("negate", signatureText({ ...signature, name: dual }));
  }

  #define(definition: Clause): string {
    const predicate = predicateOf(definition.head);
    this.#meter.tick(this.#program.predicates.size);
    this.#program = withPredicates(this.#program, [definedBy(definition)]);
    this.#record("define", predicate);
    return predicate;
  }

  #clausesOf(predicate: string): Clause[] {
    return definitionOf(predicate, this.#program);
  }

  #replace(rule: TCompletionStep["rule"], predicate: string, clauses: readonly Clause[]): void {
    const before = this.#isTraced ? this.#textOf(predicate).join() : "";
    this.#meter.tick(1 + clauses.length);
    this.#program = withDefinition(this.#program, predicate, clauses);
    if (!this.#isTraced || (rule !== "unfold" && this.#textOf(predicate).join() === before)) return;
    this.#record(rule, predicate);
  }

  #record(rule: TCompletionStep["rule"], predicate: string): void {
    if (this.#isTraced) this.steps.push({ rule, predicate, clauses: this.#textOf(predicate) });
  }

  #textOf(predicate: string): string[] {
    return this.#clausesOf(predicate).map((clause) => printClause(clause, this.#program));
  }
}
