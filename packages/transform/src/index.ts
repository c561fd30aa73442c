export { hypotheticalToProlog } from "./assumptions/to-prolog.js";
export { closedWorld } from "./closed-world.js";
export { exceptionsToDif } from "./exceptions/to-dif.js";
export { positiveForm } from "./positive-form.js";
export { shift } from "./shift.js";
