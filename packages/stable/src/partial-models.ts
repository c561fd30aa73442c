/** The partial stable, regular and L-stable models of a ground normal program with constraints. */
import { consequencesAmong, projectionOf } from "@nonmono/completion/internal";
import type { Model, Reasoning, Run, Search } from "@nonmono/core";
import { type GroundProgram, TRUE, UNDEFINED } from "@nonmono/ground/internal";
import { type Literal, negate } from "@nonmono/sat";
import { type Doubled, doubled } from "./doubling.js";
import { maximalModels } from "./maximal.js";

export function* partialStableModels(program: GroundProgram, run: Run): Search<Model> {
  const twins = yield* doubled(program, run.meter);
  twins.solver.addClause([twins.admissible]);
  for (const found of twins.solver.enumerating({ projection: twins.projection(run) })) {
    yield found && program.symbols.model(twins.valuation());
    if (found && run.meter.tick(program.atomCount >> 2)) yield;
  }
}

export function* partialStableConsequences(
  program: GroundProgram,
  reasoning: Reasoning,
  run: Run,
): Search<Model> {
  const twins = yield* doubled(program, run.meter);
  twins.solver.addClause([twins.admissible]);
  const atoms = Array.from(program.symbols.shownAtoms());
  const literals = atoms.flatMap((atom) => [twins.isTrue(atom), negate(twins.isFalse(atom))]);
  const holding = yield* consequencesAmong(literals, reasoning, twins.solver, run.meter);
  if (!holding) return;
  const valuation = new Uint8Array(program.atomCount + 1);
  for (const atom of atoms) {
    if (holding.has(twins.isTrue(atom))) valuation[atom] = TRUE;
    else if (holding.has(negate(twins.isFalse(atom)))) valuation[atom] = UNDEFINED;
  }
  yield program.symbols.model(valuation);
}

export function regularModels(program: GroundProgram, run: Run): Search<Model> {
  return modelsMaximalIn((twins, atom) => [twins.isTrue(atom), twins.isFalse(atom)], program, run);
}

export function lStableModels(program: GroundProgram, run: Run): Search<Model> {
  return modelsMaximalIn((twins, atom) => [twins.isDefined(atom)], program, run);
}

function* modelsMaximalIn(
  merits: (twins: Doubled, atom: number) => Literal[],
  program: GroundProgram,
  run: Run,
): Search<Model> {
  const { atomCount, symbols } = program;
  const twins = yield* doubled(program, run.meter);
  const literals = new Set<Literal>();
  for (let atom = 1; atom <= atomCount; atom++) {
    if (!symbols.isAuxiliary(atom))
      for (const literal of merits(twins, atom)) literals.add(literal);
    if (run.meter.tick(8)) yield;
  }
  const projected = projectionOf(program, run);
  const projection = twins.projection(run);
  // Two maximal sets may share a projection, which the solver cannot see.
  const seen = new Set<string>();
  const { solver, admissible } = twins;
  for (const found of maximalModels(
    solver,
    [...literals],
    { filter: admissible, projection },
    run.meter,
  )) {
    if (run.meter.tick(found ? atomCount >> 2 : 0) || !found) yield;
    if (!found) continue;
    const valuation = twins.valuation();
    const key = projected?.map((atom) => valuation[atom]).join("");
    if (key === undefined || !seen.has(key)) yield symbols.model(valuation);
    if (key !== undefined) seen.add(key);
  }
}
