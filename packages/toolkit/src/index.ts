export { type Analysis, check } from "./check.js";
export { compare, type Reading } from "./compare.js";
export { type QueryOptions, query } from "./query.js";
export { builtInSemantics, type Plugin } from "./registry.js";
export { type SolveOptions, solve, type ToolkitOptions } from "./solve.js";
export { type Transformed, transform } from "./transformations.js";
