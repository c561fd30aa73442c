export { type Ending, execute, type State } from "./execute.js";
export { type Plan, planOf, transactionErrors } from "./plan.js";
