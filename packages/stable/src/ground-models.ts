/** The stable models of a ground program, and their consequences, in a solver of their own. */
import type { Model, Reasoning, Run, Search, Task } from "@nonmono/core";
import type { GroundProgram } from "@nonmono/ground/internal";
import { ALWAYS } from "@nonmono/sat";
import { assumedLiteral, sharedAssumptions, warnOfUnknown } from "./assumptions.js";
import type { Problem } from "./problem.js";
import { searchIn } from "./search.js";
import { Theories } from "./theories/theories.js";
import { translate } from "./translation.js";

/** For another semantics, to which the options of `stable` do not apply. */
export function* stableModels(
  program: GroundProgram,
  run: Run,
  reasoning?: Reasoning,
): Search<Model> {
  const plain = { ...run, options: { project: run.options.project } };
  yield* searchIn(yield* problemOf(program, plain), plain, reasoning);
}

export function stableConsequences(
  program: GroundProgram,
  reasoning: Reasoning,
  run: Run,
): Search<Model> {
  return stableModels(program, run, reasoning);
}

export function* problemOf(program: GroundProgram, run: Run): Task<Problem> {
  const assumptions = sharedAssumptions(run.options, program.symbols.dialect);
  const encoding = yield* translate(program, run.meter);
  warnOfUnknown(assumptions, encoding, run);
  for (const each of assumptions) encoding.solver.addClause([assumedLiteral(each, encoding)]);
  return { encoding, guard: ALWAYS, theories: new Theories(encoding, encoding.conjunctions, run) };
}
