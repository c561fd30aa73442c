export { Dice, drawn } from "./dice.js";
export { type EncodingOptions, encodings } from "./programs/encodings.js";
export { type ProgramOptions, programs } from "./programs/programs.js";
export { smallerPrograms } from "./programs/shrink.js";
export type { ProgramClass } from "./programs/skeleton.js";
export { type GroundRule, groundRules } from "./reference/ground-rules.js";
export { type HereAndThere, hereAndThere } from "./reference/here-and-there.js";
export { type ReferenceName, reference } from "./reference/references.js";
export { holds, type Sides, same, subset } from "./theorems/claims.js";
export type { TheoremResult } from "./theorems/result.js";
export { assertTheorem, type RunOptions, runTheorem } from "./theorems/runner.js";
export {
  defineNonTheorem,
  defineTheorem,
  type Feature,
  type Inputs,
  type PlainModel,
  type Theorem,
  type TheoremDefinition,
  type Trial,
} from "./theorems/theorem.js";
export { completed } from "./theorems/trial.js";
