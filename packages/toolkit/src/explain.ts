import type { Results, Semantics } from "@nonmono/core";
import { checkOptions, doubtfulFacts, results } from "@nonmono/core/internal";
import type { Explanation, ExplainOptions as QuestionOptions } from "@nonmono/explain";
import { atomOf, explaining, unexplained } from "@nonmono/explain/internal";
import { relevantPart } from "@nonmono/queries/internal";
import type { Program } from "@nonmono/syntax";
import { checkProgram } from "@nonmono/syntax/internal";
import { builtInProcedures, defaultSemantics, Registry, withPlugins } from "./registry.js";
import type { ToolkitOptions } from "./solve.js";

/** What to explain, in which model, and under which semantics. */
export interface ExplainOptions extends ToolkitOptions, Omit<QuestionOptions, "semantics"> {
  /** `perfect`, `well-founded`, `stable` or `answer-set`. The default is that of the dialect. */
  readonly semantics?: string | Semantics;
}

/**
 * Says why atoms are true, false or undefined in a model, or else why there is no model. The results
 * have one item, or none where a limit came first.
 */
export function explain(program: Program, options: ExplainOptions = {}): Results<Explanation> {
  checkProgram(program);
  checkOptions(options);
  const registry = new Registry(options.plugins);
  const chosen = options.semantics ?? defaultSemantics(program);
  if (builtInProcedures.some(({ name }) => name === chosen)) throw unexplained(`${chosen}`);
  const semantics = registry.find(chosen);
  const atom = typeof options.atom === "string" ? atomOf(options.atom, program) : options.atom;

  const part = atom ? relevantPart(semantics, program, [atom]) : program;
  return results(
    function* (run) {
      for (const warning of doubtfulFacts(program, atom ? [atom] : [])) run.report(warning);
      try {
        yield* explaining(part, { ...options, semantics, atom }, run);
      } catch (error) {
        throw registry.withAlternatives(error, program, semantics.name);
      }
    },
    { ...withPlugins(options), limit: undefined },
  );
}
