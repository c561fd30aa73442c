import { recogniseCopies } from "@nonmono/base/internal";
import type { Construct, Diagnostic, Program } from "@nonmono/syntax";
import { badArgument, checkProgram } from "@nonmono/syntax/internal";
import { admit, errorsIn, refusalsOf } from "./admit.js";
import { LimitError } from "./budget.js";
import { checkOptions } from "./check-options.js";
import { finishAsync } from "./compute.js";
import { consequencesOf } from "./consequences.js";
import { doubtfulRows } from "./doubtful-facts.js";
import { finish, type Search, type Task } from "./meter.js";
import { type DiagnosedModel, type Model, withDiagnostics } from "./model.js";
import { warnOfRange } from "./range.js";
import { type Conclusion, type Engine, nested, type Results, results } from "./results.js";
import type { Options, Run } from "./run.js";

/** What holds in some model, or in all. Truth is ordered: false, undefined, true. */
export type Reasoning = "brave" | "cautious";

/** What an engine yields: models, and `undefined` where it pauses. */
export type ModelSearch = Search<Model, Conclusion | undefined> | Search<Model>;

/** All that it takes to add a semantics. */
export interface SemanticsDefinition {
  readonly name: string;
  readonly summary: string;
  /** The constructs that it defines. A program with any other is refused. */
  readonly accepts: readonly Construct[];
  /** Whether a variable that nothing binds always ranges over the program's constants. */
  readonly herbrand?: boolean;
  /** Gets a safe program that it accepts, with every `#const` replaced. */
  models(program: Program, run: Run): ModelSearch;
  /**
   * A way to the consequences that is faster than listing all models. It yields one entry, which
   * gives each shown term its greatest (brave) or least (cautious) truth value, or none where
   * there is no model.
   */
  consequences?(program: Program, reasoning: Reasoning, run: Run): ModelSearch;
}

/** An engine for one program as it is written. It makes its own checks. */
export interface Specialist {
  refusals(): Diagnostic[];
  models(run: Run): ModelSearch;
}

/** A semantics that has a specialist for some programs, beyond those that it accepts. */
export interface SpecialisedDefinition extends SemanticsDefinition {
  specialised(program: Program): Specialist | undefined;
}

export function specialisedFor(
  definition: SemanticsDefinition | SpecialisedDefinition,
  program: Program,
): Specialist | undefined {
  return "specialised" in definition ? definition.specialised(program) : undefined;
}

/** A way to give programs models, such as `stable` or `wellFounded`. */
export interface Semantics<Settings extends Options = Options> {
  readonly name: string;
  readonly summary: string;
  readonly definition: SemanticsDefinition;
  /** Why it is not defined for the program. Empty where it is. */
  refusals(program: Program): Diagnostic[];
  /** The models, each found when it is asked for. Under an objective, the optimal ones. */
  models(program: Program, options?: Settings): Results<Model>;
  /** The first model. Throws a `NoModelError` if there is none, and a `LimitError` at a limit. */
  model(program: Program, options?: Settings): DiagnosedModel;
  /** As `model`, and the event loop turns meanwhile. */
  modelAsync(program: Program, options?: Settings): Promise<DiagnosedModel>;
  /** One entry with the brave or cautious consequences among what is shown; none if no model. */
  consequences(program: Program, reasoning: Reasoning, options?: Settings): Results<Model>;
}

/** What `Semantics.model` throws where there is no model, or only the contradictory one. */
export class NoModelError extends Error {
  static {
    recogniseCopies(NoModelError, "NoModelError");
  }

  override readonly name: string = "NoModelError";
}

/** Admits the program, and searches for its models or for the entry with their consequences. */
export function* searchUnder(
  definition: SemanticsDefinition,
  program: Program,
  given: Run,
  reasoning?: Reasoning,
): Search<Model, Conclusion | undefined> {
  const run = definition.herbrand
    ? { ...given, options: { ...given.options, herbrand: true } }
    : given;
  const specialist = specialisedFor(definition, program);
  const admitted = specialist ? program : admit(program, definition, run);
  if (!specialist) warnOfRange(admitted, run);
  if (reasoning && definition.consequences && !specialist) {
    return (yield* definition.consequences(admitted, reasoning, run)) ?? undefined;
  }
  const models = specialist ? specialist.models(run) : definition.models(admitted, run);
  return (
    (yield* reasoning ? consequencesOf(models, reasoning, program.dialect) : models) ?? undefined
  );
}

/** A semantics from its definition. It checks programs and options, and obeys the budget. */
export function defineSemantics(definition: SemanticsDefinition): Semantics {
  checkDefinition(definition);
  const engine = (program: Program, reasoning?: Reasoning): Engine<Model> => {
    checkProgram(program);
    return (run) => {
      for (const warning of doubtfulRows(program)) run.report(warning);
      return searchUnder(definition, program, run, reasoning);
    };
  };

  function* firstModel(program: Program, options: Options = {}): Task<DiagnosedModel> {
    checkOptions(options);
    const { items, outcome } = yield* nested(engine(program), { ...options, limit: 1 });
    const [first] = items;
    const { stopped, contradictory, diagnostics } = outcome;
    // Under an objective, a model that comes with a stop is only the best so far.
    if (first && !(stopped && first.cost)) return withDiagnostics(first, diagnostics);
    if (stopped) throw new LimitError(stopped, { place: diagnostics.at(-1)?.place });
    const reason = contradictory ? "is contradictory" : "has no model";
    throw new NoModelError(`the program ${reason} under ${definition.name}`);
  }

  return {
    name: definition.name,
    summary: definition.summary,
    definition,
    refusals(program) {
      checkProgram(program);
      return errorsIn(
        () => specialisedFor(definition, program)?.refusals() ?? refusalsOf(program, definition),
      );
    },
    models: (program, options) => results(engine(program), options),
    model: (program, options) => finish(firstModel(program, options)),
    modelAsync: (program, options) => finishAsync(firstModel(program, options)),
    consequences(program, reasoning, options) {
      checkReasoning(reasoning);
      return results(engine(program, reasoning), options);
    },
  };
}

export function checkReasoning(reasoning: Reasoning): void {
  if (reasoning === "brave" || reasoning === "cautious") return;
  throw badArgument("the reasoning", '"brave" or "cautious"', reasoning);
}

function checkDefinition(given: SemanticsDefinition): void {
  if (
    typeof given?.name === "string" &&
    Array.isArray(given.accepts) &&
    typeof given.models === "function"
  )
    return;
  throw badArgument("a semantics", "{ name, summary, accepts, models }", given);
}
