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

/** Models that earlier searches have found, and that still count. Each may spare a search. */
export interface Witnesses {
  /** Whether one of them gives the atom that value. */
  has(atom: number, value: boolean): boolean;
  add(valuation: Valuation): void;
}

/** The one entry for the brave or cautious consequences among what is shown, if there is a model. */
export function* shownConsequences(
  completion: Encoding,
  reasoning: Reasoning,
  run: Run,
  cost?: readonly number[],
  witnesses?: Witnesses,
): Search<Model> {
  const { atomCount, symbols } = completion.program;
  const isBrave = reasoning === "brave";
  const valuation = new Uint8Array(atomCount + 1);
  const open: number[] = [];
  for (const atom of symbols.shownAtoms()) {
    if (!witnesses?.has(atom, isBrave)) open.push(atom);
    else if (isBrave) valuation[atom] = TRUE;
  }
  const literals = completion.literalsOf(open);
  const keep = witnesses && (() => witnesses.add(completion.valuation()));
  const holding = yield* consequencesAmong(literals, reasoning, completion.solver, run.meter, keep);
  if (!holding) return;
  open.forEach((atom, index) => {
    if (holding.has(literals[index])) valuation[atom] = TRUE;
  });
  yield symbols.model(valuation, cost);
}
