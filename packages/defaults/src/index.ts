export { kowalskiSadri } from "./kowalski-sadri.js";
export { ordered } from "./ordered/semantics.js";
export { orderedToNormal, orderedToNormalAsync } from "./ordered/to-normal.js";
export { orderedVersion } from "./ordered/version.js";
export {
  type Extension,
  extensions,
  isCredulousConsequence,
  isCredulousConsequenceAsync,
  isScepticalConsequence,
  isScepticalConsequenceAsync,
} from "./reiter/extensions.js";
export { parseDefaultTheory, parseProposition } from "./reiter/parse.js";
export type { Proposition } from "./reiter/proposition.js";
export { type Default, type DefaultTheory, defaultTheory, printDefault } from "./reiter/theory.js";
