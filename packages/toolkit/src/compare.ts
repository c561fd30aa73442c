import type { Model, Outcome, Results } from "@nonmono/core";
import {
  admit,
  checkOptions,
  nested,
  results,
  searchUnder,
  specialisedFor,
} from "@nonmono/core/internal";
import { type Diagnostic, type Program, ProgramError } from "@nonmono/syntax";
import { checkProgram } from "@nonmono/syntax/internal";
import { Registry } from "./registry.js";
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
 */
export function compare(program: Program, options: ToolkitOptions = {}): Results<Reading> {
  checkProgram(program);
  checkOptions(options);
  const { semantics } = new Registry(options.plugins);
  const { budget, signal } = options;
  return results<Reading>(
    function* (run) {
      const deadline = performance.now() / 1000 + (budget?.time ?? Infinity);
      const refusals = new Map(semantics.map((each) => [each, each.refusals(program)]));
      const takers = semantics.filter((each) => refusals.get(each)?.length === 0);
      if (takers.length === 0) {
        const [nearest] = [...refusals.values()].reverse().sort((a, b) => a.length - b.length);
        throw new ProgramError(nearest);
      }
      const { definition } = takers[0];
      if (!specialisedFor(definition, program)) admit(program, definition, { ...run, options });

      for (const [each, reasons] of refusals) {
        if (reasons.length > 0) {
          yield { kind: "refused", semantics: each.name, reasons };
          continue;
        }
        const share =
          (deadline - performance.now() / 1000) / (takers.length - takers.indexOf(each));
        const own = { ...options, budget: { ...budget, time: budget?.time && Math.max(0, share) } };
        const { items, outcome } = yield* nested(
          (inner) => searchUnder(each.definition, program, inner),
          own,
        );
        yield { kind: "models", semantics: each.name, models: items, outcome };
      }
    },
    { signal },
  );
}
