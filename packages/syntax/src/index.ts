export { closest as closestName } from "@nonmono/base/internal";
export { type Classes, classify } from "./analysis/classes.js";
export type { Construct } from "./analysis/constructs.js";
export {
  type Dependency,
  type DependencyGraph,
  dependencyGraph,
  strata,
} from "./analysis/dependencies.js";
export * as build from "./build.js";
export type { DeclaredPredicate } from "./columns/relations.js";
export type { Field, Row, Rows } from "./columns/rows.js";
export type { InputRows, NameIn, RowIn, Schema, TypedProgram } from "./columns/schema.js";
export { type Diagnostic, formatDiagnostic, ProgramError, programError } from "./diagnostic.js";
export type { IncludeResolver } from "./grammar.js";
export {
  lp,
  type ParseOptions,
  type PartialProgram,
  parse,
  parseGoal,
  parsePartial,
  parseTerm,
} from "./parse.js";
export { printConstraint, printGoal, printProgram, printStatement, printTerm } from "./print.js";
export { createProgram, type Facts, type Program, placesOfFacts, relationsOf } from "./program.js";
export { signatureText as printSignature } from "./signature.js";
export {
  type Dialect,
  dialectOf,
  type Place,
  type Position,
  positionOf,
  type Source,
} from "./source.js";
export { subterms } from "./terms.js";
export type * from "./tree.js";
export { type CompoundValue, toTerm, toValue, toValues, type Value } from "./values.js";
export { parseWhatIf, type WhatIf } from "./what-if.js";
