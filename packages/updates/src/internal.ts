export { execute } from "./execute.js";
export { planOf, transactionErrors } from "./plan.js";
