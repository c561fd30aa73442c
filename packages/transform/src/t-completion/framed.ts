/** Framed normal programs, and the rules that transform them one step at a time. */
export { frameOf, isDeniable, semidefinedPredicates } from "./frame.js";
export { framed as from } from "./read.js";
export {
  defineAndFold,
  deleteSubsumed,
  makeUndefined,
  negate,
  removeRedundantDisequations,
  solveDisequations,
  solveEquations,
  unfold,
} from "./rules.js";
export { programOf } from "./write.js";
