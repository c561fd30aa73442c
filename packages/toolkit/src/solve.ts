import type { Model, Options, Reasoning, Semantics } from "@nonmono/core";
import { checkReasoning, results, searchUnder, unreadFacts } from "@nonmono/core/internal";
import type { Program } from "@nonmono/syntax";
import { checkProgram } from "@nonmono/syntax/internal";
import { defaultSemantics, type Plugin, Registry, type ResultsUnder } from "./registry.js";

/** The options of every call that knows the semantics by name. */
export interface ToolkitOptions extends Options {
  /** Further semantics, which can then be chosen by name. */
  readonly plugins?: readonly Plugin[];
}

/** The options of `solve`. */
export interface SolveOptions extends ToolkitOptions {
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
  const models = results(function* (run) {
    for (const warning of unreadFacts(program)) run.report(warning);
    try {
      return yield* searchUnder(definition, program, run, options.reasoning);
    } catch (error) {
      throw registry.withAlternatives(error, program);
    }
  }, options);
  return Object.assign(models, { semantics: definition.name });
}
