import {
  defineSemantics,
  type Model,
  type Reasoning,
  type Run,
  type Search,
  type Semantics,
} from "@nonmono/core";
import { GROUNDABLE, groundProgram, horizons, isIncremental } from "@nonmono/ground/internal";
import type { Construct, Program } from "@nonmono/syntax";
import { sharedAssumptions } from "./assumptions.js";
import { problemOf } from "./ground-models.js";
import type { StableOptions } from "./options.js";
import { searchIn } from "./search.js";
import { GrowingSolver } from "./session/growing-solver.js";

/** The whole language of clingo. */
export const ASP_CONSTRUCTS: readonly Construct[] = [...GROUNDABLE, "incremental", "theory"];

/** The consistent stable models, as clingo finds them. With an objective, the optimal ones. */
export const stable: Semantics<StableOptions> = defineSemantics({
  name: "stable",
  summary: "the stable models, each a minimal model of its own reduct",
  accepts: ASP_CONSTRUCTS,
  *models(program, run) {
    yield* stableSearch(program, run);
  },
  *consequences(program, reasoning, run) {
    yield* stableSearch(program, run, reasoning);
  },
});

/** The models, or the entry for their consequences. Returns whether there is any. */
export function* stableSearch(
  program: Program,
  run: Run,
  reasoning?: Reasoning,
): Search<Model, boolean> {
  if (isIncremental(program)) return yield* atLastHorizon(program, run, reasoning);
  const problem = yield* problemOf(yield* groundProgram(program, run), run);
  let isSatisfiable = false;
  for (const model of searchIn(problem, run, reasoning)) {
    isSatisfiable ||= model !== undefined;
    yield model;
  }
  return isSatisfiable;
}

/** One solver serves all horizons, as in a session. */
function* atLastHorizon(program: Program, run: Run, reasoning?: Reasoning): Search<Model, boolean> {
  const assumptions = sharedAssumptions(run.options, program.dialect);
  const solver = new GrowingSolver(run);
  for (const horizon of horizons(program, run)) {
    if (!horizon) {
      yield;
      continue;
    }
    const problem = yield* solver.problem(horizon.stage, horizon.externals, assumptions);
    let isSatisfiable = false;
    let isLast: boolean | undefined;
    for (const model of searchIn(problem, run, reasoning)) {
      if (model) {
        isSatisfiable = true;
        isLast ??= horizon.isLast(true);
        if (!isLast) break;
      }
      yield model;
    }
    if (isLast ?? horizon.isLast(false)) return isSatisfiable;
  }
  return false;
}
