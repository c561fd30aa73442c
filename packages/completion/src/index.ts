export { clarkCompletion } from "./clark.js";
export { fitting } from "./fitting.js";
export type { Formula } from "./formula.js";
export { loopFormulas } from "./loop-formulas.js";
export { printFormula } from "./print-formula.js";
export { supported } from "./supported.js";
export { weakCompletion } from "./weak.js";
