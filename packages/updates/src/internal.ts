export { type Ending, execute, type State } from "./execute.js";
export { planOf, transactionErrors } from "./plan.js";
