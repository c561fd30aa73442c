/** The stable models of a ground program, and their consequences. */
import {
  type ClausalCompletion,
  projectionOf,
  shownConsequences,
  valuations,
} from "@nonmono/completion/internal";
import { LimitError, type Model, type Reasoning, type Run, type Search } from "@nonmono/core";
import type { GroundProgram, Valuation } from "@nonmono/ground/internal";
import type { Enumeration } from "@nonmono/sat";
import { Optimisation } from "./optimisation.js";
import { translate } from "./translation.js";

/** With an objective, the optimal ones; or the best so far, where a limit stops the proof. */
export function* stableModels(program: GroundProgram, run: Run): Search<Model> {
  const completion = yield* translate(program, run.meter);
  const projected = projectionOf(program, run);
  const enumeration = { projection: projected && completion.literalsOf(projected) };
  if (program.objective.length > 0) {
    yield* optimalModels(completion, run, enumeration, projected);
    return;
  }
  for (const valuation of valuations(completion, run, enumeration)) {
    yield valuation && program.symbols.model(valuation);
  }
}

/** With an objective, those of the optimal models. */
export function* stableConsequences(
  program: GroundProgram,
  reasoning: Reasoning,
  run: Run,
): Search<Model> {
  const completion = yield* translate(program, run.meter);
  const optimisation = new Optimisation(completion, run.meter);
  if (program.objective.length > 0) yield* optimisation.run();
  yield* shownConsequences(completion, reasoning, run, optimisation.best?.cost);
}

function* optimalModels(
  completion: ClausalCompletion,
  run: Run,
  enumeration: Enumeration,
  projected: readonly number[] | undefined,
): Search<Model> {
  const { symbols } = completion.program;
  const optimisation = new Optimisation(completion, run.meter);
  try {
    yield* optimisation.run();
  } catch (error) {
    const { best } = optimisation;
    if (best && error instanceof LimitError) yield symbols.model(best.valuation, best.cost);
    throw error;
  }
  const { best } = optimisation;
  if (!best) return;
  // One optimal model is in hand, and finding it a second time may take as long as the first.
  yield symbols.model(best.valuation, best.cost);
  const isNew = (valuation: Valuation): boolean =>
    projected
      ? projected.some((atom) => valuation[atom] !== best.valuation[atom])
      : valuation.some((value, atom) => value !== best.valuation[atom]);
  for (const valuation of valuations(completion, run, enumeration)) {
    yield valuation && isNew(valuation) ? symbols.model(valuation, best.cost) : undefined;
  }
}
