export { type Grounded, ground, groundAsync } from "./api.js";
export { isAspif, parseAspif } from "./formats/aspif-reader.js";
export {
  groundNumbered,
  type NumberedProgram,
  type NumberedRule,
  type Simplification,
} from "./numbered.js";
export type { Weighting } from "./rules.js";
