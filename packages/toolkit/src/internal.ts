export { builtInProcedures, defaultSemantics } from "./registry.js";
export { transformations } from "./transformations.js";
