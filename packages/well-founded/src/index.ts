export { residualProgram } from "./residual.js";
export { wellFounded } from "./well-founded.js";
