export { type Classes, classify } from "./analysis/classes.js";
export type { Construct } from "./analysis/constructs.js";
export {
  type Dependency,
  type DependencyGraph,
  dependencyGraph,
  strata,
} from "./analysis/dependencies.js";
export * as build from "./build.js";
export { type Diagnostic, formatDiagnostic, ProgramError } from "./diagnostic.js";
export type { IncludeResolver } from "./grammar.js";
export { lp, type ParseOptions, parse, parseGoal, parseTerm } from "./parse.js";
export { printGoal, printProgram, printStatement, printTerm } from "./print.js";
export { createProgram, type Facts, type Program } from "./program.js";
export { type Dialect, type Place, type Position, positionOf, type Source } from "./source.js";
export type * from "./tree.js";
export { type CompoundValue, toTerm, toValue, toValues, type Value } from "./values.js";
