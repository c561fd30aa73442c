import type { Model, Options, Reasoning, Semantics } from "@nonmono/core";
import { checkReasoning, doubtfulFacts, results, searchUnder } from "@nonmono/core/internal";
import { answerSet, type StableOptions, stable } from "@nonmono/stable";
import { sharedAssumptions } from "@nonmono/stable/internal";
import type { Program } from "@nonmono/syntax";
import { checkProgram, programError } from "@nonmono/syntax/internal";
import {
  defaultSemantics,
  type Plugin,
  Registry,
  type ResultsUnder,
  withPlugins,
} from "./registry.js";

/** The options of every call that knows the semantics by name. */
export interface ToolkitOptions extends Options {
  /** Further semantics, which can then be chosen by name, and propagators and functions. */
  readonly plugins?: readonly Plugin[];
}

/** The options of `solve`. */
export interface SolveOptions extends ToolkitOptions, StableOptions {
  /** The default is what `defaultSemantics` names. */
  readonly semantics?: string | Semantics;
  /** Gives one entry with the brave or the cautious consequences, in place of the models. */
  readonly reasoning?: Reasoning;
}

/** The models of a program under a semantics, by default that of its dialect. */
export function solve(program: Program, options: SolveOptions = {}): ResultsUnder<Model> {
  checkProgram(program);
  if (options.reasoning !== undefined) checkReasoning(options.reasoning);
  const registry = new Registry(options.plugins);
  const { definition } = registry.find(options.semantics ?? defaultSemantics(program));
  if (![stable.name, answerSet.name].includes(definition.name)) {
    refuseStableOptions(options, program, definition.name);
  }
  const models = results(function* (run) {
    for (const warning of doubtfulFacts(program)) run.report(warning);
    try {
      return yield* searchUnder(definition, program, run, options.reasoning);
    } catch (error) {
      throw registry.withAlternatives(error, program, definition.name);
    }
  }, withPlugins(options));
  return Object.assign(models, { semantics: definition.name });
}

/** Another semantics would list models that the caller has ruled out. */
function refuseStableOptions(options: StableOptions, program: Program, semantics: string): void {
  const asked = {
    assumptions: sharedAssumptions(options, program.dialect).length > 0,
    "minimal models": options.minimal,
    "variables to minimise": options.minimiseVariable !== undefined,
  };
  const [refused] = Object.entries(asked).find(([, isAsked]) => isAsked) ?? [];
  if (!refused) return;
  const hint = `choose ${stable.name} or ${answerSet.name}`;
  throw programError("usage", `there are no ${refused} under ${semantics}`, undefined, hint);
}
