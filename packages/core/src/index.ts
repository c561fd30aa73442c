export type { Answer, Procedure, Query, Verdict } from "./answer.js";
export { asLimitError, type Budget, type Limit, LimitError } from "./budget.js";
export type { Meter, Search, Task } from "./meter.js";
export { createModel, type DiagnosedModel, type Listed, type Model, type Truth } from "./model.js";
export type * from "./propagator.js";
export type { Conclusion, Outcome, Results } from "./results.js";
export type { ExternalFunction, Options, Progress, Run } from "./run.js";
export {
  defineSemantics,
  type ModelSearch,
  NoModelError,
  type Reasoning,
  type Semantics,
  type SemanticsDefinition,
} from "./semantics.js";
export type { RuleStatistics, Statistics } from "./statistics.js";
