export { builtInProcedures, defaultQuerySemantics, defaultSemantics } from "./registry.js";
export { transformations } from "./transformations.js";
