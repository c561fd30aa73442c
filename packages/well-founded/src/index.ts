export { residualProgram, residualProgramAsync } from "./residual.js";
export { wellFounded } from "./well-founded.js";
