export {
  builtInProcedures,
  defaultQuerySemantics,
  defaultSemantics,
  unknownName,
} from "./registry.js";
export { transformations } from "./transformations.js";
