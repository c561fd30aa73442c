/** What a caller may ask of a problem: its models, the best or the minimal ones, or their consequences. */
import { projectionOf, shownConsequences } from "@nonmono/completion/internal";
import { LimitError, type Model, type Reasoning, type Run, type Search } from "@nonmono/core";
import { consequencesOf, withValues } from "@nonmono/core/internal";
import type { Valuation } from "@nonmono/ground/internal";
import { ALWAYS, type Assignment, type Literal, negate } from "@nonmono/sat";
import { badArgument, programError } from "@nonmono/syntax/internal";
import { maximalModels } from "./maximal.js";
import { type Incumbent, Optimisation } from "./optimisation.js";
import type { StableOptions } from "./options.js";
import type { Problem } from "./problem.js";

/** The models, or with `reasoning` the one entry for their consequences. */
export function* searchIn(problem: Problem, run: Run, reasoning?: Reasoning): Search<Model> {
  const { optimise = true, improving, minimal, minimiseVariable } = checked(run.options);
  const { program } = problem.encoding;
  const isOptimising = optimise && (program.objective.length > 0 || minimiseVariable !== undefined);
  let best: Incumbent | undefined;
  if (isOptimising) {
    const reports = reasoning || minimal ? "none" : improving ? "each" : "last";
    best = yield* optimum(problem, run, reports);
    if (!best || reports === "each") return;
  }

  if (minimal) {
    const models = listed(problem, run, minimalAssignments(problem, run), best?.cost);
    yield* reasoning ? consequencesOf(models, reasoning, program.symbols.dialect) : models;
  } else if (reasoning) {
    const witnesses = best ? undefined : problem.witnesses;
    yield* shownConsequences(problem.encoding, reasoning, run, best?.cost, witnesses);
  } else {
    yield* listed(problem, run, assignments(problem, run), best?.cost, best?.valuation);
  }
}

function checked(options: StableOptions): StableOptions {
  const { optimise, improving, minimal } = options;
  for (const [name, value] of Object.entries({ optimise, improving })) {
    if (value !== undefined && typeof value !== "boolean")
      throw badArgument(name, "true or false", value);
  }
  if (improving && minimal) {
    throw programError(
      "usage",
      "a model that is only better need not be minimal",
      undefined,
      "drop one of the options improving and minimal",
    );
  }
  return options;
}

/** Leaves the solver with just the optimal models. At a limit, the last is the best so far. */
function* optimum(
  problem: Problem,
  run: Run,
  reports: "each" | "last" | "none",
): Search<Model, Incumbent | undefined> {
  const { symbols } = problem.encoding.program;
  const optimisation = new Optimisation(problem, run.meter, minimisedIn(run.options));
  let reported: Incumbent | undefined;
  function* report(): Search<Model> {
    const { best } = optimisation;
    if (!best || best === reported || reports === "none") return;
    reported = best;
    yield withValues(symbols.model(best.valuation, best.cost), best.values);
  }

  try {
    for (const pause of optimisation.run()) {
      if (reports === "each") yield* report();
      yield pause;
    }
  } catch (error) {
    if (error instanceof LimitError) yield* report();
    throw error;
  }
  // One optimal model is in hand, and finding it a second time may take as long as the first.
  yield* report();
  return optimisation.best;
}

function minimisedIn({ optimise = true, minimiseVariable }: StableOptions): string | undefined {
  return optimise ? minimiseVariable : undefined;
}

/** The literals in which two models must differ, unless that is any of the solver's. */
function projectionIn({ encoding, theories }: Problem, run: Run): Literal[] | undefined {
  const { program } = encoding;
  const all = theories?.hasLiterals
    ? Array.from({ length: program.atomCount }, (_, index) => index + 1)
    : undefined;
  const atoms = projectionOf(program, run) ?? all;
  return atoms && encoding.literalsOf(atoms);
}

function assignments(problem: Problem, run: Run): Search<Assignment> {
  return problem.encoding.solver.enumerating({ projection: projectionIn(problem, run) });
}

function* minimalAssignments(problem: Problem, run: Run): Search<Assignment> {
  const { encoding } = problem;
  const { program, solver } = encoding;
  const absent = new Set(encoding.literalsOf(program.symbols.shownAtoms()).map(negate));
  const projection = projectionIn(problem, run);
  // Two minimal sets may share a projection, which the solver cannot see.
  const seen = new Set<string>();
  for (const found of maximalModels(
    solver,
    [...absent],
    { filter: ALWAYS, projection },
    run.meter,
  )) {
    const key = found && projection?.map((literal) => Number(found.isTrue(literal))).join("");
    yield key !== undefined && seen.has(key) ? undefined : found;
    if (key !== undefined) seen.add(key);
  }
}

/** The model for each assignment, but for one that has been given already. */
function* listed(
  { encoding, theories }: Problem,
  run: Run,
  search: Search<Assignment>,
  cost: readonly number[] | undefined,
  given?: Valuation,
): Search<Model> {
  const { program } = encoding;
  const projected = given && projectionOf(program, run);
  const isNew = (valuation: Valuation): boolean => {
    if (!given) return true;
    return projected
      ? projected.some((atom) => valuation[atom] !== given[atom])
      : valuation.some((value, atom) => value !== given[atom]);
  };
  for (const found of search) {
    const valuation = found && encoding.valuation();
    const model =
      valuation && isNew(valuation) ? program.symbols.model(valuation, cost) : undefined;
    yield model && withValues(model, theories?.values(minimisedIn(run.options)));
    if (found && run.meter.tick(program.atomCount >> 4)) yield;
  }
}
