export { hasVariables } from "./programs/kinds.js";
export { conclude, describeResult } from "./theorems/result.js";
export { stretchOf } from "./theorems/runner.js";
export { emptyTally, inputOf, type Stretch, search, sum, type Tally } from "./theorems/search.js";
export { DEFAULT_BUDGET, EngineError } from "./theorems/trial.js";
