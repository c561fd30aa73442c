import type { Model, Options, Reasoning, Results, Semantics } from "@nonmono/core";
import { results, searchUnder } from "@nonmono/core/internal";
import type { Program } from "@nonmono/syntax";
import { defaultSemantics, type Plugin, Registry } from "./registry.js";

export interface ToolkitOptions extends Options {
  readonly plugins?: readonly Plugin[];
}

export interface SolveOptions extends ToolkitOptions {
  readonly semantics?: string | Semantics;
  /** Gives one entry with the brave or the cautious consequences, in place of the models. */
  readonly reasoning?: Reasoning;
}

/** The models of a program under a semantics, by default that of its dialect. */
export function solve(program: Program, options: SolveOptions = {}): Results<Model> {
  const registry = new Registry(options.plugins);
  const { definition } = registry.find(options.semantics ?? defaultSemantics(program));
  return results(function* (run) {
    try {
      return yield* searchUnder(definition, program, run, options.reasoning);
    } catch (error) {
      throw registry.withAlternatives(error, program);
    }
  }, options);
}
