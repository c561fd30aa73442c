import type { Model, Reasoning, Run, Search } from "@nonmono/core";
import { type GroundProgram, TRUE, type Valuation } from "@nonmono/ground/internal";
import type { Enumeration } from "@nonmono/sat";
import { consequencesAmong } from "./consequences.js";
import type { Encoding } from "./encoding.js";

/** The atoms in which two models must differ, where the run asks for a projection. */
export function projectionOf(program: GroundProgram, run: Run): number[] | undefined {
  if (!run.options.project) return undefined;
  return Array.from(program.projection ?? program.symbols.shownAtoms());
}

/** The models of the completion and of whatever else its solver has been given. */
export function* valuations(
  completion: Encoding,
  run: Run,
  enumeration: Enumeration,
): Search<Valuation> {
  for (const found of completion.solver.enumerating(enumeration)) {
    yield found && completion.valuation();
    if (found && run.meter.tick(completion.program.atomCount >> 4)) yield;
  }
}

/** The one entry for the brave or cautious consequences among what is shown, if there is a model. */
export function* shownConsequences(
  completion: Encoding,
  reasoning: Reasoning,
  run: Run,
  cost?: readonly number[],
): Search<Model> {
  const { atomCount, symbols } = completion.program;
  const atoms = symbols.shownAtoms();
  const literals = completion.literalsOf(atoms);
  const holding = yield* consequencesAmong(literals, reasoning, completion.solver, run.meter);
  if (!holding) return;
  const valuation = new Uint8Array(atomCount + 1);
  atoms.forEach((atom, index) => {
    if (holding.has(literals[index])) valuation[atom] = TRUE;
  });
  yield symbols.model(valuation, cost);
}
