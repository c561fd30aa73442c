import { defineSemantics, type Semantics } from "@nonmono/core";
import { type SpecialisedDefinition, specialisedFor } from "@nonmono/core/internal";
import { perfect as normal } from "@nonmono/fixpoint";
import { splitGroundStages } from "@nonmono/fixpoint/internal";
import { compile } from "@nonmono/rules/internal";
import { build, type Diagnostic, type Goal, type Program } from "@nonmono/syntax";
import {
  constructsOf,
  packedOf,
  programError,
  withoutTransactions,
  withStatements,
} from "@nonmono/syntax/internal";
import { compileDatalog, unstratified } from "./admission.js";
import { perfectModel } from "./model.js";

/**
 * The program as the tables get it. Undefined where they are not the engine for it: another dialect,
 * or stages that are variables.
 */
export function forTables(program: Program, goals: readonly Goal[] = []): Program | undefined {
  if (program.dialect !== "datalog") return undefined;
  if (compile(program).isStratified) return program;

  // A premise or a restriction names a predicate, and would miss its stages.
  const statements = withoutTransactions(packedOf(program).statements);
  const constructs = constructsOf(
    withStatements(program, [...statements, build.constraint(goals)]),
  );
  if (constructs.has("hypothesis") || constructs.has("restriction")) return program;
  const split = splitGroundStages(program);
  if (compile(split).isStratified) return split;
  return specialisedFor(normal.definition, program) ? undefined : program;
}

function refusalsOf(program: Program): Diagnostic[] {
  return unstratified(compileDatalog(program));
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
    const datalog = forTables(program);
    if (!datalog) return staged(program);
    return { refusals: () => refusalsOf(datalog), models: (run) => perfectModel(datalog, run) };
  },
};

/** The perfect model. Of datalog it takes all: aggregates, restrictions and implications too. */
export const perfect: Semantics = defineSemantics(definition);
