import {
  type Limit,
  LimitError,
  type Model,
  type Options,
  type Outcome,
  type Results,
  type Semantics,
  type Task,
} from "@nonmono/core";
import {
  admit,
  checkOptions,
  doubtfulFacts,
  nested,
  results,
  searchUnder,
  specialisedFor,
  unknownOptions,
} from "@nonmono/core/internal";
import { type Diagnostic, type Program, ProgramError } from "@nonmono/syntax";
import { checkProgram } from "@nonmono/syntax/internal";
import { Registry, withPlugins } from "./registry.js";
import type { ToolkitOptions } from "./solve.js";

/** What one semantics makes of a program. */
export type Reading = Solved | Refused;

/** The models of a semantics that is defined for the program. */
export interface Solved {
  readonly kind: "models";
  readonly semantics: string;
  readonly models: readonly Model[];
  readonly outcome: Outcome;
}

/** Why a semantics is not defined for the program. */
export interface Refused {
  readonly kind: "refused";
  readonly semantics: string;
  readonly reasons: readonly Diagnostic[];
}

/**
 * One reading for each semantics. `limit` bounds the models of each. Each has the whole budget but
 * for the time, of which it gets an equal share of what is left, so that none starves the others.
 * Where a limit stops one of them, the outcome of the whole names it too.
 */
export function compare(program: Program, options: ToolkitOptions = {}): Results<Reading> {
  checkProgram(program);
  checkOptions(options);
  const { semantics } = new Registry(options.plugins);
  const { budget, signal } = options;
  return results<Reading>(
    function* (run) {
      const deadline = performance.now() / 1000 + (budget?.time ?? Infinity);
      for (const warning of [...unknownOptions(options), ...doubtfulFacts(program)])
        run.report(warning);
      const refusals = new Map(semantics.map((each) => [each, each.refusals(program)]));
      const takers = semantics.filter((each) => refusals.get(each)?.length === 0);
      if (takers.length === 0) {
        const [nearest] = [...refusals.values()].reverse().sort((a, b) => a.length - b.length);
        throw new ProgramError(nearest);
      }
      // An unsafe variable is a fault of the program only if no semantics gives it a range.
      const { definition } = takers.find((each) => each.definition.herbrand) ?? takers[0];
      const herbrand = options.herbrand || definition.herbrand;
      if (!specialisedFor(definition, program))
        admit(program, definition, { ...run, options: { ...options, herbrand } });

      let stopped: Limit | undefined;
      for (const [each, reasons] of refusals) {
        if (reasons.length > 0) {
          yield { kind: "refused", semantics: each.name, reasons };
          continue;
        }
        const share =
          (deadline - performance.now() / 1000) / (takers.length - takers.indexOf(each));
        const own = {
          ...withPlugins(options),
          budget: { ...budget, time: budget?.time && Math.max(0, share) },
        };
        const reading = yield* readingUnder(each, program, own);
        if (reading.kind === "refused" && !herbrand) throw new ProgramError(reading.reasons);
        if (reading.kind === "models") stopped ??= reading.outcome.stopped;
        yield reading;
      }
      if (stopped) throw new LimitError(signal?.aborted ? "aborted" : stopped);
    },
    { signal },
  );
}

/** What is safe depends on the engine, so it shows only when that starts. */
function* readingUnder(
  { name, definition }: Semantics,
  program: Program,
  options: Options,
): Task<Reading> {
  try {
    const { items, outcome } = yield* nested(
      (run) => searchUnder(definition, program, run),
      options,
    );
    return { kind: "models", semantics: name, models: items, outcome };
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    if (error.diagnostics.some(({ code }) => code !== "unsafe-variable")) throw error;
    return { kind: "refused", semantics: name, reasons: error.diagnostics };
  }
}
