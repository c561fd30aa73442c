import {
  type ClausalCompletion,
  type Context,
  clausalCompletion,
} from "@nonmono/completion/internal";
import type { Meter, Task } from "@nonmono/core";
import type { GroundProgram } from "@nonmono/ground/internal";
import { addAcyclicity } from "./acyclicity.js";
import { Foundedness } from "./foundedness.js";
import { addHeuristics } from "./heuristics.js";
import { loopsOf } from "./loops.js";
import { addMinimality } from "./minimality.js";

/** A solver whose models are the program's stable models, one for one, whatever their cost. */
export function* translate(
  program: GroundProgram,
  meter: Meter,
  context?: Context,
): Task<ClausalCompletion> {
  const completion = yield* clausalCompletion(program, meter, context);
  const loops = yield* loopsOf(completion, meter);
  if (loops) {
    completion.solver.addPropagator((propagation) => new Foundedness(loops, propagation));
    yield* addMinimality(completion, loops, meter);
  }
  addAcyclicity(completion, completion.conjunctions);
  addHeuristics(completion, completion.conjunctions);
  return completion;
}
