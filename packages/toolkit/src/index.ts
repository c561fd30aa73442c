export { type Explanation, explanationDot, explanationText } from "@nonmono/explain";
export { type Analysis, type CheckOptions, type ContextAnalysis, check } from "./check.js";
export { compare, type Reading } from "./compare.js";
export { type ExplainOptions, explain } from "./explain.js";
export { type QueryOptions, query } from "./query.js";
export { builtInSemantics, type Plugin } from "./registry.js";
export { type SolveOptions, solve, type ToolkitOptions } from "./solve.js";
export { type Transacted, type TransactOptions, transact } from "./transact.js";
export { type Transformed, type TransformOptions, transform } from "./transformations.js";
