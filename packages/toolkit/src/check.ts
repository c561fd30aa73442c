import { asRules } from "@nonmono/core/internal";
import { stable } from "@nonmono/stable";
import {
  type Classes,
  classify,
  createProgram,
  type DependencyGraph,
  type Diagnostic,
  dependencyGraph,
  type Program,
  type Signature,
  strata,
} from "@nonmono/syntax";
import { resolveConstants, undefinedPredicates, unsafeVariables } from "@nonmono/syntax/internal";
import { callSkeleton } from "./call-skeleton.js";
import { builtInProcedures, Registry } from "./registry.js";
import type { ToolkitOptions } from "./solve.js";

/** What can be said of a program without running it. */
export interface Analysis {
  /** Errors, such as unsafe variables, and warnings. */
  readonly diagnostics: readonly Diagnostic[];
  readonly classes: Classes;
  /** Undefined where the program is not stratified. */
  readonly strata: readonly (readonly Signature[])[] | undefined;
  readonly graph: DependencyGraph;
  /** The names of the semantics that are defined for it. */
  readonly semantics: readonly string[];
}

export function check(program: Program, options: ToolkitOptions = {}): Analysis {
  return program.dialect === "prolog" ? checkProlog(program, options) : analyse(program, options);
}

function analyse(program: Program, options: ToolkitOptions): Analysis {
  const resolved = resolveConstants(program, options.constants);
  const unsafe = options.herbrand ? [] : unsafeVariables(resolved);
  const takers = new Registry(options.plugins).semantics.filter(
    (each) =>
      each.refusals(resolved).length === 0 && (unsafe.length === 0 || each.definition.herbrand),
  );
  return {
    diagnostics: [...unsafe, ...undefinedPredicates(resolved)],
    classes: classify(resolved),
    strata: strata(resolved),
    graph: dependencyGraph(resolved),
    semantics: takers.map(({ name }) => name),
  };
}

/** Resolution asks for no safety, and runs what stands for no normal program. */
function checkProlog(program: Program, options: ToolkitOptions): Analysis {
  const isNormal = stable.refusals(program).length === 0;
  const analysis = analyse(
    isNormal ? asRules(program) : createProgram(callSkeleton(program), "prolog"),
    options,
  );
  const isSafe = analysis.diagnostics.every(({ severity }) => severity !== "error");
  return {
    ...analysis,
    diagnostics: analysis.diagnostics.filter(({ severity }) => isNormal && severity !== "error"),
    semantics: [
      ...(isNormal && isSafe ? analysis.semantics : []),
      ...builtInProcedures.map(({ name }) => name),
    ],
  };
}
