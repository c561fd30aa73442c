export { closedWorld } from "./closed-world.js";
export { positiveForm } from "./positive-form.js";
export { shift } from "./shift.js";
