import { defineSemantics, type Semantics } from "@nonmono/core";
import { type SpecialisedDefinition, specialisedFor } from "@nonmono/core/internal";
import { perfect as normal } from "@nonmono/fixpoint";
import { splitGroundStages } from "@nonmono/fixpoint/internal";
import { perfectModel, refusalsOf } from "@nonmono/hypothetical/internal";
import { build, type Goal, type Program } from "@nonmono/syntax";
import {
  constructsOf,
  packedOf,
  programError,
  withoutTransactions,
  withStatements,
} from "@nonmono/syntax/internal";

/**
 * The program as the datalog engine gets it. Undefined where that is not the engine for it: another
 * dialect, or stages that are variables.
 */
export function forDatalogEngine(
  program: Program,
  goals: readonly Goal[] = [],
): Program | undefined {
  if (program.dialect !== "datalog") return undefined;
  if (refusalsOf(program).length === 0) return program;

  // A premise or a restriction names a predicate, and would miss its stages.
  const statements = withoutTransactions(packedOf(program).statements);
  const constructs = constructsOf(
    withStatements(program, [...statements, build.constraint(goals)]),
  );
  if (constructs.has("hypothesis") || constructs.has("restriction")) return program;
  const split = splitGroundStages(program);
  if (refusalsOf(split).length === 0) return split;
  return specialisedFor(normal.definition, program) ? undefined : program;
}

/** `perfect` takes stages and Datalog's aggregates, each alone, so its usual refusal would mislead. */
function staged(program: Program): ReturnType<SpecialisedDefinition["specialised"]> {
  const use = program.dialect === "datalog" ? constructsOf(program).get("grouping") : undefined;
  const specialist = specialisedFor(normal.definition, program);
  if (!use || !specialist?.refusals().length) return specialist;
  const error = programError(
    "undefined-construct",
    "perfect is not defined for Datalog's aggregates in a program whose stages are variables",
    use.place,
    "write the program in the asp dialect, whose #count and #sum go with stages",
  );
  return {
    refusals: () => [...error.diagnostics],
    models: () => {
      throw error;
    },
  };
}

const definition: SpecialisedDefinition = {
  ...normal.definition,
  specialised(program) {
    const datalog = forDatalogEngine(program);
    if (!datalog) return staged(program);
    return { refusals: () => refusalsOf(datalog), models: (run) => perfectModel(datalog, run) };
  },
};

/** The perfect model. Of datalog it takes all: aggregates, restrictions and implications too. */
export const perfect: Semantics = defineSemantics(definition);
