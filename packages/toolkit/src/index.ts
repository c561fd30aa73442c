export {
  type Difference,
  type Equivalence,
  type EquivalenceOptions,
  equivalent,
  equivalentAsync,
  type Notion,
} from "@nonmono/equivalence";
export {
  type Explanation,
  explainedSemantics,
  explanationDot,
  explanationText,
} from "@nonmono/explain";
export {
  createPrologMemory,
  type PrologMemory,
  runScript,
  type ScriptOutcome,
} from "@nonmono/resolution";
export { type AbduceOptions, abduce } from "./abduce.js";
export { type Analysis, type CheckOptions, type ContextAnalysis, check } from "./check.js";
export { checkPartial } from "./check-partial.js";
export { compare, type Reading, type Refused, type Solved } from "./compare.js";
export { type Contrast, contrast, type Valuation } from "./contrast.js";
export * as dot from "./dot.js";
export { type ExplainOptions, explain } from "./explain.js";
export { type QueryOptions, query } from "./query.js";
export {
  builtInProcedures,
  builtInSemantics,
  defaultSemantics,
  type Plugin,
  type ResultsUnder,
  withPlugins,
} from "./registry.js";
export { type SolveOptions, solve, type ToolkitOptions } from "./solve.js";
export { type Transacted, type TransactOptions, transact, transactAsync } from "./transact.js";
export {
  builtInTransformations,
  type Transformation,
  type Transformed,
  type TransformOptions,
  transform,
  transformAsync,
} from "./transformations.js";
