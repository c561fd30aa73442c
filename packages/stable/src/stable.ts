import { defineSemantics, type Model, type Run, type Search, type Semantics } from "@nonmono/core";
import { GROUNDABLE, type GroundProgram, horizons } from "@nonmono/ground/internal";
import type { Construct, Program } from "@nonmono/syntax";
import { stableConsequences, stableModels } from "./ground-models.js";

/** The whole language of clingo. */
export const ASP_CONSTRUCTS: readonly Construct[] = [...GROUNDABLE, "incremental"];

/** The consistent stable models, as clingo finds them. With an objective, the optimal ones. */
export const stable: Semantics = defineSemantics({
  name: "stable",
  summary: "the stable models, each a minimal model of its own reduct",
  accepts: ASP_CONSTRUCTS,
  *models(program, run) {
    yield* atLastHorizon(program, run, (ground) => stableModels(ground, run));
  },
  *consequences(program, reasoning, run) {
    yield* atLastHorizon(program, run, (ground) => stableConsequences(ground, reasoning, run));
  },
});

/** Passes on what the engine finds at the program's last horizon, and returns whether it found any. */
export function* atLastHorizon(
  program: Program,
  run: Run,
  engine: (ground: GroundProgram) => Search<Model>,
): Search<Model, boolean> {
  for (const horizon of horizons(program, run)) {
    if (!horizon) {
      yield;
      continue;
    }
    let isSatisfiable = false;
    let isLast: boolean | undefined;
    for (const model of engine(horizon.program)) {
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
