import {
  type Classes,
  classify,
  type DependencyGraph,
  type Diagnostic,
  dependencyGraph,
  type Program,
  type Signature,
  strata,
} from "@nonmono/syntax";
import { resolveConstants, undefinedPredicates, unsafeVariables } from "@nonmono/syntax/internal";
import { Registry } from "./registry.js";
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
