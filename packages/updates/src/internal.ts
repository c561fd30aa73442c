export { execute } from "./execute.js";
export { planOf } from "./plan.js";
